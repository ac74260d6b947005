// A broken line with its corners rounded, so that its slope is continuous and a gradient method can follow
// it.
#pragma once

#include <algorithm>

#include "base/types.hpp"

namespace gw {

struct Tangent {
  double value;
  double slope;
};

// A parabola replaces each corner, out to half of the shorter piece beside it. A concave line stays concave.
class RoundedLine {
 public:
  RoundedLine() = default;
  // Through at least one point, by rising x. The first and the last piece go on for ever.
  RoundedLine(View x, View y);

  // It is quickest on the same piece as the last call.
  Tangent at(double x) {
    if (x < before_.x || x >= after_.x) find_piece(x);
    const double into_before = std::max(before_.radius - (x - before_.x), 0.0);
    const double into_after = std::max(after_.radius - (after_.x - x), 0.0);
    return {before_.y + before_.slope * (x - before_.x) + before_.bend * into_before * into_before +
                after_.bend * into_after * into_after,
            before_.slope + 2 * (after_.bend * into_after - before_.bend * into_before)};
  }

 private:
  struct Corner {
    double x = 0;
    double y = 0;
    double slope = 0;   // of the piece that follows
    double radius = 0;  // of the parabola
    double bend = 0;    // its coefficient
  };

  void find_piece(double x);

  // The ends of the last call's piece are copied here, which saves many lines a miss of the cache each.
  Corner before_;
  Corner after_;
  std::vector<Corner> corners_;
};

}  // namespace gw
