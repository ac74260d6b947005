// Games with payoffs in intervals, their regret, and commitment.
#pragma once

#include "support/samples.hpp"

namespace test {

struct DoubtData {
  GameData lowest;  // zero-sum, with the lower ends as its payoffs
  Vector reward_max;
  Vector penalty_max;

  Game game() const;
  GameData at(const Vector& reward, const Vector& penalty) const;
  // Often at an end of each interval.
  GameData sampled(Random& random) const;
};

// Intervals up to 4 wide.
DoubtData plain_doubt(Random& random, Index targets, double resources);
// On an awkward game, with some intervals of no width and some that touch.
DoubtData awkward_doubt(Random& random, Index targets);

struct Regret {
  explicit Regret(const Handle<gw_regret>& regret);

  Vector coverage;
  Vector reward;
  Vector penalty;
  double value;
  double lower_bound;
  double upper_bound;
  gw_outcome outcome;
  std::vector<gw_error> warnings;
};

Regret minimax(const gw_game* game, const gw_model* model, const gw_options* options = nullptr);
Regret assess(const gw_game* game, const gw_model* model, const Vector& coverage);
double regret_at(const GameData& data, const gw_model* model, const Vector& coverage);

struct Commitment {
  Vector strategy;
  Index response = 0;
  double value = 0;
};
Commitment commit(Index rows, const Vector& leader, const Vector& follower,
                  const gw_options* options = nullptr);

}  // namespace test
