// The values of discounted decision problems, by iteration.
#pragma once

#include <cstdint>
#include <functional>

#include "base/kernel.hpp"
#include "base/types.hpp"

namespace gw {

// It must be monotone, and adding c to all its inputs must add discount * c to all its outputs.
using Backup = std::function<void(View from, Span to)>;

struct Settled {
  double error;  // no value is further from the fixed point, rounding aside
  std::int64_t sweeps;
};

// Moves the values towards the backup's fixed point, until the error is within `accuracy` or the sweeps run
// out.
Settled settle(Vector& values, const Backup& backup, double discount, double accuracy,
               std::int64_t most_sweeps, Kernel kernel);

}  // namespace gw
