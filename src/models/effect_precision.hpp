// How firmly a penalty and a history hold the lasting effects in place.
#pragma once

#include "numerics/graph_cholesky.hpp"

namespace gw {

// A fit loses a' P a / 2 for its effects a, where a' P a is the shrinkage times the sum of their squares,
// plus the smoothing times the sum of the squared differences between neighbours. Free effects have no
// penalty.
struct EffectPenalty {
  double shrinkage = 0;
  double smoothing = 0;

  bool is_free() const { return shrinkage == 0; }
};

// The room that a target takes in the factors and in a fit's vectors, at up to a million targets.
inline constexpr double bytes_of_a_smoothed_target = 2'000;
inline constexpr double bytes_of_an_unsmoothed_target = 400;

// The matrix M = diag(d) - d d' / sum(d) + P, where d holds each target's expected attacks. It is the
// curvature of the penalised likelihood in the effects if all rounds share their attacks alike, and otherwise
// near it.
class EffectPrecision {
 public:
  // The coordinates may be empty.
  EffectPrecision(Index targets, const Coordinates& coordinates, Index threads = 1);

  EffectPenalty penalty;

  Index targets() const { return neighbours_.size(); }
  bool has_neighbours() const;
  bool is_isolated(Index target) const { return neighbours_[target].empty(); }
  Vector penalty_times(View effects) const;
  // This one spoils the factors.
  double log_determinant_of_penalty();

  void factorise(View expected);
  // For free effects M is singular, so `b` must sum to 0.
  Vector solve(View b) const;
  // Only with a penalty.
  double log_determinant() const;

 private:
  Index threads_;
  Neighbours neighbours_;
  GraphCholesky factors_;  // of diag(d) + P
  Vector along_;           // that matrix's inverse times d
  double remainder_ = 0;   // sum(d) - d' along
  double total_ = 0;       // sum(d)
};

}  // namespace gw
