// Convex functions of the belief, as the upper envelopes of sets of alpha vectors: the rows of a matrix.
#pragma once

#include "numerics/matrix.hpp"

namespace gw::restless {

struct Pruned {
  std::vector<Index> kept;
  double loss;  // the most by which the envelope falls anywhere
};

// Drops the vectors that nowhere lead by more than `slack`. Of equal ones it keeps the first.
Pruned prune(const Matrix& vectors, double slack, Kernel kernel);

// A proved bound on how far one envelope rises above another, which may be negative.
double most_above(const Matrix& upper, const Matrix& lower, Kernel kernel);

// The first of the best at a belief.
Index best_vector(const Matrix& vectors, View belief);

}  // namespace gw::restless
