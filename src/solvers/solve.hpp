// The best plan against any model.
#pragma once

#include "base/options.hpp"
#include "games/game.hpp"
#include "models/linear_utility.hpp"
#include "models/model.hpp"
#include "solvers/plan.hpp"

namespace gw {

Plan solve(const Game& game, const Model& model, const Options& options);

Plan solve_linear_logit(const Game& game, LinearUtility utility, const Options& options);

}  // namespace gw
