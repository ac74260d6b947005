// A function of coverage for each target, given as points and linear between them.
#pragma once

#include <span>

#include "base/types.hpp"

namespace gw {

// The points of a table, in any order.
struct Points {
  std::vector<Index> target;
  Vector coverage;
  Vector utility;
};

// A target has no points, or has them at coverage 0 and 1 and at any others between.
class PointTable {
 public:
  PointTable() = default;
  PointTable(const Points& points, Index targets);

  Index targets() const { return starts_.size() - 1; }
  bool empty() const { return coverage_.empty(); }
  bool has(Index target) const { return target < targets() && starts_[target] < starts_[target + 1]; }

  // By rising coverage.
  View coverage(Index target) const { return part(coverage_, target); }
  View utility(Index target) const { return part(utility_, target); }
  double at(Index target, double x) const;

  Points points() const;

 private:
  View part(View column, Index target) const {
    return has(target) ? column.subspan(starts_[target], starts_[target + 1] - starts_[target]) : View();
  }

  std::vector<Index> starts_{0};
  Vector coverage_;
  Vector utility_;
};

}  // namespace gw
