// The jobs whose peers are in the C++ standard library. Each is timed from the host's arrays to the plan.
#include <benchmark/benchmark.h>
#include <gamewarden.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <vector>

namespace {

constexpr std::size_t million = 1'000'000;

std::vector<double> uniforms(unsigned seed, double low, double high) {
  std::mt19937_64 engine(seed);
  std::vector<double> values(million);
  for (double& value : values) value = std::uniform_real_distribution(low, high)(engine);
  return values;
}

void exp_loop(benchmark::State& state) {
  const std::vector<double> values = uniforms(1, -10, 10);
  std::vector<double> results(million);
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < million; ++i) results[i] = std::exp(values[i]);
    benchmark::DoNotOptimize(results.data());
  }
}

void sort(benchmark::State& state) {
  const std::vector<double> values = uniforms(1, -10, 10);
  std::vector<double> sorted;
  while (state.KeepRunning()) {
    state.PauseTiming();
    sorted = values;
    state.ResumeTiming();
    std::sort(sorted.begin(), sorted.end());
  }
}

void solve(benchmark::State& state, gw_model* model) {
  const std::array payoffs{uniforms(1, 1, 10), uniforms(2, -10, -1), uniforms(3, 1, 10),
                           uniforms(4, -10, -1)};
  while (state.KeepRunning()) {
    gw_game* game = nullptr;
    gw_plan* plan = nullptr;
    gw_game_create(million, 0.2 * million, payoffs[0].data(), payoffs[1].data(), payoffs[2].data(),
                   payoffs[3].data(), &game, nullptr);
    gw_solve(game, model, nullptr, &plan, nullptr);
    if (gw_plan_outcome(plan) != GW_OUTCOME_OPTIMAL) state.SkipWithError("not solved");
    gw_plan_destroy(plan);
    gw_game_destroy(game);
  }
  gw_model_destroy(model);
}

void suqr(benchmark::State& state) {
  const std::array names{"coverage", "attacker_reward", "attacker_penalty"};
  const std::array weights{-9.85, 0.37, 0.15};
  gw_model* model = nullptr;
  gw_model_create_suqr(names.size(), names.data(), weights.data(), &model, nullptr);
  solve(state, model);
}

void equilibrium(benchmark::State& state) {
  gw_model* model = nullptr;
  gw_model_create_rational(&model, nullptr);
  solve(state, model);
}

}  // namespace

BENCHMARK(exp_loop);
BENCHMARK(sort);
BENCHMARK(suqr);
BENCHMARK(equilibrium);
