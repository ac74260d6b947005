#include "support/doubt.hpp"

#include <algorithm>

namespace test {

Game DoubtData::game() const {
  Game result = lowest.game();
  call(gw_game_set_intervals, result, lowest.attacker_reward.data(), reward_max.data(),
       lowest.attacker_penalty.data(), penalty_max.data(), lowest.targets());
  return result;
}

GameData DoubtData::at(const Vector& reward, const Vector& penalty) const {
  GameData data = lowest;
  data.attacker_reward = reward;
  data.attacker_penalty = penalty;
  return data;
}

GameData DoubtData::sampled(Random& random) const {
  const auto within = [&](Vector low, const Vector& high) {
    for (Index t = 0; t < low.size(); ++t)
      low[t] = random.one_of({low[t], high[t], random.uniform(low[t], high[t])});
    return low;
  };
  const Vector reward = within(lowest.attacker_reward, reward_max);
  return at(reward, within(lowest.attacker_penalty, penalty_max));
}

DoubtData plain_doubt(Random& random, Index targets, double resources) {
  DoubtData data{{resources, random.uniforms(targets, 1, 10), random.uniforms(targets, -10, -1)}, {}, {}};
  data.reward_max = data.lowest.attacker_reward;
  data.penalty_max = data.lowest.attacker_penalty;
  for (double& reward : data.reward_max) reward += random.uniform(0, 4);
  for (double& penalty : data.lowest.attacker_penalty) penalty -= random.uniform(0, 4);
  return data;
}

DoubtData awkward_doubt(Random& random, Index targets) {
  DoubtData data{awkward_game(random, targets), {}, {}};
  data.lowest.defender_reward = data.lowest.defender_penalty = {};
  for (Index t = 0; t < targets; ++t) {
    const double reward = data.lowest.attacker_reward[t];
    data.reward_max.push_back(reward + random.one_of({0, 1, random.uniform(0, 6)}));
    data.penalty_max.push_back(
        std::min(data.lowest.attacker_penalty[t] + random.one_of({0, 1, random.uniform(0, 12)}), reward));
  }
  return data;
}

Regret::Regret(const Handle<gw_regret>& regret)
    : coverage(numbers(gw_regret_targets(regret), gw_regret_coverage, regret)),
      reward(coverage),
      penalty(coverage),
      value(gw_regret_value(regret)),
      lower_bound(gw_regret_lower_bound(regret)),
      upper_bound(gw_regret_upper_bound(regret)),
      outcome(gw_regret_outcome(regret)),
      warnings(warnings_of(gw_regret_warnings(regret), gw_regret_warning, regret)) {
  call(gw_regret_worst_case, regret, reward.data(), penalty.data(), reward.size());
}

Regret minimax(const gw_game* game, const gw_model* model, const gw_options* options) {
  return Regret(create(gw_regret_destroy, gw_regret_minimise, game, model, options));
}

Regret assess(const gw_game* game, const gw_model* model, const Vector& coverage) {
  return Regret(
      create(gw_regret_destroy, gw_regret_assess, game, model, coverage.data(), coverage.size(), nullptr));
}

double regret_at(const GameData& data, const gw_model* model, const Vector& coverage) {
  double regret = 0;
  call(gw_regret_evaluate, data.game(), model, coverage.data(), coverage.size(), nullptr, &regret);
  return regret;
}

Commitment commit(Index rows, const Vector& leader, const Vector& follower, const gw_options* options) {
  Commitment result{Vector(rows)};
  call(gw_commit, rows, leader.size() / rows, leader.data(), follower.data(), options, result.strategy.data(),
       &result.response, &result.value);
  return result;
}

}  // namespace test
