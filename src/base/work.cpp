#include "base/work.hpp"

#include "base/error.hpp"

namespace gw {

Work::Work(const Options& options, std::int64_t default_limit, double usual)
    : callback_(options.progress),
      context_(options.progress_context),
      limit_(options.work_limit.value_or(default_limit)),
      usual_(usual) {}

void Work::spend(std::int64_t steps) {
  spent_ += steps;
  if (callback_ == nullptr) return;
  const auto spent = static_cast<double>(spent_);
  const std::int32_t answer = callback_(context_, spent / (spent + usual_ / 2));
  if (answer == GW_PROGRESS_FINISH) {
    limit_ = 0;
  } else if (answer != GW_PROGRESS_CONTINUE) {
    fail(GW_ERROR_CANCELLED, "progress", "the callback cancelled the call");
  }
}

}  // namespace gw
