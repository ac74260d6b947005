#include "solvers/routes/lanes.hpp"

#include <algorithm>
#include <exception>
#include <thread>

#include "base/work.hpp"

namespace gw::routes {

Lanes::Lanes(const Options& whole)
    : first{whole, whole.threads}, second{whole, whole.threads}, whole_(whole) {
  first.options.progress_context = second.options.progress_context = this;
  first.options.progress = [](void* context, double done) {
    Lanes& lanes = *static_cast<Lanes*>(context);
    return lanes.tell_host(lanes.first_done_ = done);
  };
  second.options.progress = [](void* context, double done) {
    return static_cast<Lanes*>(context)->hear_second(done);
  };
}

// A request to finish is remembered, since only one of the jobs may have heard it.
std::int32_t Lanes::tell_host(double done) {
  shown_ = std::clamp(done, shown_, 1.0);
  if (whole_.progress != nullptr) {
    const std::int32_t answer = whole_.progress(whole_.progress_context, shown_);
    if (answer != GW_PROGRESS_CONTINUE) answer_ = answer;
  }
  return answer_;
}

std::int32_t Lanes::hear_second(double done) {
  if (!has_helper_) return tell_host(first_done_ + (1 - first_done_) * done);
  const std::scoped_lock lock(mutex_);
  ++unheard_reports_;
  second_done_ = done;
  news_.notify_one();
  return answer_;
}

void Lanes::pass_on_reports() {
  const Part rest(first.options, first_done_, 1);
  for (;;) {
    std::unique_lock lock(mutex_);
    news_.wait(lock, [&] { return unheard_reports_ > 0 || has_second_ended_; });
    if (unheard_reports_ == 0) return;
    --unheard_reports_;
    const double done = second_done_;
    lock.unlock();
    report_progress(rest.options, done);
  }
}

void Lanes::run(const std::function<void()>& first_job, const std::function<void()>& second_job) {
  std::exception_ptr failure;
  const auto help = [&]() noexcept {
    try {
      second_job();
    } catch (...) {
      failure = std::current_exception();
    }
    first.threads = whole_.threads;
    const std::scoped_lock lock(mutex_);
    has_second_ended_ = true;
    news_.notify_one();
  };
  std::thread helper;
  if (whole_.threads > 1) try {
      second.threads = whole_.threads / 2;
      first.threads = whole_.threads - second.threads;
      has_helper_ = true;
      helper = std::thread(help);
    } catch (const std::exception&) {
      has_helper_ = false;  // no thread is to be had
      first.threads = second.threads = whole_.threads;
    }
  if (!has_helper_) {
    first_job();
    second_job();
    return;
  }
  try {
    first_job();
    second.threads = whole_.threads;
    pass_on_reports();
  } catch (...) {
    answer_ = GW_PROGRESS_CANCEL;
    helper.join();
    throw;
  }
  helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace gw::routes
