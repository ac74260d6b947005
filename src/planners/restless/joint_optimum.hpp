// The best patrols over all sites together, for a few sites and rounds.
#pragma once

#include "planners/planner.hpp"
#include "planners/restless/sites.hpp"

namespace gw::restless {

// The longest horizon that takes a few milliseconds, and at least 2.
Index quick_horizon(const Sites& sites, Index patrols);
// Fails if the horizon would take more steps than the work limit, a billion by default.
void check_joint_size(const Sites& sites, Index patrols, Index horizon, const Options& options);

// A site's value is the most that the horizon earns if it is patrolled now.
Advice joint_optimum(const Sites& sites, Index patrols, Index horizon, const Options& options);

}  // namespace gw::restless
