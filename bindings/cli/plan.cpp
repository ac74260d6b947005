#include "plan.hpp"

#include <numeric>

namespace cli {

void report_plan(Report& report, const Table& targets, const Numbers& coverage,
                 const Numbers& attack_probability) {
  const Texts names = targets.texts("target");
  report.set("targets", names);
  report.set("coverage", coverage);
  report.set("attack_probability", attack_probability);
  report.table({"target", "coverage", "attack_probability"}, names, {coverage, attack_probability});
  report.say("the plan uses " + rounded(std::accumulate(coverage.begin(), coverage.end(), 0.0)) +
             " resources");
}

}  // namespace cli
