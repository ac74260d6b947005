#include "games/point_table.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/checks.hpp"
#include "games/terms.hpp"

namespace gw {

PointTable::PointTable(const Points& points, Index targets) : starts_(targets + 1) {
  const Index count = points.target.size();
  check_length(term::coverage, points.coverage.size(), count);
  check_length("utility", points.utility.size(), count);
  check_probabilities(term::coverage, points.coverage);
  check_finite("utility", points.utility);
  for (Index i = 0; i < count; ++i) {
    check_index({"target", i}, points.target[i], targets);
    ++starts_[points.target[i] + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());

  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), Index{0});
  const auto key = [&](Index i) { return std::tuple(points.target[i], points.coverage[i], i); };
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return key(a) < key(b); });
  for (const Index i : order) {
    const Place place(term::coverage, i);
    const double x = points.coverage[i];
    const bool first = coverage_.size() == starts_[points.target[i]];
    const bool last = coverage_.size() + 1 == starts_[points.target[i] + 1];
    if ((first && x > 0) || (last && x < 1)) {
      fail(GW_ERROR_INVALID_VALUE, place, "this target's points {} at {}, but must run from 0 to 1",
           first && x > 0 ? "start" : "end", x);
    }
    if (!first && x == coverage_.back())
      fail(GW_ERROR_INVALID_VALUE, place, "this target has two points at {}", x);
    coverage_.push_back(x + 0.0);
    utility_.push_back(points.utility[i]);
  }
}

double PointTable::at(Index target, double x) const {
  const View xs = coverage(target);
  const View ys = utility(target);
  const auto k = static_cast<Index>(std::lower_bound(xs.begin(), xs.end(), x) - xs.begin());
  if (xs[k] == x) return ys[k];
  return ys[k - 1] + (ys[k] - ys[k - 1]) * ((x - xs[k - 1]) / (xs[k] - xs[k - 1]));
}

Points PointTable::points() const {
  Points all{{}, coverage_, utility_};
  for (Index t = 0; t < targets(); ++t) all.target.resize(starts_[t + 1], t);
  return all;
}

}  // namespace gw
