// A security game: payoffs, features and coverage limits for each target, and the defender's resources.
#pragma once

#include <array>
#include <string_view>

#include "base/types.hpp"
#include "games/point_table.hpp"
#include "games/terms.hpp"

namespace gw {

// The ends of the attacker's payoffs.
struct Intervals {
  Payoffs least;
  Payoffs most;
};

// Always valid: a change that would break it fails and leaves it as it was.
class Game {
 public:
  // Empty defender payoffs make the game zero-sum.
  Game(double resources, Vector attacker_reward, Vector attacker_penalty, Vector defender_reward,
       Vector defender_penalty);

  void set_resources(double resources);
  void set_names(Names names);
  // Empty limits are the defaults.
  void set_coverage_limits(Vector coverage_min, Vector coverage_max);
  void add_feature(std::string_view name, Vector values);
  // Replaces the line between the defender's payoffs, for the targets that have points.
  void set_defender_table(const Points& points);

  void set_intervals(Vector reward_min, Vector reward_max, Vector penalty_min, Vector penalty_max);

  // A zero-sum game with the same resources and limits.
  Game with_payoffs(Vector attacker_reward, Vector attacker_penalty) const;
  void check_zero_sum() const;

  Index targets() const { return columns_.length(); }
  double resources() const { return resources_; }
  const Names& names() const { return names_; }
  const Columns& columns() const { return columns_; }

  Payoffs attacker() const { return {columns_[term::attacker_reward], columns_[term::attacker_penalty]}; }
  Payoffs defender() const { return {columns_[term::defender_reward], columns_[term::defender_penalty]}; }
  Range attacker_range() const { return attacker_range_; }
  Range defender_range() const { return defender_range_; }

  Intervals intervals() const;
  const PointTable& defender_table() const { return defender_table_; }

  // What the defender earns above her lowest utility, which loses no digits to payoffs far from 0.
  double height_of(const Payoffs& defender, Index target, double coverage) const {
    if (defender_table_.has(target)) return defender_table_.at(target, coverage) - defender_range_.lowest;
    return height_on_line(defender, target, coverage, defender_range_.lowest);
  }
  // The same for the targets from `first` on.
  Vector heights_of(Index first, View coverage) const;

  double coverage_min(Index target) const { return coverage_min_.empty() ? 0 : coverage_min_[target]; }
  double coverage_max(Index target) const { return coverage_max_.empty() ? 1 : coverage_max_[target]; }
  // Empty where they are the defaults.
  View lower_limits() const { return coverage_min_; }
  View upper_limits() const { return coverage_max_; }
  Vector least_coverage() const { return coverage_min_.empty() ? Vector(targets()) : coverage_min_; }

  // The resources that the lower limits take.
  double committed() const { return committed_; }

 private:
  static double height_on_line(const Payoffs& defender, Index target, double coverage, double origin) {
    const double penalty = defender.penalty[target];
    return (penalty - origin) + coverage * (defender.reward[target] - penalty);
  }

  Columns columns_;
  Range attacker_range_{};
  Range defender_range_{};
  double resources_ = 0;
  double committed_ = 0;
  Vector coverage_min_;
  Vector coverage_max_;
  Names names_;
  PointTable defender_table_;
  std::array<Vector, 4> ends_;  // in the order of set_intervals(); empty without them
};

// What the defender earns when a target with this coverage is attacked.
inline double defender_utility(const Payoffs& defender, Index target, double coverage) {
  return coverage * defender.reward[target] + (1 - coverage) * defender.penalty[target];
}

}  // namespace gw
