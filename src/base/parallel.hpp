// Independent pieces of work on several threads.
#pragma once

#include <functional>

#include "base/options.hpp"
#include "base/types.hpp"

namespace gw {

// Calls `job(begin, end)` on runs that together cover [0, count), each at least `grain` long. The result
// must not depend on where the runs are cut. Rethrows what the earliest run threw.
void parallel_for(Index count, Index grain, Index threads, const std::function<void(Index, Index)>& job);

// For a few operations on each of `count` numbers.
inline void for_each_run(Index count, Index threads, const std::function<void(Index, Index)>& job) {
  parallel_for(count, 100'000, threads, job);
}

// Calls `job(unit, options)` on each unit. The host can cancel after about `grain` of them, and on one thread
// also hears from within each. There is no partial result.
void for_each_part(Index count, Index grain, const Options& options,
                   const std::function<void(Index, const Options&)>& job);

}  // namespace gw
