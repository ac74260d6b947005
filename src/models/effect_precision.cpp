// With K the inverse of diag(d) + P, the formula of Sherman and Morrison gives
// M^-1 = K + K d d' K / (sum(d) - d' K d). A constant has no differences, so K d = 1 - shrinkage K 1. The
// denominator is therefore shrinkage d' K 1, which loses no digits.
#include "models/effect_precision.hpp"

#include <algorithm>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {

EffectPrecision::EffectPrecision(Index targets, const Coordinates& coordinates, Index threads)
    : threads_(threads),
      neighbours_(coordinates.x.empty() ? Neighbours(targets) : neighbours_of(coordinates)),
      factors_(neighbours_, coordinates) {}

bool EffectPrecision::has_neighbours() const {
  return std::any_of(neighbours_.begin(), neighbours_.end(), [](const auto& list) { return !list.empty(); });
}

Vector EffectPrecision::penalty_times(View effects) const {
  Vector pull(effects.size());
  for (Index t = 0; t < pull.size() && !penalty.is_free(); ++t) {
    double differences = 0;
    for (const Index other : neighbours_[t]) differences += effects[t] - effects[other];
    pull[t] = penalty.shrinkage * effects[t] + penalty.smoothing * differences;
  }
  return pull;
}

double EffectPrecision::log_determinant_of_penalty() {
  factors_.factorise(Vector(targets(), penalty.shrinkage), penalty.smoothing, threads_);
  return factors_.log_determinant();
}

void EffectPrecision::factorise(View expected) {
  Vector diagonal(targets());
  for (Index t = 0; t < diagonal.size(); ++t) {
    diagonal[t] = expected[t] + penalty.shrinkage;
    if (diagonal[t] == 0) diagonal[t] = 1;  // nothing pulls on this effect either, so it stays where it is
  }
  factors_.factorise(diagonal, penalty.smoothing, threads_);
  if (penalty.is_free()) return;
  along_ = factors_.solve(Vector(targets(), penalty.shrinkage));
  remainder_ = dot(expected, along_);
  total_ = sum(expected);
  for (double& value : along_) value = 1 - value;
}

Vector EffectPrecision::solve(View b) const {
  Vector x = factors_.solve(b);
  if (!penalty.is_free()) add_multiple(x, dot(along_, b) / remainder_, along_, Kernel::baseline);
  return x;
}

double EffectPrecision::log_determinant() const {
  return factors_.log_determinant() + log(remainder_ / total_);
}

}  // namespace gw
