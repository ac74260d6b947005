// One pass of the concave logit solver over a block of targets.
//
// At a level r and a price mu, each target maximises h(x) = exp(a - b x) (p + s x - r) - mu x. With
// k = (p - r) / s and z = 1 - b (x + k), h'(x) = s z exp(a - b x) - mu, which is 0 at
//
//     z = omega(log mu + 1 - a - b k - log s).
//
// A pass sets the coverage by `choose`, `sketch` or `follow`, and then weighs it.
#pragma once

#include "base/types.hpp"

namespace gw {

// Some consecutive targets, read where they lie. Their count is a whole number of lanes.
struct LogitBlock {
  static constexpr Index capacity = 256;

  const double* intercept;   // a
  const double* deterrence;  // b
  const double* reward;      // the defender's
  const double* penalty;
  const double* lowest;
  const double* highest;
  double* coverage;  // x
  double* weight;    // exp(a - b x - shift), as `weigh` left it
  Index count;
  // These bring the payoffs to [0, 2): p = (penalty - origin) scale, and s = (reward - penalty) scale.
  double origin;
  double scale;
};

// Raising b and s to these changes no double, and spares the kernels their special cases.
inline constexpr double least_deterrence = 1e-30;
inline constexpr double least_spread = 1e-18;

// Relative to the heaviest weight. It keeps the price, and its products, from overflowing.
inline constexpr double largest_log_price = 600;

struct Prices {
  double level;
  double log_price;
};

// Sums over targets. The last three are in units of exp(shift).
struct LogitSums {
  double coverage;
  double unpriced_coverage;  // what would be wanted at a price of 0; infinite where that is not known
  double by_level;           // the derivative of the coverage
  double by_log_price;       // likewise, negated
  double unsettled;          // about how far the coverage is from the maximisers, beyond rounding
  double shift;
  double weight;  // of exp(a - b x)
  double excess;  // of exp(a - b x) (p + s x - r)
  // This bounds what rounding may hide of the sum of h, and after `prove` also what x may miss of it.
  double error_bound;
};

template <Index Width>
struct LogitKernels {
  // a + log s, which only `choose` needs.
  static void find_log_gains(LogitBlock block, double* log_gains);

  // Each of these three sets the coverage and the first five sums.
  // The maximisers themselves.
  static void choose(LogitBlock block, const double* log_gains, Prices prices, LogitSums& sums);
  // Within about 0.01 / b of them, for a third of the work.
  static void sketch(LogitBlock block, Prices prices, LogitSums& sums);
  // One step of Halley's method from the coverage that was last weighed, which cubes its error.
  static void follow(LogitBlock block, Prices prices, LogitSums& sums);

  // Sets the weights and the other sums, for the coverage as it stands.
  static void weigh(LogitBlock block, Prices prices, LogitSums& sums);
  // The same with rough weights, and no error bound.
  static void weigh_roughly(LogitBlock block, Prices prices, LogitSums& sums);
  // Makes the error bound hold however far the weighed coverage is from the maximisers.
  static void prove(LogitBlock block, Prices prices, LogitSums& sums);

  // What the best target earns at its upper limit.
  static double highest_level(LogitBlock block);
};

}  // namespace gw
