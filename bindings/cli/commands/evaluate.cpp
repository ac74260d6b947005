#include "attacker.hpp"
#include "commands/commands.hpp"
#include "plan.hpp"
#include "targets.hpp"

namespace cli {
namespace {

void run_evaluate(Session& session) {
  const auto model = read_attacker(session);
  const Table targets(session.arguments.text("TARGETS"));
  const Index count = targets.rows();
  const auto game = read_game(session, targets, static_cast<double>(count), model.get());
  const Numbers coverage = read_coverage(Table(session.arguments.text("--plan")), targets);

  double value = 0;
  Numbers attack_probability(count);
  session.call(gw_evaluate, game.get(), model.get(), coverage.data(), count, session.options(), &value);
  session.call(gw_predict, game.get(), model.get(), coverage.data(), count, session.options(),
               attack_probability.data());
  session.report.set("value", value);
  report_plan(session.report, targets, coverage, attack_probability);
  session.report.say("value " + rounded(value));
}

}  // namespace

Command evaluate_command() {
  return {
      "evaluate", "Say what a given plan earns, and where the attacks go",
      "targets.csv --plan plan.csv --attacker qr --lambda 0.76",
      Flags{{"TARGETS", "FILE", "As for solve", true}, {"--plan", "FILE", "Columns target, coverage", true}} +
          defender_flags() + attacker_flags(),
      run_evaluate};
}

}  // namespace cli
