// A zero-sum game whose attacker payoffs lie in intervals, scaled to [0, 2).
#pragma once

#include "solvers/regret.hpp"

namespace gw::regret {

// One target's payoffs.
struct Stakes {
  double reward;
  double penalty;

  double spread() const { return reward - penalty; }
  // The attacker's utility, and the defender's loss.
  double loss(double coverage) const { return reward - coverage * spread(); }
  bool operator==(const Stakes&) const = default;
};

struct Box {
  Range reward;
  Range penalty;

  Stakes middle() const { return {reward.lowest + reward.width() / 2, penalty.lowest + penalty.width() / 2}; }
  // What a survey leaves of it.
  Box surveyed() const { return {{middle().reward, middle().reward}, {middle().penalty, middle().penalty}}; }
  // Numbered from 0 to 3.
  Stakes corner(Index k) const {
    return {k / 2 == 0 ? reward.lowest : reward.highest, k % 2 == 0 ? penalty.lowest : penalty.highest};
  }
};

// Views the game.
class Doubt {
 public:
  explicit Doubt(const Game& whole);

  const Game& game;
  std::vector<Box> boxes;
  Range range;  // of the payoffs, unscaled
  double unit;

  Index targets() const { return boxes.size(); }
  // The highest scaled payoff.
  double top() const { return range.width() / unit; }
  double scaled(double payoff) const { return (payoff - range.lowest) / unit; }
  bool is_open(Index t) const { return boxes[t].reward.width() > 0 || boxes[t].penalty.width() > 0; }

  // A game of these scaled payoffs, and nothing else but the resources and limits.
  Game game_of(std::span<const Stakes> stakes) const;
  // A result in the host's units, from these scaled ones.
  Regret result(Vector coverage, std::span<const Stakes> worst, double value, double lower_bound,
                double upper_bound) const;
};

}  // namespace gw::regret
