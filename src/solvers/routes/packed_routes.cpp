#include "solvers/routes/packed_routes.hpp"

#include <algorithm>

namespace gw::routes {

void PackedRoutes::assign(const std::vector<Route>& routes, const std::vector<Index>& chosen) {
  ends_.clear();
  Index rows = 0;
  for (Index first = 0; first < chosen.size(); first += abreast) {
    Index longest = 0;
    for (Index r = first; r < std::min(first + abreast, chosen.size()); ++r)
      longest = std::max(longest, routes[chosen[r]].targets.size());
    ends_.push_back(rows += longest);
  }
  rows_.assign(rows, {});
  for (Index r = 0; r < chosen.size(); ++r) {
    const Route& route = routes[chosen[r]];
    const Index first_row = r < abreast ? 0 : ends_[r / abreast - 1];
    for (Index i = 0; i < route.targets.size(); ++i) {
      rows_[first_row + i].targets[r % abreast] = route.targets[i];
      rows_[first_row + i].amounts[r % abreast] = route.amounts[i];
    }
  }
}

void PackedRoutes::measure_worths(View prices, Span worths) const {
  for (Index first = 0, row = 0; first < worths.size(); first += abreast) {
    std::array<double, abreast> sums{};
    for (const Index end = ends_[first / abreast]; row < end; ++row) {
      for (Index lane = 0; lane < abreast; ++lane)
        sums[lane] += prices[rows_[row].targets[lane]] * rows_[row].amounts[lane];
    }
    for (Index lane = 0; lane < abreast; ++lane) {
      if (first + lane < worths.size()) worths[first + lane] = sums[lane];
    }
  }
}

void PackedRoutes::add_to(Span exposure, View probabilities) const {
  for (Index first = 0, row = 0; first < probabilities.size(); first += abreast) {
    std::array<double, abreast> weights{};
    for (Index lane = 0; lane < abreast; ++lane)
      weights[lane] = first + lane < probabilities.size() ? probabilities[first + lane] : 0;
    const Index end = ends_[first / abreast];
    if (weights == std::array<double, abreast>{}) row = end;
    for (; row < end; ++row) {
      for (Index lane = 0; lane < abreast; ++lane)
        exposure[rows_[row].targets[lane]] += weights[lane] * rows_[row].amounts[lane];
    }
  }
}

}  // namespace gw::routes
