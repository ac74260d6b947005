// The budget of a long call, which also reports its progress and lets the host cancel it.
#pragma once

#include <cstdint>

#include "base/options.hpp"

namespace gw {

class Work {
 public:
  // `usual` is about how many steps the call takes, for the estimate of progress.
  Work(const Options& options, std::int64_t default_limit, double usual);

  // Counts steps, and throws if the host cancels.
  void spend(std::int64_t steps = 1);
  bool exhausted() const { return spent_ >= limit_; }

 private:
  gw_progress_callback callback_;
  void* context_;
  std::int64_t limit_;
  double usual_;
  std::int64_t spent_ = 0;
};

}  // namespace gw
