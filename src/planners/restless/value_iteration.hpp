// One arm's best policy at a given subsidy, over all beliefs.
#pragma once

#include "base/options.hpp"
#include "planners/restless/arm.hpp"

namespace gw::restless {

// The value of a belief is its greatest product with a vector, and the action is that vector's. The passive
// ones come first, and win ties.
struct Policy {
  Matrix vectors;
  Index passive_vectors = 0;
  double error_bound = 0;
  gw_outcome outcome = GW_OUTCOME_OPTIMAL;
};

Policy solve_arm(const Arm& arm, double discount, double subsidy, const Options& options);

}  // namespace gw::restless
