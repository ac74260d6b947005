// Exact regret against a rational attacker (ARROW-Perfect).
#pragma once

#include "solvers/regret/doubt.hpp"

namespace gw::regret {

Regret perfect_minimax(const Doubt& doubt, const Options& options);
Regret perfect_max_regret(const Doubt& doubt, View coverage, const Options& options);

}  // namespace gw::regret
