// Regret against a SUQR attacker (ARROW).
#pragma once

#include "solvers/regret/doubt.hpp"

namespace gw::regret {

Regret arrow(const Doubt& doubt, const Suqr& model, const Options& options);
Regret arrow_max_regret(const Doubt& doubt, const Suqr& model, View coverage, const Options& options);
Regret arrow_relaxed(const Doubt& doubt, const Suqr& model, const Matrix& rewards, const Matrix& penalties,
                     const Options& options);
Vector arrow_survey_gains(const Doubt& doubt, const Suqr& model, const Options& options);

}  // namespace gw::regret
