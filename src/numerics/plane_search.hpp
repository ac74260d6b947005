// The maximum of a smooth but costly function of two numbers, within a square.
#pragma once

#include <array>
#include <functional>

#include "base/types.hpp"

namespace gw {

using Pair = std::array<double, 2>;

struct Peak {
  Pair at;
  double value;
  bool reached;
};

// Climbs from a point whose value is known. The function must be defined a little beyond the square, and may
// give -infinity. Gains under `negligible` end the climb.
Peak climb(const std::function<double(Pair)>& function, Peak from, Range side, double negligible);

}  // namespace gw
