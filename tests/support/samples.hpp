// Simulated games and histories, the same on every platform.
#pragma once

#include "support/host.hpp"

namespace test {

// SplitMix64.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed * 0x2545f4914f6cdd1dU) {}

  double uniform(double low = 0, double high = 1);
  Index below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }
  bool chance(double probability) { return uniform() < probability; }
  Vector uniforms(Index count, double low = 0, double high = 1);
  double one_of(const Vector& values) { return values[below(values.size())]; }
  // An index, in proportion to the weights.
  Index draw(const Vector& weights);

 private:
  std::uint64_t state_;
};

GameData eight_targets(double resources);
Weights published_weights();

// Rewards of 1 to 10, and penalties of -10 to -1.
GameData plain_game(Random& random, Index targets, double resources);
// Often with ties, rewards that equal their penalties, coverage limits, and no or ample resources.
GameData awkward_game(Random& random, Index targets);

Vector feasible_coverage(Random& random, const GameData& data);
// Calls `visit` with every feasible coverage that divides each target's range into `steps`.
void for_each_on_grid(const GameData& data, int steps, const std::function<void(const Vector&)>& visit);

// Attacks drawn from the weights (-4, 0.5, 1) on coverage, attacker_reward and shade.
HistoryData simulated_history(Random& random, Index rounds, Index targets, Index attacks_per_round);

// Simulated attacks and catches under random plans, with attacker_reward as a feature.
HistoryData history_against(Random& random, const gw_model* attacker, Index rounds, Index targets,
                            std::int64_t attacks_per_round);

}  // namespace test
