#include "support/planners.hpp"

#include <numeric>

#include <algorithm>

namespace test {
namespace {

Vector row_of(const Vector& matrix, Index row, Index columns) {
  return {matrix.data() + row * columns, matrix.data() + (row + 1) * columns};
}

Vector random_rows(Random& random, Index rows, Index columns, int sharpness) {
  Vector matrix;
  for (Index i = 0; i < rows; ++i) {
    Vector row(columns, 1);
    for (double& share : row) {
      const double base = random.uniform(0.01, 1);
      for (int power = 0; power < sharpness; ++power) share *= base;
    }
    const double sum = std::accumulate(row.begin(), row.end(), 0.0);
    for (const double share : row) matrix.push_back(share / sum);
  }
  return matrix;
}

struct Arms {
  explicit Arms(const std::vector<ArmData>& arms) {
    for (const ArmData& data : arms) handles.push_back(owned.emplace_back(data.arm()));
  }

  std::vector<Arm> owned;
  std::vector<const gw_arm*> handles;
};

}  // namespace

Arm ArmData::arm() const {
  return create(gw_arm_destroy, gw_arm_create, states(), levels(), passive.data(), active.data(),
                observation.data(), reward.data(), belief.data());
}

Vector ArmData::after(const Vector& before, std::int32_t seen) const {
  Vector result(states());
  for (Index s = 0; s < states(); ++s) {
    for (Index to = 0; to < states(); ++to) {
      const Index move = s * states() + to;
      result[to] +=
          before[s] *
          (seen < 0 ? passive[move] : observation[s * levels() + static_cast<Index>(seen)] * active[move]);
    }
  }
  return result;
}

Log ArmData::simulated_log(Random& random, Index rounds, double patrolled) const {
  Log log;
  for (Index state = random.draw(belief); log.size() < rounds;) {
    const bool patrols = random.chance(patrolled);
    log.push_back(patrols ? static_cast<std::int32_t>(random.draw(row_of(observation, state, levels())))
                          : GW_NOT_PATROLLED);
    state = random.draw(row_of(patrols ? active : passive, state, states()));
  }
  return log;
}

ArmData data_of(const gw_arm* arm) {
  const Index states = gw_arm_states(arm);
  const Index levels = gw_arm_levels(arm);
  return {numbers(states * states, gw_arm_passive, arm), numbers(states * states, gw_arm_active, arm),
          numbers(states * levels, gw_arm_observation, arm), numbers(levels, gw_arm_reward, arm),
          numbers(states, gw_arm_belief, arm)};
}

ArmData slow_to_change() {
  return {{0.95, 0.05, 0.05, 0.95}, {0.99, 0.01, 0.1, 0.9}, {0.9, 0.1, 0.2, 0.8}, {0, 1}, {0.5, 0.5}};
}

ArmData quick_to_recover() {
  return {{0.4, 0.6, 0.1, 0.9}, {0.7, 0.3, 0.4, 0.6}, {0.7, 0.3, 0.3, 0.7}, {0, 1}, {0.5, 0.5}};
}

ArmData three_states() {
  return {{0.6, 0.3, 0.1, 0.1, 0.6, 0.3, 0.05, 0.15, 0.8},
          {0.85, 0.1, 0.05, 0.5, 0.4, 0.1, 0.2, 0.4, 0.4},
          {0.8, 0.15, 0.05, 0.2, 0.6, 0.2, 0.05, 0.25, 0.7},
          {0, 1, 2},
          {0.333, 0.333, 0.333}};
}

ArmData not_indexable() {
  return {{1, 0, 0, 0.85, 0.05, 0.1, 0.35, 0.5, 0.15},
          {1, 0, 0, 0.05, 0.95, 0, 0.9, 0, 0.1},
          {1, 0, 0, 0, 1, 0, 0, 0, 1},
          {0, 1, 2},
          {0, 0, 1}};
}

ArmData random_arm(Random& random, Index states, Index levels, int sharpness) {
  return {random_rows(random, states, states, sharpness), random_rows(random, states, states, sharpness),
          random_rows(random, states, levels, sharpness), random.uniforms(levels, -1, 2),
          random_rows(random, 1, states, sharpness)};
}

std::vector<ArmData> random_arms(Random& random, Index count, Index most_states) {
  std::vector<ArmData> arms;
  while (arms.size() < count) {
    const Index states = 2 + random.below(most_states - 1);
    arms.push_back(random_arm(random, states, 2 + random.below(most_states - 1), 2));
  }
  return arms;
}

Whittle indices_of(const std::vector<ArmData>& arms, double discount, const gw_options* options) {
  Whittle result{Vector(arms.size()), Vector(arms.size()), std::vector<gw_indexable>(arms.size())};
  call(gw_arm_indices, Arms(arms).handles.data(), arms.size(), discount, options, result.index.data(),
       result.error_bound.data(), result.indexable.data());
  return result;
}

Handle<gw_policy> policy_of(const ArmData& arm, double discount, double subsidy, const gw_options* options) {
  return create(gw_policy_destroy, gw_arm_solve, arm.arm(), discount, subsidy, options);
}

Choice choice_at(const gw_policy* policy, const Vector& belief) {
  Choice choice{};
  call(gw_policy_evaluate, policy, belief.data(), belief.size(), &choice.value, &choice.patrols);
  return choice;
}

Handle<gw_patrol_fit> fit_logs(const Log& logs, Index sites, Index states, const Vector& reward,
                               const gw_options* options) {
  return create(gw_patrol_fit_destroy, gw_patrol_fit_create, sites, logs.size() / sites, logs.data(), states,
                reward.size(), reward.data(), options);
}

Planner restless(gw_method method, const std::vector<ArmData>& arms, Index patrols, double discount,
                 const gw_options* options) {
  return create(gw_planner_destroy, gw_planner_create_restless, method, arms.size(),
                Arms(arms).handles.data(), patrols, discount, options);
}

Indices next(gw_planner* planner, const gw_options* options) {
  Indices sites(gw_planner_patrols(planner));
  call(gw_planner_next, planner, options, sites.data(), sites.size());
  return sites;
}

Vector values(const gw_planner* planner) {
  return numbers(gw_planner_sites(planner), gw_planner_values, planner);
}

void observe(gw_planner* planner, const Indices& sites, const Indices& observations) {
  call(gw_planner_observe, planner, sites.data(), observations.data(), sites.size());
}

std::vector<std::uint8_t> saved(const gw_planner* planner) {
  Index size = 0;
  call(gw_planner_save, planner, nullptr, Index{0}, &size);
  std::vector<std::uint8_t> bytes(size);
  call(gw_planner_save, planner, bytes.data(), size, &size);
  return bytes;
}

Planner loaded_planner(const std::vector<std::uint8_t>& bytes) {
  return create(gw_planner_destroy, gw_planner_load, bytes.data(), bytes.size());
}

Planner Conservation::planner(gw_method method, const gw_options* options) const {
  Planner made = create(gw_planner_destroy, gw_planner_create_extraction, method, penalty.size(), levels,
                        penalty.data(), or_null(prior), lambda, horizon, options);
  for (const auto& [guarded, attacked] : encounters) observe(made, {guarded}, {attacked});
  return made;
}

Vector Conservation::chances(const Indices& truth, Index rounds) const {
  Vector shares(penalty.size());
  for (Index round = 0; round < rounds; ++round)
    shares[encounters[round].first] += 1 / static_cast<double>(rounds);
  for (Index site = 0; site < shares.size(); ++site)
    shares[site] = shares[site] * penalty[site] + (1 - shares[site]) * static_cast<double>(truth[site] + 1);
  const double best = *std::max_element(shares.begin(), shares.end());
  for (double& share : shares) share = best - share < 1e-12 ? 1 : std::exp(lambda * (share - best));
  const double sum = total(shares);
  for (double& share : shares) share /= sum;
  return shares;
}

void Conservation::add_simulated(Random& random, Index rounds) {
  Indices truth;
  for (Index site = 0; site < penalty.size(); ++site)
    truth.push_back(prior.empty() ? random.below(levels) : random.draw(row_of(prior, site, levels)));
  while (encounters.size() < rounds) {
    const Vector shares = chances(truth, encounters.size());
    const Index guarded = random.chance(0.6) ? random.draw(shares) : random.below(truth.size());
    encounters.emplace_back(guarded, random.draw(shares));
  }
}

Conservation three_sites() { return {{-10, -10, -10}, 5, 0.5, 8, {{0, 1}, {1, 2}, {2, 1}}}; }

Marginals posterior(const gw_planner* planner, const gw_options* options) {
  Marginals marginals{};
  marginals.shares = numbers(gw_planner_sites(planner) * gw_planner_levels(planner), gw_planner_posterior,
                             planner, options, &marginals.disagreement);
  return marginals;
}

Rewards simulate(const gw_planner* planner, Index rounds, Index runs, const gw_options* options) {
  Rewards rewards{0, 0, Vector(runs)};
  call(gw_planner_simulate, planner, rounds, runs, options, &rewards.mean, &rewards.standard_error,
       rewards.by_run.data());
  return rewards;
}

}  // namespace test
