// The value against a logit attacker, and its concave relaxation. Both view their arguments.
#pragma once

#include "solvers/routes/logit_samples.hpp"

namespace gw::routes {

// Against an attacker whose utility at a target can change by more than this, the value is climbed in stages.
constexpr double easy_steepness = 16;

std::unique_ptr<Goal> logit_value(const LogitSamples& samples, Kernel kernel);

// Its prices are for weights of exp(utility - shift).
std::unique_ptr<Goal> logit_envelope(const LogitSamples& samples, const Problem& problem, double level,
                                     double shift, Kernel kernel);

}  // namespace gw::routes
