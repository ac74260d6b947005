// Attackers learned from a history.
#pragma once

#include "base/options.hpp"
#include "games/history.hpp"
#include "learning/estimate.hpp"
#include "models/model.hpp"

namespace gw {

struct Fit {
  Model model;
  Estimate estimate;
};

Fit fit_qr(const History& history, const Options& options);
Fit fit_suqr(const History& history, const Names& terms, const Options& options);

}  // namespace gw
