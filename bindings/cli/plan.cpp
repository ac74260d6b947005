#include "plan.hpp"

#include <numeric>

namespace cli {

void report_plan(Report& report, const Table& targets, const Numbers& coverage,
                 const Numbers& attack_probability) {
  const Texts names = targets.texts("target");
  report.set("targets", names);
  report.set("coverage", coverage);
  report.set("attack_probability", attack_probability);
  report.row({"target", "coverage", "attack_probability"});
  for (Index t = 0; t < names.size(); ++t)
    report.row({names[t], exact(coverage[t]), exact(attack_probability[t])});
  report.say("the plan uses " + rounded(std::accumulate(coverage.begin(), coverage.end(), 0.0)) +
             " resources");
}

}  // namespace cli
