#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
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

void for_each_part(Index count, Index grain, const Options& options,
                   const std::function<void(Index, const Options&)>& job) {
  const auto share = [&](Index unit) { return real(std::min(unit, count)) / real(count); };
  if (options.threads == 1 || count <= 1) {
    for (Index unit = 0; unit < count; ++unit) {
      job(unit, Part(options, share(unit), share(unit + 1)).options);
      report_progress(options, share(unit + 1));
    }
    return;
  }
  Options quiet = options;
  quiet.threads = 1;
  quiet.progress = nullptr;
  std::atomic<Index> next = 0;
  // The host hears the same reports, whichever thread takes which unit.
  Index reported = 0;
  const auto report_up_to = [&](Index unit) {
    while (reported < std::min(unit, count)) report_progress(options, share(reported += grain));
  };
  std::mutex mutex;
  std::pair<Index, std::exception_ptr> earliest{count, nullptr};
  parallel_for(std::min(options.threads, count), 1, options.threads, [&](Index thread, Index) {
    for (Index unit = next++; unit < count; unit = next++) try {
        job(unit, quiet);
        if (thread == 0) report_up_to(unit / grain * grain);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(mutex);
        if (unit < earliest.first) earliest = {unit, std::current_exception()};
      }
  });
  if (earliest.second) std::rethrow_exception(earliest.second);
  report_up_to(count);
}

}  // namespace gw
