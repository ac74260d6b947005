// The best plan against a logit attacker whose utility is any function of each target's coverage.
#pragma once

#include "base/options.hpp"
#include "models/curves.hpp"
#include "solvers/plan.hpp"

namespace gw {

Plan solve_global_logit(const Game& game, const Curves& curves, const Options& options);

}  // namespace gw
