// A proof that a plan's regret is at most some figure, whatever the payoffs.
#pragma once

#include <functional>

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

// Is told of the work done, in passes over the targets, and ends the search by returning false.
using PassBudget = std::function<bool(Index)>;

struct UpperBound {
  double bound;
  PayoffSamples hardest;  // payoffs that the proof found hardest to rule out
};

// A bound that needs no search, and holds whatever the attacker's utilities are apart from coverage.
double plain_bound(const SuqrProblem& problem, View coverage);

// Comes within about `accuracy` of the best such proof. `found` is a regret that is attained.
UpperBound bound_regret(const SuqrProblem& problem, View coverage, double found, double accuracy,
                        Index threads, const PassBudget& spend);

}  // namespace gw::regret
