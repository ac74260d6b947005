// Independent pieces of work on several threads.
#pragma once

#include <functional>

#include "base/types.hpp"

namespace gw {

// Calls `job(begin, end)` on runs that together cover [0, count), each at least `grain` long. The result
// must not depend on where the runs are cut. Rethrows what the earliest run threw.
void parallel_for(Index count, Index grain, Index threads, const std::function<void(Index, Index)>& job);

}  // namespace gw
