#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "base/work.hpp"

namespace gw {
namespace {

// With several runs for each thread, one that is slowed or has the harder runs does not keep the others idle.
constexpr Index runs_for_each_thread = 16;

// Hands the units out in order, each to the next thread that is free, as `job(unit, on_calling_thread)`. No
// unit starts after one has thrown, and what the earliest threw is rethrown.
void hand_out(Index count, Index threads, const std::function<void(Index, bool)>& job) {
  std::atomic<Index> next = 0;
  std::mutex mutex;
  std::pair<Index, std::exception_ptr> earliest{count, nullptr};
  const auto take_units = [&](bool on_calling_thread) noexcept {
    for (Index unit = next++; unit < count; unit = next++) try {
        job(unit, on_calling_thread);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(mutex);
        if (unit < earliest.first) earliest = {unit, std::current_exception()};
      }
  };

  std::vector<std::thread> helpers;
  helpers.reserve(std::min(threads, count) - 1);
  while (helpers.size() + 1 < std::min(threads, count)) try {
      helpers.emplace_back(take_units, false);
    } catch (const std::exception&) {
      break;  // no thread is to be had, so the others do its share
    }
  take_units(true);
  for (std::thread& helper : helpers) helper.join();
  if (earliest.second) std::rethrow_exception(earliest.second);
}

}  // namespace

void parallel_for(Index count, Index grain, Index threads, const std::function<void(Index, Index)>& job) {
  const Index most_runs = count / grain;
  if (threads == 1 || most_runs <= 1) return job(0, count);

  // As many runs for each thread, so that equal runs end together.
  const Index used = std::min(threads, most_runs);
  const Index runs = used * std::min(most_runs / used, runs_for_each_thread);
  const auto start = [&](Index run) { return count / runs * run + std::min(run, count % runs); };
  hand_out(runs, used, [&](Index run, bool /*on_calling_thread*/) { job(start(run), start(run + 1)); });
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
  // The host hears the same reports, whichever thread takes which unit.
  Index reported = 0;
  const auto report_up_to = [&](Index unit) {
    while (reported < std::min(unit, count)) report_progress(options, share(reported += grain));
  };
  hand_out(count, options.threads, [&](Index unit, bool on_calling_thread) {
    job(unit, quiet);
    if (on_calling_thread) report_up_to(unit / grain * grain);
  });
  report_up_to(count);
}

}  // namespace gw
