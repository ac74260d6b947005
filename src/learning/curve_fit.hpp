// A utility for each target, learned from the attacks under a few strategies.
#pragma once

#include "learning/fit.hpp"

namespace gw {

Fit fit_curves(const History& history, const Shape& shape, const Options& options);

}  // namespace gw
