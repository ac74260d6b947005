// extraction next and extraction simulate.
#include <algorithm>

#include "commands/commands.hpp"
#include "commands/planning.hpp"
#include "inputs/rounds.hpp"
#include "inputs/slips.hpp"

namespace cli {
namespace {

// The library warns of a sampled posterior only to a planner that samples it. For the others, this standard
// error is too large.
constexpr double untrusted_error = 0.05;

Texts protector_names() { return {"gmop", "exact", "myopic", "random"}; }

Flags game_flags() {
  return {
      {"SITES", "FILE",
       "A table of site and penalty (the extractor's, if caught), and perhaps prior_1 to prior_M", true},
      {"--levels", "M", "Each site's hidden worth is a whole number from 1 to M, such as 5", true},
      {"--lambda", "L",
       "How closely the extractor follows his payoffs, such as 0.5; with inf he always takes his best site",
       true},
      {"--horizon", "T", "How many rounds there are in all, counting those in the log, such as 20", true},
      {"--samples", "N",
       "Estimate the sites' worth from N samples, such as 10000, even where it could be computed exactly"},

      {"--work-limit", "N", "For exact: the most steps to take; 20 billion by default"}};
}

// Empty if the table has none.
Numbers read_prior(const Table& sites, Index levels) {
  const auto column = [](Index level) { return "prior_" + std::to_string(level + 1); };
  Index given = 0;
  for (Index level = 0; level <= 1000; ++level) given = sites.has(column(level)) ? level + 1 : given;
  if (given == 0 && !sites.has_optional(column(0))) return {};
  if (given != levels)
    throw Refusal(sites.file() + ": the priors go up to " + column(given - 1) + ", but --levels is " +
                  std::to_string(levels));
  Numbers prior(sites.rows() * levels);
  for (Index level = 0; level < levels; ++level) {
    const Numbers shares = sites.numbers(column(level));
    for (Index site = 0; site < shares.size(); ++site) prior[site * levels + level] = shares[site];
  }
  return prior;
}

Owned<gw_planner> planner_for(Session& session, const Table& sites, gw_method method,
                              std::int64_t simulations) {
  const Arguments& arguments = session.arguments;
  if (!arguments.has("--simulations")) session.set_integer(GW_OPTION_SIMULATIONS, simulations);
  const Session::Rows rows(session, sites);
  const Index levels = arguments.count("--levels");
  const Numbers penalties = sites.numbers("penalty");
  warn_of_sum_rows(sites, {&penalties});
  return session.create<gw_planner>(gw_planner_create_extraction, method, sites.distinct_names("site").size(),
                                    levels, penalties.data(), or_null(read_prior(sites, levels)),
                                    arguments.number("--lambda"), arguments.count("--horizon"),
                                    session.options());
}

void follow_log(Session& session, const Texts& names, gw_planner* planner) {
  const Table log = session.table("--log", layout::encounters);
  const std::vector<Index> guarded = log.places_among("protected", names);
  const std::vector<Index> attacked = log.places_among("attacked", names);
  const std::vector<Index> rounds = ranked_rounds(log, session.arguments);
  std::vector<Index> rows(log.rows(), SIZE_MAX);
  for (Index row = 0; row < rows.size(); ++row) {
    if (std::exchange(rows[rounds[row]], row) != SIZE_MAX) log.refuse(row, "round", "it appears twice");
  }
  for (const Index row : rows) {
    if (const auto fault =
            session.attempt(gw_planner_observe, planner, &guarded[row], &attacked[row], Index{1})) {
      const bool late = fault->code != GW_ERROR_IMPOSSIBLE;
      log.refuse(row, late ? "round" : "attacked",
                 (late ? "it is past the horizon: " : "") + cause_of(*fault));
    }
  }
}

void protect_next(Session& session) {
  const Arguments& arguments = session.arguments;
  const gw_method method =
      method_named(arguments.has("--planner") ? arguments.choice("--planner", protector_names()) : "gmop");
  const Table sites = session.table("SITES", layout::sites);
  const Texts names = sites.texts("site");
  const auto planner = planner_for(session, sites, method, 50'000);
  if (arguments.has("--log")) follow_log(session, names, planner.get());

  const Index guarded = next_sites(session, planner.get())[0];
  const Index levels = gw_planner_levels(planner.get());
  double disagreement = 0;
  const Numbers posterior = session.numbers(names.size() * levels, gw_planner_posterior, planner.get(),
                                            session.options(), &disagreement);
  if ((method == GW_METHOD_RANDOM || method == GW_METHOD_EXACT) && disagreement > untrusted_error)
    session.report.warn("the sampled posterior cannot be trusted; take more --samples");
  Texts header{"site", "protect", "action_value"};
  std::vector<Numbers> columns{Numbers(names.size()),
                               session.numbers(names.size(), gw_planner_values, planner.get())};
  columns[0][guarded] = 1;
  for (Index level = 0; level < levels; ++level) {
    header.push_back("posterior_" + std::to_string(level + 1));
    columns.emplace_back();
    for (Index site = 0; site < names.size(); ++site)
      columns.back().push_back(posterior[site * levels + level]);
  }
  session.report.set("protect", names[guarded]);
  session.report.set("sites", names);
  session.report.set("posterior", in_rows(posterior, levels));
  session.report.set("disagreement", disagreement);
  session.report.set("action_values", columns[1]);
  if (method == GW_METHOD_EXACT) session.report.set("outcome", "optimal");
  session.report.table(header, names, columns);
  session.report.say(
      "protect " + in_quotes(names[guarded]) + " in round " +
      std::to_string(gw_planner_rounds(planner.get()) + 1) + "; the posterior is " +
      (disagreement == 0 ? "exact" : "sampled, with standard errors up to " + rounded(disagreement, 2)));
}

void simulate_games(Session& session) {
  const Table sites = session.table("SITES", layout::sites);
  compare_planners(session, protector_names(), session.arguments.count("--horizon"),
                   [&](gw_method method) { return planner_for(session, sites, method, 2000); });
}

}  // namespace

Command extraction_next_command() {
  return {"extraction next", "Choose the site to protect in the coming round",
          "sites.csv --levels 5 --lambda 0.5 --horizon 20 --log encounters.csv",
          game_flags() +
              Flags{{"--log", "FILE", "The rounds so far: a table of round, protected and attacked"},
                    {"--planner", "NAME", "gmop (the default), exact, myopic or random"},
                    {"--simulations", "N", "For gmop: the simulations behind the choice; 50000 by default"}} +
              round_flags(),
          protect_next};
}

Command extraction_simulate_command() {
  return {"extraction simulate", "Compare planners in simulated games",
          "sites.csv --levels 5 --lambda 0.5 --horizon 20 --runs 100 --planner gmop,myopic",
          game_flags() +
              Flags{{"--runs", "N", "How many games to average, such as 100", true},
                    {"--planner", "A,B,...", "Among gmop (the default), exact, myopic and random"},
                    {"--simulations", "N", "For gmop: the simulations behind each choice; 2000 by default"}} +
              page_flags(),
          simulate_games};
}

}  // namespace cli
