#include "support/samples.hpp"

#include <algorithm>

#include "numerics/pack_math.hpp"

namespace test {

double Random::uniform(double low, double high) {
  std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return low + (high - low) * static_cast<double>((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
}

Vector Random::uniforms(Index count, double low, double high) {
  Vector values(count);
  for (double& value : values) value = uniform(low, high);
  return values;
}

Index Random::draw(const Vector& weights) {
  double whole = 0;
  for (const double weight : weights) whole += weight;
  double left = uniform(0, whole);
  Index i = 0;
  for (; i + 1 < weights.size() && left >= weights[i]; ++i) left -= weights[i];
  return i;
}

GameData eight_targets(double resources) {
  return {resources,
          {10, 8, 3, 7, 6, 7, 8, 2},
          {-7, -4, -6, -8, -4, -2, -9, -3},
          {2, 6, 7, 7, 8, 8, 6, 9},
          {-8, -10, -3, -1, -10, -5, -2, -5}};
}

Weights published_weights() {
  return {{"coverage", -9.85}, {"attacker_reward", 0.37}, {"attacker_penalty", 0.15}};
}

GameData plain_game(Random& random, Index targets, double resources) {
  return {resources, random.uniforms(targets, 1, 10), random.uniforms(targets, -10, -1),
          random.uniforms(targets, 1, 10), random.uniforms(targets, -10, -1)};
}

GameData awkward_game(Random& random, Index targets) {
  const auto size = static_cast<double>(targets);
  const double some = random.uniform(0, size);
  GameData data =
      plain_game(random, targets, random.one_of({some, some, some / 4, std::floor(some), size + 1}));
  if (random.chance(0.4)) {
    for (Vector* payoffs :
         {&data.attacker_reward, &data.attacker_penalty, &data.defender_reward, &data.defender_penalty}) {
      for (double& payoff : *payoffs) payoff = std::round(payoff / 3);
    }
  }
  const double flat = random.one_of({0, 0.3});
  for (Index t = 0; t < targets; ++t) {
    if (random.chance(flat)) data.attacker_reward[t] = data.attacker_penalty[t];
    if (random.chance(flat)) data.defender_reward[t] = data.defender_penalty[t];
  }
  if (random.chance(0.4)) {
    for (Index t = 0; t < targets; ++t) {
      const double lowest = random.chance(0.5) ? 0 : random.uniform(0, std::min(1.0, data.resources / size));
      data.coverage_min.push_back(lowest);
      data.coverage_max.push_back(
          random.one_of({lowest, 1, random.uniform(lowest, 1), random.uniform(lowest, 1)}));
    }
  }
  return data;
}

Vector feasible_coverage(Random& random, const GameData& data) {
  Vector coverage(data.targets());
  for (Index t = 0; t < coverage.size(); ++t) {
    coverage[t] =
        random.one_of({0, 1, random.uniform(), random.uniform()}) * (data.highest(t) - data.lowest(t));
  }
  const double spare = std::max(0.0, data.resources - total(data.coverage_min));
  const double share = total(coverage) > spare ? spare / total(coverage) : 1;
  for (Index t = 0; t < coverage.size(); ++t)
    coverage[t] = std::min(data.lowest(t) + share * coverage[t], data.highest(t));
  return coverage;
}

void for_each_on_grid(const GameData& data, int steps, const std::function<void(const Vector&)>& visit) {
  Vector coverage(data.targets());
  const std::function<void(Index, double)> place = [&](Index t, double left) {
    if (t == coverage.size()) return visit(coverage);
    for (int step = 0; step <= steps; ++step) {
      coverage[t] =
          std::min(data.lowest(t) + (data.highest(t) - data.lowest(t)) * step / steps, data.highest(t));
      if (coverage[t] <= left) place(t + 1, left - coverage[t]);
    }
  };
  place(0, data.resources);
}

HistoryData simulated_history(Random& random, Index rounds, Index targets, Index attacks_per_round) {
  const Index rows = rounds * targets;
  const Vector reward = random.uniforms(rows, 1, 5);
  const Vector shade = random.uniforms(rows);
  HistoryData data{random.uniforms(rows), Vector(rows), {{"attacker_reward", reward}, {"shade", shade}}};
  for (Index round = 0; round < rounds; ++round) {
    Vector weights;
    for (Index t = 0, row = round * targets; t < targets; ++t, ++row) {
      data.round.push_back(static_cast<std::int64_t>(round));
      data.target.push_back(t);
      weights.push_back(gw::pack::exp(-4 * data.coverage[row] + 0.5 * reward[row] + shade[row]));
    }
    for (Index attack = 0; attack < attacks_per_round; ++attack)
      data.attacks[round * targets + random.draw(weights)] += 1;
  }
  return data;
}

HistoryData history_against(Random& random, const gw_model* attacker, Index rounds, Index targets,
                            std::int64_t attacks_per_round) {
  const GameData park = plain_game(random, targets, 1);
  HistoryData data;
  data.features = {{"attacker_reward", {}}};
  Vector& rewards = data.features[0].second;
  for (Index round = 0; round < rounds; ++round) {
    const Vector plan = random.uniforms(targets);
    const Simulated drawn = simulate(park.game(), attacker, plan, attacks_per_round,
                                     static_cast<std::int64_t>(random.below(1'000'000)));
    data.add_round(plan, drawn.attacks);
    data.caught.insert(data.caught.end(), drawn.caught.begin(), drawn.caught.end());
    rewards.insert(rewards.end(), park.attacker_reward.begin(), park.attacker_reward.end());
  }
  return data;
}

}  // namespace test
