// The best plan against a logit attacker whose utility falls linearly with coverage.
#pragma once

#include "base/options.hpp"
#include "games/game.hpp"
#include "models/linear_utility.hpp"
#include "solvers/plan.hpp"

namespace gw {

// No deterrence may be negative.
Plan solve_concave_logit(const Game& game, LinearUtility utility, const Options& options);

}  // namespace gw
