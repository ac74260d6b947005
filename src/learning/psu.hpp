// An attacker who weighs probabilities, learned from a history.
#pragma once

#include "learning/fit.hpp"

namespace gw {

Fit fit_psu(const History& history, const Names& terms, const Options& options);

}  // namespace gw
