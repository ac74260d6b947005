// The jobs whose peers are in the C++ standard library, or are the same job at another size. Each is timed
// from the host's arrays to the result.
#include <gamewarden.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "inputs.hpp"

namespace {

using namespace bench;

constexpr std::array terms{"coverage", "attacker_reward", "attacker_penalty"};

void exp_loop(benchmark::State& state) {
  const Vector values = uniforms(size_of(state), 1, -10, 10);
  Vector results(values.size());
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < values.size(); ++i) results[i] = std::exp(values[i]);
    benchmark::DoNotOptimize(results.data());
  }
}

void sort(benchmark::State& state) {
  const Vector values = uniforms(size_of(state), 1, -10, 10);
  Vector sorted;
  while (state.KeepRunning()) {
    state.PauseTiming();
    sorted = values;
    state.ResumeTiming();
    std::sort(sorted.begin(), sorted.end());
  }
}

// The last `identical` targets are copies of the first.
void solve(benchmark::State& state, gw_model* model, std::size_t identical = 0) {
  const std::size_t targets = size_of(state);
  std::vector<Payoffs> games = random_games(targets);
  for (Payoffs& payoffs : games) {
    for (Vector& payoff : payoffs) std::fill_n(payoff.rbegin(), identical, payoff[0]);
  }
  double gap = 0;
  solve_in_turn(state, games, [&](const Payoffs& payoffs) {
    gw_game* game = nullptr;
    gw_plan* plan = nullptr;
    gw_game_create(targets, resources_for_each_target * static_cast<double>(targets), payoffs[0].data(),
                   payoffs[1].data(), payoffs[2].data(), payoffs[3].data(), &game, nullptr);
    gw_solve(game, model, nullptr, &plan, nullptr);
    if (gw_plan_outcome(plan) != GW_OUTCOME_OPTIMAL) state.SkipWithError("not solved");
    const double value = gw_plan_value(plan);
    gap = std::max(gap, gw_plan_bound(plan) - value);
    gw_plan_destroy(plan);
    gw_game_destroy(game);
    return value;
  });
  state.counters["gap"] = gap;
  gw_model_destroy(model);
}

void suqr(benchmark::State& state) {
  gw_model* model = nullptr;
  gw_model_create_suqr(terms.size(), terms.data(), suqr_weights.data(), &model, nullptr);
  solve(state, model);
}

void equilibrium(benchmark::State& state) {
  gw_model* model = nullptr;
  gw_model_create_rational(&model, nullptr);
  solve(state, model);
}

gw_model* weighs_probabilities() {
  const std::array weights{-3.0, 0.37, 0.15};
  gw_model* model = nullptr;
  gw_model_create_psu(terms.size(), terms.data(), weights.data(), 2.2, 2.4, &model, nullptr);
  return model;
}

void psu(benchmark::State& state) { solve(state, weighs_probabilities()); }

void psu_identical(benchmark::State& state) { solve(state, weighs_probabilities(), size_of(state) / 10 * 9); }

void perfect(benchmark::State& state) {
  const std::size_t targets = size_of(state);
  std::array ends{uniforms(targets, 1, 1, 10), uniforms(targets, 2, 0, 4), uniforms(targets, 3, -4, 0),
                  uniforms(targets, 4, -10, -1)};
  for (std::size_t t = 0; t < targets; ++t) {
    ends[1][t] += ends[0][t];
    ends[2][t] += ends[3][t];
  }
  gw_model* model = nullptr;
  gw_model_create_rational(&model, nullptr);
  while (state.KeepRunning()) {
    gw_game* game = nullptr;
    gw_regret* regret = nullptr;
    gw_game_create(targets, resources_for_each_target * static_cast<double>(targets), ends[0].data(),
                   ends[2].data(), nullptr, nullptr, &game, nullptr);
    gw_game_set_intervals(game, ends[0].data(), ends[1].data(), ends[2].data(), ends[3].data(), targets,
                          nullptr);
    gw_regret_minimise(game, model, nullptr, &regret, nullptr);
    if (gw_regret_outcome(regret) != GW_OUTCOME_OPTIMAL) state.SkipWithError("not solved");
    gw_regret_destroy(regret);
    gw_game_destroy(game);
  }
  gw_model_destroy(model);
}

// One site in a hundred, from the host's arms to the choice.
void whittle(benchmark::State& state) {
  const std::size_t sites = size_of(state);
  const Vector draws = uniforms(7 * sites, 1, 0, 1);
  std::vector<gw_arm*> arms(sites);
  for (std::size_t site = 0; site < sites; ++site) {
    std::array<double, 14> rows{};
    for (std::size_t k = 0; k < 7; ++k) rows[2 * k] = 1 - (rows[2 * k + 1] = draws[7 * site + k]);
    gw_arm_create(2, 2, rows.data(), &rows[4], &rows[8], std::array{0.0, 1.0}.data(), &rows[12], &arms[site],
                  nullptr);
  }
  std::vector<std::size_t> chosen(sites / 100);
  while (state.KeepRunning()) {
    gw_planner* planner = nullptr;
    gw_planner_create_restless(GW_METHOD_WHITTLE, sites, arms.data(), chosen.size(), 0.9, nullptr, &planner,
                               nullptr);
    if (gw_planner_next(planner, nullptr, chosen.data(), chosen.size(), nullptr) != GW_OK)
      state.SkipWithError("no advice");
    gw_planner_destroy(planner);
  }
  for (gw_arm* arm : arms) gw_arm_destroy(arm);
}

// Rounds of 20 targets, with a few attacks each.
void fit(benchmark::State& state) {
  const std::size_t rows = size_of(state);
  const std::array columns{uniforms(rows, 1, 0, 1), uniforms(rows, 2, 0, 1), uniforms(rows, 3, 0, 1)};
  Vector attacks = uniforms(rows, 4, 0, 1);
  std::vector<std::int64_t> round(rows);
  std::vector<std::size_t> target(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    round[row] = static_cast<std::int64_t>(row / 20);
    target[row] = row % 20;
    attacks[row] = attacks[row] < 0.25 * std::exp(columns[1][row] - 2 * columns[0][row]) ? 1 : 0;
  }
  const std::array names{"coverage", "a", "b"};
  while (state.KeepRunning()) {
    gw_history* history = nullptr;
    gw_fit* result = nullptr;
    gw_history_create(rows, round.data(), target.data(), columns[0].data(), attacks.data(), &history,
                      nullptr);
    for (std::size_t j = 1; j < names.size(); ++j)
      gw_history_add_feature(history, names[j], columns[j].data(), rows, nullptr);
    gw_fit_suqr(history, names.size(), names.data(), nullptr, &result, nullptr);
    if (gw_fit_outcome(result) != GW_OUTCOME_CONVERGED) state.SkipWithError("not fitted");
    gw_fit_destroy(result);
    gw_history_destroy(history);
  }
}

}  // namespace

BENCHMARK(exp_loop)->Apply(tenfold);
BENCHMARK(sort)->Apply(tenfold);
BENCHMARK(suqr)->Apply(tenfold);
BENCHMARK(equilibrium)->Apply(tenfold);
BENCHMARK(fit)->Apply(tenfold);
BENCHMARK(psu)->Apply(tenfold);
BENCHMARK(psu_identical)->Apply(tenfold);
BENCHMARK(perfect)->Apply(tenfold);
BENCHMARK(whittle)->Apply(tenfold);
