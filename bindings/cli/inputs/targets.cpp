#include "inputs/targets.hpp"

#include <cmath>

#include "formats/near_names.hpp"
#include "inputs/attacker.hpp"
#include "inputs/effort.hpp"
#include "inputs/slips.hpp"
#include "inputs/spelling.hpp"
#include "inputs/terms.hpp"
#include "inputs/utilities.hpp"

namespace cli {
namespace {

void add_features(Session& session, const Table& targets, const gw_model* model, gw_game* game) {
  if (gw_model_attacker(model) == GW_ATTACKER_QR) return;
  const Texts built_in{"coverage", "attacker_reward", "attacker_penalty", "defender_reward",
                       "defender_penalty"};
  const Texts names = term_names(session, model);
  std::vector<Index> features;
  for (Index j = 0; j < names.size(); ++j) {
    if (std::ranges::count(built_in, names[j]) == 0) features.push_back(j);
  }
  rebuild_terms(targets, picked(names, features), picked(term_weights(session, model), features),
                [&](const std::string& name, const Numbers& values) {
                  session.call(gw_game_add_feature, game, name.c_str(), values.data(), values.size());
                });
}

Numbers optional_numbers(const Table& table, std::string_view column) {
  return table.has_optional(column) ? table.numbers(column) : Numbers();
}

void name_for_model(Session& session, const Table& targets, const gw_model* model, gw_game* game) {
  if (gw_model_targets(model) == 0 && gw_model_effect_targets(model) == 0) return;
  session.call(gw_game_set_names, game, c_strings(names_for_model(session, targets, model)).data(),
               targets.rows());
}

// With --within-history, no more than the model's history had.
Numbers highest_coverage(const Session& session, const Table& targets, const gw_model* model,
                         const Numbers& lowest) {
  Numbers highest = optional_numbers(targets, "coverage_max");
  if (!session.arguments.has("--within-history")) return highest;
  const double most = gw_model_most_coverage(model);
  if (std::isnan(most)) {
    throw Refusal(
        "--within-history: this attacker does not remember the coverage of a history; fit him to one that "
        "has "
        "coverage or effort, or give the targets a column coverage_max");
  }
  for (Index row = 0; row < lowest.size(); ++row) {
    if (lowest[row] > most)
      targets.refuse(row, "coverage_min",
                     "it is above the " + rounded(most) + " that --within-history allows");
  }
  highest.resize(targets.rows(), 1);
  for (double& limit : highest) limit = limit <= 1 ? std::min(limit, most) : limit;
  return highest;
}

Owned<gw_game> game_with(Session& session, const Table& targets, double resources, const gw_model* model,
                         const Numbers& attacker_reward, const Numbers& attacker_penalty) {
  const Index count = targets.distinct_names("target").size();
  const bool mirrored = !targets.has_optional("defender_reward") && !targets.has_optional("defender_penalty");
  const Numbers defender_reward = mirrored ? Numbers() : targets.numbers("defender_reward");
  const Numbers defender_penalty = mirrored ? Numbers() : targets.numbers("defender_penalty");
  const Numbers coverage_min = optional_numbers(targets, "coverage_min");
  const Numbers coverage_max = highest_coverage(session, targets, model, coverage_min);

  session.rows_come_from(&targets);
  auto game =
      session.create<gw_game>(gw_game_create, count, resources, attacker_reward.data(),
                              attacker_penalty.data(), or_null(defender_reward), or_null(defender_penalty));
  session.call(gw_game_set_coverage_limits, game.get(), or_null(coverage_min), or_null(coverage_max), count);
  add_features(session, targets, model, game.get());
  name_for_model(session, targets, model, game.get());
  read_defender_table(session, targets, game.get());
  warn_of_sum_rows(targets, {&attacker_reward, &attacker_penalty, &defender_reward, &defender_penalty});
  warn_of_gains(targets, "attacker_penalty", attacker_penalty);
  warn_of_gains(targets, "defender_penalty", defender_penalty);
  const bool zero_sum = mirrored && !session.arguments.has("--defender-utilities");
  session.report.set("zero_sum", zero_sum);
  session.report.say(counted(count, "target") +
                     (zero_sum ? ", zero-sum since there are no defender payoffs" : ""));
  return game;
}

// The two ends of a payoff, or its plain column twice.
std::pair<Numbers, Numbers> read_interval(const Table& targets, const std::string& payoff) {
  if (!targets.has_optional(payoff + "_min") && !targets.has_optional(payoff + "_max"))
    return {targets.numbers(payoff), targets.numbers(payoff)};
  return {targets.numbers(payoff + "_min"), targets.numbers(payoff + "_max")};
}

}  // namespace

Texts names_for_model(Session& session, const Table& targets, const gw_model* model) {
  Texts names = targets.texts("target");
  const Texts own = names_in_model(session, model);
  if (own.empty()) return names;
  const NameIndex known = index_of(own);
  std::vector<bool> taken(own.size());
  std::vector<Index> unmatched;
  for (Index row = 0; row < names.size(); ++row) {
    const std::optional<Index> same = known.find(names[row]);
    if (same) taken[*same] = true;
    if (!same) unmatched.push_back(row);
  }
  NameMatcher matcher(known);
  for (const Index row : unmatched) {
    const std::vector<Index> near = matcher.near(names[row]);
    if (near.size() != 1 || taken[near[0]]) continue;
    if (row == unmatched[0])
      targets.remark(targets.place(row, "target") + ": " +
                     near_match_remark(names[row], own[near[0]], unmatched.size()));
    taken[near[0]] = true;
    names[row] = own[near[0]];
  }
  return names;
}

Owned<gw_game> read_game(Session& session, const Table& targets, double resources, const gw_model* model) {
  const Numbers reward = targets.numbers("attacker_reward");
  return game_with(session, targets, resources, model, reward, targets.numbers("attacker_penalty"));
}

Owned<gw_game> read_uncertain_game(Session& session, const Table& targets, double resources,
                                   const gw_model* model) {
  const auto [reward_min, reward_max] = read_interval(targets, "attacker_reward");
  const auto [penalty_min, penalty_max] = read_interval(targets, "attacker_penalty");
  // The game's own payoffs matter only to show that a table with the defender's is zero-sum.
  const bool stated = targets.has_optional("defender_reward") || targets.has_optional("defender_penalty");
  if (stated && !(targets.has("attacker_reward") && targets.has("attacker_penalty"))) {
    throw Refusal(targets.file() +
                  ": regret needs a zero-sum game, so leave out defender_reward and defender_penalty");
  }
  const Numbers zeros(targets.rows());
  auto game = stated ? read_game(session, targets, resources, model)
                     : game_with(session, targets, resources, model, zeros, zeros);
  session.call(gw_game_set_intervals, game.get(), reward_min.data(), reward_max.data(), penalty_min.data(),
               penalty_max.data(), targets.rows());
  if (!stated) {
    warn_of_sum_rows(targets, {&reward_min, &penalty_min, &reward_max, &penalty_max});
    warn_of_gains(targets, "attacker_penalty", penalty_min);
  }
  return game;
}

Owned<gw_game> game_at(Session& session, const Table& targets, const gw_model* model, const Numbers& reward,
                       const Numbers& penalty) {
  auto game = session.create<gw_game>(gw_game_create, targets.rows(), 0.0, reward.data(), penalty.data(),
                                      nullptr, nullptr);
  add_features(session, targets, model, game.get());
  name_for_model(session, targets, model, game.get());
  return game;
}

Owned<gw_game> game_of_meetings(Session& session, const Table& targets, const gw_model* model) {
  const Index count = targets.rows();
  auto game = session.create<gw_game>(gw_game_create, count, 0.0, targets.numbers("attacker_reward").data(),
                                      targets.numbers("attacker_penalty").data(), Numbers(count, 1).data(),
                                      Numbers(count, 0).data());
  add_features(session, targets, model, game.get());
  name_for_model(session, targets, model, game.get());
  return game;
}

std::vector<Index> matching_rows(const Table& from, const Table& to) {
  return from.places_among("target", to.rows_by_name("target"),
                           [&](std::string_view) { return "it is missing from " + to.file(); });
}

Numbers read_coverage(Session& session, const std::string& flag, const Table& targets) {
  const Table plan = session.table(flag, layout::plan);
  const Numbers given = coverage_in(session, plan);
  const std::vector<Index> rows = matching_rows(plan, targets);
  plan.distinct_names("target");
  Numbers coverage(targets.rows(), NAN);
  for (Index row = 0; row < rows.size(); ++row) {
    if (!std::isnan(std::exchange(coverage[rows[row]], given[row])))
      plan.refuse(row, "target", "it and an earlier row match the same target of " + targets.file());
  }
  for (Index row = 0; row < coverage.size(); ++row) {
    if (std::isnan(coverage[row])) targets.refuse(row, "target", "it is missing from " + plan.file());
  }
  return coverage;
}

}  // namespace cli
