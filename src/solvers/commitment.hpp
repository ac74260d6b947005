// The best mixed strategy to commit to in any two-player game.
#pragma once

#include "base/options.hpp"
#include "numerics/matrix.hpp"

namespace gw {

struct Commitment {
  Vector strategy;
  Index response = 0;
  double value = -infinity;
};

// A row for each of the leader's actions, and a column for each of the follower's.
Commitment solve_commitment(const Matrix& leader, const Matrix& follower, const Options& options);

}  // namespace gw
