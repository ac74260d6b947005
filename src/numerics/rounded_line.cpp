#include "numerics/rounded_line.hpp"

#include <algorithm>

namespace gw {

RoundedLine::RoundedLine(View x, View y) {
  corners_.reserve(x.size() + 1);
  for (Index k = 0; k < x.size(); ++k) corners_.push_back({x[k], y[k]});
  if (x.size() == 1) corners_.push_back({x[0] + 1, y[0]});
  for (Index k = 0; k + 1 < x.size(); ++k) {
    Corner& corner = corners_[k];
    corner.slope = (y[k + 1] - y[k]) / (x[k + 1] - x[k]);
    if (k == 0) continue;
    corner.radius = std::min(x[k] - x[k - 1], x[k + 1] - x[k]) / 2;
    corner.bend = (corner.slope - corners_[k - 1].slope) / (4 * corner.radius);
  }
}

void RoundedLine::find_piece(double x) {
  // A search without branches, since neighbouring calls ask about unrelated lines.
  const Corner* before = corners_.data();
  for (Index pieces = corners_.size() - 1; pieces > 1; pieces -= pieces / 2)
    before = before[pieces / 2].x <= x ? before + pieces / 2 : before;
  before_ = before[0];
  after_ = before[1];
}

}  // namespace gw
