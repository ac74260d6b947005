#include "attacker.hpp"
#include "commands/commands.hpp"
#include "plan.hpp"
#include "targets.hpp"

namespace cli {
namespace {

void run_solve(Session& session) {
  const double resources = session.arguments.number("--resources");
  const auto model = read_attacker(session);
  const Table targets(session.arguments.text("TARGETS"));
  const auto game = read_game(session, targets, resources, model.get());
  const auto owned = session.create<gw_plan>(gw_solve, game.get(), model.get(), session.options());
  const gw_plan* plan = owned.get();

  session.report.set("value", gw_plan_value(plan));
  session.report.set("bound", gw_plan_bound(plan));
  const std::string outcome =
      session.conclude(gw_plan_outcome(plan), gw_plan_warnings(plan), gw_plan_warning, plan);
  report_plan(session.report, targets, session.numbers(targets.rows(), gw_plan_coverage, plan),
              session.numbers(targets.rows(), gw_plan_attack_probability, plan));
  session.report.say("value " + rounded(gw_plan_value(plan)) + ", bound " + rounded(gw_plan_bound(plan)) +
                     " (" + outcome + ")");
}

}  // namespace

Command solve_command() {
  return {"solve", "Find the best coverage against an attacker",
          "targets.csv --resources 3 --model poacher.gw > plan.csv",
          Flags{{"TARGETS", "FILE", "Columns target, attacker_reward, attacker_penalty, and more", true},
                {"--resources", "R", "The patrols available at a time", true},
                {"--tolerance", "E", "The gap that counts as optimal, as a share of the payoffs' range"},
                {"--work-limit", "N", "Stop after N passes over the targets"}} +
              defender_flags() + attacker_flags(),
          run_solve};
}

}  // namespace cli
