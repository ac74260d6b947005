// Local search for the payoffs at which a plan's regret is worst (M.ARROW).
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

struct Found {
  Scenario scenario;
  double regret;
};

// Climbs until a sweep over the targets gains less than `negligible`.
Found ascend(const Setting& setting, View coverage, Scenario start, double negligible);

}  // namespace gw::regret
