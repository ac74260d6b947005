// Independent pieces of work on several threads.
#pragma once

#include <algorithm>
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

// The same, with what `job(begin, end)` returns for each run. These runs are cut in the same places on any
// number of threads, and are short enough to stay in the cache.
template <class Job>
auto results_of_runs(Index count, Index threads, const Job& job) {
  constexpr Index run = 4096;
  constexpr Index runs_worth_a_thread = 8;
  std::vector<decltype(job(count, count))> results((count + run - 1) / run);
  parallel_for(results.size(), runs_worth_a_thread, threads, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) results[k] = job(k * run, std::min((k + 1) * run, count));
  });
  return results;
}

// Calls `job(unit, options)` on each unit. The host can cancel after about `grain` of them, and on one thread
// also hears from within each. There is no partial result.
void for_each_part(Index count, Index grain, const Options& options,
                   const std::function<void(Index, const Options&)>& job);

}  // namespace gw
