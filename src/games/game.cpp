#include "games/game.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// Three limits of 0.1 fit in resources of 0.3, although their sum rounds to more.
bool affordable(double committed, double resources) { return committed <= resources * (1 + 1e-13); }

}  // namespace

Game::Game(double resources, Vector attacker_reward, Vector attacker_penalty, Vector defender_reward,
           Vector defender_penalty)
    : columns_(attacker_reward.size()) {
  check_size("targets", targets(), limits::targets);
  set_resources(resources);
  columns_.add(term::attacker_reward, std::move(attacker_reward));
  columns_.add(term::attacker_penalty, std::move(attacker_penalty));
  check_order(attacker(), term::attacker_penalty);
  if (defender_reward.empty()) {
    defender_reward = negated(attacker().penalty);
    defender_penalty = negated(attacker().reward);
  }
  columns_.add(term::defender_reward, std::move(defender_reward));
  columns_.add(term::defender_penalty, std::move(defender_penalty));
  check_order(defender(), term::defender_penalty);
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

void Game::set_defender_table(const Points& points) {
  PointTable table(points, targets());
  const Payoffs payoffs = defender();
  Range range{infinity, -infinity};
  for (Index t = 0; t < targets(); ++t) {
    const Range own = table.has(t) ? range_of(table.utility(t)) : Range{payoffs.penalty[t], payoffs.reward[t]};
    range = {std::min(range.lowest, own.lowest), std::max(range.highest, own.highest)};
  }
  defender_table_ = std::move(table);
  defender_range_ = range;
}

}  // namespace gw
