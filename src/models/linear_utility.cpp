#include "models/linear_utility.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

void check_reach(std::string_view name, double weight, double width) {
  if (std::abs(weight) * width > limits::utility) {
    fail(GW_ERROR_INVALID_VALUE, name, "a weight of {} on values {} apart gives utilities beyond {}", weight,
         width, limits::utility);
  }
}

// Measured from its most attractive value, a term far from 0 loses no digits.
void add_term(Vector& intercept, const Columns& columns, std::string_view name, double weight) {
  const View values = columns[name];
  const Range range = columns.range(name);
  check_reach(name, weight, range.width());
  const double origin = weight > 0 ? range.highest : range.lowest;
  for (Index t = 0; t < values.size(); ++t) intercept[t] += weight * (values[t] - origin);
}

}  // namespace

LinearUtility linear_utility(const Game& game, const QuantalResponse& model) {
  check_reach("lambda", model.lambda, game.attacker_range().width());
  const auto [reward, penalty] = game.attacker();
  LinearUtility utility{filled(game.targets()), filled(game.targets())};
  for (Index t = 0; t < game.targets(); ++t) {
    utility.intercept[t] = model.lambda * (reward[t] - game.attacker_range().highest);
    utility.deterrence[t] = model.lambda * (reward[t] - penalty[t]);
  }
  return utility;
}

LinearUtility linear_utility(const Columns& columns, const WeightedTerms& terms) {
  const auto& [names, weights] = terms;
  const double on_coverage = terms.weight_on(term::coverage);
  check_reach(term::coverage, on_coverage, 1);

  LinearUtility utility{filled(columns.length()), filled(columns.length(), 0 - on_coverage)};
  for (Index j = 0; j < names.size(); ++j) {
    if (names[j] != term::coverage) add_term(utility.intercept, columns, names[j], weights[j]);
  }
  const double top = largest(utility.intercept);
  for (double& intercept : utility.intercept) intercept -= top;
  return utility;
}

Vector utilities_at(const LinearUtility& utility, View coverage) {
  Vector utilities = filled(coverage.size());
  for (Index t = 0; t < coverage.size(); ++t) {
    utilities[t] = utility.intercept[t] - utility.deterrence[t] * coverage[t];
  }
  return utilities;
}

}  // namespace gw
