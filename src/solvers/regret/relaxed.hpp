// Minimax regret over a few scenarios (R.ARROW).
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

struct Relaxed {
  Vector coverage;
  double regret;       // its worst among the scenarios
  double lower_bound;  // proved, for every plan
  Vector weights;      // how much each scenario binds; they sum to 1
};

// Aims for a gap of `accuracy`, which it can miss only if coverage attracts. `start` is any feasible plan,
// and `start_gap` is about how far its regret lies above the optimum, or infinity if that is not known.
Relaxed solve_relaxed(const SuqrProblem& problem, std::span<const Scenario> scenarios, View start,
                      double start_gap, double accuracy, Index threads);

}  // namespace gw::regret
