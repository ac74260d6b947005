// Routes laid out for the two products that each step of an ascent takes.
#pragma once

#include "solvers/routes/route.hpp"

namespace gw::routes {

// Routes are short, and a loop over one spends most of its time in starting and stopping. So they are stored
// four abreast, each four padded to their longest (the sliced ELLPACK format).
class PackedRoutes {
 public:
  // Takes the chosen routes, in that order. It wastes least if they are in order of length.
  void assign(const std::vector<Route>& routes, const std::vector<Index>& chosen);

  void measure_worths(View prices, Span worths) const;
  void add_to(Span exposure, View probabilities) const;

 private:
  static constexpr Index abreast = 4;

  struct Row {
    std::array<Id, abreast> targets{};
    std::array<double, abreast> amounts{};
  };

  std::vector<Row> rows_;
  std::vector<Index> ends_;  // of each four's rows
};

}  // namespace gw::routes
