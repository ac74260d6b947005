#include "games/game.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// Three limits of 0.1 fit in resources of 0.3, although their sum rounds to more.
bool affordable(double committed, double resources) { return committed <= resources * (1 + 1e-13); }

// Most games have every penalty below every reward, which their ranges already show.
void check_columns_in_order(const Columns& columns, std::string_view reward, std::string_view penalty) {
  if (columns.range(penalty).highest > columns.range(reward).lowest)
    check_order({columns[reward], columns[penalty]}, penalty);
}

}  // namespace

Game::Game(double resources, Vector attacker_reward, Vector attacker_penalty, Vector defender_reward,
           Vector defender_penalty)
    : columns_(attacker_reward.size()) {
  check_size("targets", targets(), limits::targets);
  set_resources(resources);
  columns_.add(term::attacker_reward, std::move(attacker_reward));
  columns_.add(term::attacker_penalty, std::move(attacker_penalty));
  check_columns_in_order(columns_, term::attacker_reward, term::attacker_penalty);
  if (defender_reward.empty()) {
    defender_reward = negated(attacker().penalty);
    defender_penalty = negated(attacker().reward);
  }
  columns_.add(term::defender_reward, std::move(defender_reward));
  columns_.add(term::defender_penalty, std::move(defender_penalty));
  check_columns_in_order(columns_, term::defender_reward, term::defender_penalty);
  attacker_range_ = {columns_.range(term::attacker_penalty).lowest,
                     columns_.range(term::attacker_reward).highest};
  defender_range_ = {columns_.range(term::defender_penalty).lowest,
                     columns_.range(term::defender_reward).highest};
}

void Game::set_resources(double resources) {
  check_within("resources", resources, 0, infinity);
  if (!affordable(committed_, resources)) {
    fail(GW_ERROR_INFEASIBLE, "resources", "{} cannot meet coverage_min, which sums to {}", resources,
         committed_);
  }
  resources_ = resources;
}

void Game::set_names(Names names) {
  check_length("names", names.size(), targets());
  check_names("names", names);
  names_ = std::move(names);
}

void Game::set_coverage_limits(Vector coverage_min, Vector coverage_max) {
  check_probabilities("coverage_min", coverage_min);
  check_probabilities("coverage_max", coverage_max);
  for (Index t = 0; t < std::min(coverage_min.size(), coverage_max.size()); ++t) {
    if (coverage_min[t] > coverage_max[t]) {
      fail(GW_ERROR_INVALID_VALUE, {"coverage_min", t}, "{} is above coverage_max, {}", coverage_min[t],
           coverage_max[t]);
    }
  }
  const double committed = sum(coverage_min);
  if (!affordable(committed, resources_)) {
    fail(GW_ERROR_INFEASIBLE, "coverage_min", "the limits sum to {}, more than the resources, {}", committed,
         resources_);
  }
  committed_ = committed;
  coverage_min_ = std::move(coverage_min);
  coverage_max_ = std::move(coverage_max);
}

void Game::add_feature(std::string_view name, Vector values) {
  if (name == term::coverage)
    fail(GW_ERROR_INVALID_VALUE, name, "this is the plan's to choose, not a feature");
  columns_.add(name, std::move(values));
}

void Game::set_intervals(Vector reward_min, Vector reward_max, Vector penalty_min, Vector penalty_max) {
  check_zero_sum();
  constexpr std::array names{"attacker_reward_min", "attacker_reward_max", "attacker_penalty_min",
                             "attacker_penalty_max"};
  std::array ends{std::move(reward_min), std::move(reward_max), std::move(penalty_min),
                  std::move(penalty_max)};
  for (Index k = 0; k < ends.size(); ++k) check_finite(names[k], ends[k]);
  for (const auto& [low, high] : std::array<std::pair<Index, Index>, 3>{{{0, 1}, {2, 3}, {3, 0}}}) {
    for (Index t = 0; t < targets(); ++t) {
      if (ends[low][t] <= ends[high][t]) continue;
      fail(GW_ERROR_INVALID_VALUE, {names[low], t}, "{} is above {}, {}", ends[low][t], names[high],
           ends[high][t]);
    }
  }
  ends_ = std::move(ends);
}

Vector Game::heights_of(Index first, View coverage) const {
  const Payoffs payoffs = defender();
  const double origin = defender_range_.lowest;
  Vector heights(coverage.size());
  if (defender_table_.empty()) {  // a loop that the compiler can vectorise
    for (Index i = 0; i < heights.size(); ++i)
      heights[i] = height_on_line(payoffs, first + i, coverage[i], origin);
  } else {
    for (Index i = 0; i < heights.size(); ++i) heights[i] = height_of(payoffs, first + i, coverage[i]);
  }
  return heights;
}

Intervals Game::intervals() const {
  if (ends_[0].empty()) return {attacker(), attacker()};
  return {{ends_[0], ends_[2]}, {ends_[1], ends_[3]}};
}

void Game::check_zero_sum() const {
  constexpr std::string_view need = "regret over intervals needs a zero-sum game";
  if (!defender_table_.empty())
    fail(GW_ERROR_UNSUPPORTED, "game", "the defender has a table of utilities, but {}", need);
  const Payoffs his = attacker();
  const Payoffs hers = defender();
  for (Index t = 0; t < targets(); ++t) {
    if (hers.reward[t] != -his.penalty[t]) {
      fail(GW_ERROR_UNSUPPORTED, {term::defender_reward, t}, "{} is not the attacker's penalty negated; {}",
           hers.reward[t], need);
    }
    if (hers.penalty[t] != -his.reward[t]) {
      fail(GW_ERROR_UNSUPPORTED, {term::defender_penalty, t}, "{} is not the attacker's reward negated; {}",
           hers.penalty[t], need);
    }
  }
}

Game Game::with_payoffs(Vector attacker_reward, Vector attacker_penalty) const {
  Game other(resources_, std::move(attacker_reward), std::move(attacker_penalty), {}, {});
  other.committed_ = committed_;
  other.coverage_min_ = coverage_min_;
  other.coverage_max_ = coverage_max_;
  return other;
}

void Game::set_defender_table(const Points& points) {
  PointTable table(points, targets());
  const Payoffs payoffs = defender();
  Range range{infinity, -infinity};
  for (Index t = 0; t < targets(); ++t) {
    const Range own =
        table.has(t) ? range_of(table.utility(t)) : Range{payoffs.penalty[t], payoffs.reward[t]};
    range = {std::min(range.lowest, own.lowest), std::max(range.highest, own.highest)};
  }
  defender_table_ = std::move(table);
  defender_range_ = range;
}

}  // namespace gw
