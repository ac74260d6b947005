// Seeded random numbers. By hand, because the standard distributions differ from one library to the next.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "base/types.hpp"

namespace gw {

// Blackman and Vigna's xoshiro256++. It is fast but predictable, so rosters do not use it.
class Random {
 public:
  // Each unit of work takes a stream of its own.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

  std::uint64_t bits() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17U;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  // In [0, 1).
  double uniform() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }
  Index below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }

  // The trials are a whole number up to 2^53. O(log trials).
  double binomial(double trials, double chance);
  // Deals whole trials out in proportion to the weights.
  Vector multinomial(double trials, View weights);

 private:
  double normal();
  double gamma(double shape);

  std::array<std::uint64_t, 4> state_{};
};

// The number in [0, 1) at any place of a seed's sequence.
double uniform_at(std::uint64_t seed, std::uint64_t place);

}  // namespace gw
