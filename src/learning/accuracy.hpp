// How near learned utility curves are to the truth, and what that can cost the defender.
#pragma once

#include <optional>

#include "base/types.hpp"

namespace gw {

// What is assumed of each target's utility.
struct Shape {
  Index degree;
  double misfit = 0;               // the most that the best polynomial of that degree is off by
  std::optional<double> wanted{};  // the error that the degree was chosen for
};

Shape polynomial_shape(Index degree);
Shape lipschitz_shape(double lipschitz, double utility_error);

struct CurveAccuracy {
  double spread;  // the largest standard error, widened for the coverages between those examined
  double points;  // how many were examined, over all targets
  double bias;    // the most that misfit adds

  // How many standard errors hold at all the points at once.
  double reach(double confidence) const;
  double error(double confidence) const { return bias + reach(confidence) * spread; }
};

// As a share of the defender's largest absolute payoff; NaN if the error is too large for a bound.
inline double loss_bound(double utility_error) { return utility_error <= 0.25 ? 8 * utility_error : unknown; }

}  // namespace gw
