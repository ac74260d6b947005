// A host that listens to a call's progress.
#pragma once

#include <thread>

#include "support/host.hpp"

namespace test {

// Lets `at` reports pass, and gives `answer` to the next one alone.
struct Watcher {
  Index at = SIZE_MAX;
  std::int32_t answer = GW_PROGRESS_CANCEL;
  Vector reports{};
  std::thread::id caller = std::this_thread::get_id();

  Options watching(std::int64_t threads = 2) {
    Options result = options({{GW_OPTION_THREADS, threads}});
    const gw_progress_callback callback = [](void* context, double done) -> std::int32_t {
      Watcher& watcher = *static_cast<Watcher*>(context);
      CHECK(std::this_thread::get_id() == watcher.caller);
      watcher.reports.push_back(done);
      return watcher.reports.size() - 1 == watcher.at ? watcher.answer : GW_PROGRESS_CONTINUE;
    };
    call(gw_options_set_progress, result, callback, this);
    return result;
  }
};

}  // namespace test
