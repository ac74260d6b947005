// Independent pieces of work on several threads.
#pragma once

#include <functional>

#include "base/options.hpp"
#include "base/types.hpp"

namespace gw {

// Calls `job(begin, end)` on runs that together cover [0, count), each at least `grain` long. The result
// must not depend on where the runs are cut. Rethrows what the earliest run threw.
void parallel_for(Index count, Index grain, Index threads, const std::function<void(Index, Index)>& job);

// Calls `job(unit)` on each unit, and lets the host cancel after about `grain` of them on each thread. It has
// no partial result, so it ignores the work limit.
void for_each_unit(Index count, Index grain, const Options& options, const std::function<void(Index)>& job);

// The same for units that can be long, each with options of its own. Where no threads share them, the host
// hears from within each.
void for_each_part(Index count, Index grain, const Options& options,
                   const std::function<void(Index, const Options&)>& job);

}  // namespace gw
