#include "numerics/random.hpp"

#include <cmath>

#include "numerics/elementary.hpp"

namespace gw {
namespace {

// A step of SplitMix64.
std::uint64_t scrambled(std::uint64_t z) {
  z += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31U);
}

}  // namespace

Random::Random(std::uint64_t seed, std::uint64_t stream) {
  std::uint64_t word = scrambled(seed) ^ stream;
  for (std::uint64_t& part : state_) part = word = scrambled(word);
}

double uniform_at(std::uint64_t seed, std::uint64_t place) {
  return static_cast<double>(
             static_cast<std::int64_t>(scrambled(seed + place * 0x9e3779b97f4a7c15U) >> 11U)) *
         0x1p-53;
}

// Marsaglia's polar method.
double Random::normal() {
  while (true) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    if (const double s = x * x + y * y; s > 0 && s < 1) return x * std::sqrt(-2 * log(s) / s);
  }
}

// Marsaglia and Tsang's method, for a shape of at least 1. Past a million trials its test would be lost in
// rounding, so that is taken from its series.
double Random::gamma(double shape) {
  const double d = shape - 1.0 / 3;
  while (true) {
    const double z = normal();
    const double y = z / std::sqrt(9 * d);
    if (y <= -1) continue;
    const double v = (1 + y) * (1 + y) * (1 + y);
    const double log_chance =
        d > 1e6 ? d * y * y * y * y * (0.6 * y - 0.75) : z * z / 2 + d * (1 - v + log(v));
    if (log(uniform()) < log_chance) return d * v;
  }
}

// The middle one of many uniforms follows a beta distribution, and settles the half on one side of it.
double Random::binomial(double trials, double chance) {
  if (chance <= 0) return 0;
  if (chance >= 1) return trials;
  double successes = 0;
  while (trials > 32) {
    const double rank = std::floor(trials / 2) + 1;
    const double lower = gamma(rank);
    const double middle = lower / (lower + gamma(trials - rank + 1));
    if (middle < chance) {
      successes += rank;
      trials -= rank;
      chance = (chance - middle) / (1 - middle);
    } else {
      trials = rank - 1;
      chance /= middle;
    }
  }
  for (auto left = static_cast<int>(trials); left > 0; --left) successes += uniform() < chance ? 1 : 0;
  return successes;
}

Vector Random::multinomial(double trials, View weights) {
  Vector counts(weights.size());  // at first, the weight from each element on
  double rest = 0;
  for (Index i = weights.size(); i-- > 0;) counts[i] = rest += weights[i];
  for (Index i = 0; i < counts.size(); ++i) {
    counts[i] = weights[i] > 0 ? binomial(trials, weights[i] / counts[i]) : 0;
    trials -= counts[i];
  }
  return counts;
}

}  // namespace gw
