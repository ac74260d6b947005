// The simulated inputs that our jobs and their peers in C++ share.
#pragma once

#include <benchmark/benchmark.h>

#include <array>
#include <random>
#include <vector>

namespace bench {

using Vector = std::vector<double>;

// On coverage, the attacker's reward and his penalty.
inline constexpr std::array suqr_weights{-9.85, 0.37, 0.15};
inline constexpr double resources_for_each_target = 0.2;

inline std::size_t size_of(const benchmark::State& state) { return static_cast<std::size_t>(state.range()); }

inline Vector uniforms(std::size_t count, unsigned seed, double low, double high) {
  std::mt19937_64 engine(seed);
  Vector values(count);
  for (double& value : values) value = std::uniform_real_distribution(low, high)(engine);
  return values;
}

// The attacker's reward and penalty, and then the defender's.
using Payoffs = std::array<Vector, 4>;

// Small games are solved in turn, as many as have 10,000 targets between them. One alone may be a lucky one,
// and the processor would learn its branches by heart.
inline std::vector<Payoffs> random_games(std::size_t targets) {
  std::vector<Payoffs> games;
  for (unsigned seed = 0; games.size() * targets < 10'000; seed += 4) {
    games.push_back({uniforms(targets, seed + 1, 1, 10), uniforms(targets, seed + 2, -10, -1),
                     uniforms(targets, seed + 3, 1, 10), uniforms(targets, seed + 4, -10, -1)});
  }
  return games;
}

// Times `value_of` on each game in turn, and reports the mean value.
template <class Solver>
void solve_in_turn(benchmark::State& state, const std::vector<Payoffs>& games, const Solver& value_of) {
  double total = 0;
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(games.size()))) {
    total = 0;
    for (const Payoffs& payoffs : games) total += value_of(payoffs);
  }
  state.counters["value"] = total / static_cast<double>(games.size());
}

inline void tenfold(benchmark::internal::Benchmark* job) { job->RangeMultiplier(10)->Range(10, 1'000'000); }

}  // namespace bench
