// Plans against an attacker who picks a single target.
#pragma once

#include "base/options.hpp"
#include "games/game.hpp"
#include "solvers/plan.hpp"

namespace gw {

Plan solve_stackelberg(const Game& game, const Options& options);
Plan solve_maximin(const Game& game, const Options& options);
Plan solve_match(const Game& game, double beta, const Options& options);

}  // namespace gw
