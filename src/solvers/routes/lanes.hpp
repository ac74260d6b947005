// Two long jobs that run side by side on two or more threads, and one after the other on one.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

#include "base/options.hpp"

namespace gw::routes {

// What one job has of a call.
struct Lane {
  Options options;
  std::atomic<Index> threads;  // its share, which grows to all once the other job has ended
};

// The host hears from both jobs on the calling thread: first all the first job's reports, and then all the
// second's. Its answers reach both.
class Lanes {
 public:
  explicit Lanes(const Options& whole);

  // Rethrows what the first job threw, or else the second.
  void run(const std::function<void()>& first_job, const std::function<void()>& second_job);

  Lane first;  // which also serves before and after a run
  Lane second;

 private:
  std::int32_t tell_host(double done);
  std::int32_t hear_second(double done);
  void pass_on_reports();

  const Options& whole_;
  double shown_ = 0;       // the progress that the host last heard
  double first_done_ = 0;  // the last report through the first lane, from which the second job's go on
  bool has_helper_ = false;
  std::atomic<std::int32_t> answer_ = GW_PROGRESS_CONTINUE;

  // The helper thread's news.
  std::mutex mutex_;
  std::condition_variable news_;
  Index unheard_reports_ = 0;
  double second_done_ = 0;
  bool has_second_ended_ = false;
};

}  // namespace gw::routes
