// The most that any walk is worth when effort adds up.
#pragma once

#include "solvers/routes/walk_graph.hpp"

namespace gw::routes {

// Exact but for the rounding of a sum along the walk. The prices are for each unit of a target's effort.
double longest_walk(const WalkGraph& graph, View prices, const Options& options);

// Such a walk. It takes a number for each place and tick.
std::vector<Id> steps_of_longest_walk(const WalkGraph& graph, View prices, const Options& options);

}  // namespace gw::routes
