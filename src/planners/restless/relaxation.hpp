// The Lagrangian bound on what any policy can earn.
#pragma once

#include "planners/restless/sites.hpp"

namespace gw::restless {

// On the discounted reward of this many rounds or more.
double lagrangian_bound(const Sites& sites, Index patrols, Index rounds, const Options& options);

}  // namespace gw::restless
