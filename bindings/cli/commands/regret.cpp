#include <algorithm>
#include <numeric>

#include "attacker.hpp"
#include "commands/commands.hpp"
#include "targets.hpp"

namespace cli {
namespace {

Numbers report_survey(Session& session, const gw_game* game, const gw_model* model, const Texts& names) {
  Numbers gains = session.numbers(names.size(), gw_regret_survey, game, model, session.options());
  std::vector<Index> order(names.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return gains[a] > gains[b]; });
  Texts ranking;
  for (const Index t : order) ranking.push_back(names[t]);
  session.report.set("survey_gain", gains);
  session.report.set("survey_ranking", ranking);
  session.report.say(gains[order[0]] > 0 ? "a survey would help most at " + in_quotes(ranking[0]) + ", by " +
                                               rounded(gains[order[0]], 3)
                                         : "no survey of a single target would help");
  return gains;
}

void run_regret(Session& session) {
  const Arguments& arguments = session.arguments;
  const double resources = arguments.number("--resources");
  const auto model = read_attacker(session);
  const Table targets(arguments.text("TARGETS"));
  const Index count = targets.rows();
  const auto game = read_uncertain_game(session, targets, resources, model.get());
  const auto owned =
      arguments.has("--plan")
          ? session.create<gw_regret>(gw_regret_assess, game.get(), model.get(),
                                      read_coverage(Table(arguments.text("--plan")), targets).data(), count,
                                      session.options())
          : session.create<gw_regret>(gw_regret_minimise, game.get(), model.get(), session.options());
  const gw_regret* regret = owned.get();

  const Texts names = targets.texts("target");
  Texts header{"target", "coverage", "worst_attacker_reward", "worst_attacker_penalty"};
  std::vector<Numbers> columns{session.numbers(count, gw_regret_coverage, regret), Numbers(count),
                               Numbers(count)};
  session.call(gw_regret_worst_case, regret, columns[1].data(), columns[2].data(), count);
  session.report.set("regret", gw_regret_value(regret));
  session.report.set("lower_bound", gw_regret_lower_bound(regret));
  session.report.set("upper_bound", gw_regret_upper_bound(regret));
  session.report.set("targets", names);
  session.report.set("coverage", columns[0]);
  session.report.set("worst_case",
                     JsonObject().set("attacker_reward", columns[1]).set("attacker_penalty", columns[2]));
  const std::string outcome =
      session.conclude(gw_regret_outcome(regret), gw_regret_warnings(regret), gw_regret_warning, regret);
  session.report.say("worst regret found " + rounded(gw_regret_value(regret)) + " (" + outcome +
                     "); this plan's is at most " + rounded(gw_regret_upper_bound(regret)) +
                     ", and every plan's at least " + rounded(gw_regret_lower_bound(regret)));
  if (arguments.has("--survey")) {
    header.emplace_back("survey_gain");
    columns.push_back(report_survey(session, game.get(), model.get(), names));
  }
  session.report.table(header, names, columns);
}

}  // namespace

Command regret_command() {
  return {"regret", "Plan for payoffs that are known only within intervals",
          "targets.csv --resources 3 --attacker rational --survey",
          Flags{{"TARGETS", "FILE",
                 "Columns target, and attacker_reward and attacker_penalty with _min and _max", true},
                {"--resources", "R", "The patrols available at a time", true},
                {"--plan", "FILE", "Find this plan's worst regret, and not the best plan"},
                {"--survey", "", "Also say how much a survey of each target would lower the regret"},
                {"--tolerance", "E", "The gap to close, as a share of the payoffs' range"},
                {"--work-limit", "N", "Stop after N local searches"}} +
              attacker_flags(),
          run_regret};
}

}  // namespace cli
