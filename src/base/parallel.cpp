#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>

#include "base/work.hpp"

namespace gw {
namespace {

void rethrow_first(const std::vector<std::exception_ptr>& failures) {
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace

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
  rethrow_first(failures);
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

void for_each_part(Index count, Index grain, const Options& options,
                   const std::function<void(Index, const Options&)>& job) {
  const auto share = [&](Index unit) { return static_cast<double>(unit) / static_cast<double>(count); };
  if (options.threads == 1 || count == 1) {
    for (Index unit = 0; unit < count; ++unit) {
      job(unit, Part(options, share(unit), share(unit + 1)).options);
      report_progress(options, share(unit + 1));
    }
    return;
  }

  Options quiet = options;
  quiet.threads = 1;
  quiet.progress = nullptr;
  const Index batch = grain * options.threads;
  for (Index first = 0; first < count; first += batch) {
    const Index end = std::min(first + batch, count);
    std::atomic<Index> next = first;
    std::vector<std::exception_ptr> failures(end - first);
    parallel_for(std::min(options.threads, end - first), 1, options.threads, [&](Index, Index) {
      for (Index unit = next++; unit < end; unit = next++) {
        try {
          job(unit, quiet);
        } catch (...) {
          failures[unit - first] = std::current_exception();
        }
      }
    });
    rethrow_first(failures);
    report_progress(options, share(end));
  }
}

}  // namespace gw
