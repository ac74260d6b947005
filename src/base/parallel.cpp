#include "base/parallel.hpp"

#include <algorithm>
#include <exception>
#include <thread>

#include "base/work.hpp"

namespace gw {

void parallel_for(Index count, Index grain, Index threads, const std::function<void(Index, Index)>& job) {
  const Index runs = std::min(threads, count / grain);
  if (runs <= 1) return job(0, count);

  std::vector<std::exception_ptr> failures(runs);
  const auto start = [&](Index run) { return count / runs * run + std::min(run, count % runs); };
  const auto perform = [&](Index run) noexcept {
    try {
      job(start(run), start(run + 1));
    } catch (...) {
      failures[run] = std::current_exception();
    }
  };

  std::vector<std::thread> helpers;
  helpers.reserve(runs - 1);
  for (Index run = 1; run < runs; ++run) {
    try {
      helpers.emplace_back(perform, run);
    } catch (const std::exception&) {
      perform(run);  // no thread to be had
    }
  }
  perform(0);
  for (std::thread& helper : helpers) helper.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void for_each_unit(Index count, Index grain, const Options& options, const std::function<void(Index)>& job) {
  const Index batch = grain * options.threads;
  for (Index first = 0; first < count; first += batch) {
    parallel_for(std::min(batch, count - first), (grain + 3) / 4, options.threads,
                 [&](Index begin, Index end) {
                   for (Index unit = first + begin; unit < first + end; ++unit) job(unit);
                 });
    report_progress(options,
                    static_cast<double>(std::min(first + batch, count)) / static_cast<double>(count));
  }
}

}  // namespace gw
