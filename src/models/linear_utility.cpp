#include "models/linear_utility.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// Below this, starting a thread costs more than filling the second array.
constexpr Index least_targets_for_two_threads = 200'000;

void check_reach(std::string_view name, double weight, double width) {
  if (std::abs(weight) * width > limits::utility) {
    fail(GW_ERROR_INVALID_VALUE, name, "a weight of {} on values {} apart gives utilities beyond {}", weight,
         width, limits::utility);
  }
}

// Measured from its most attractive value, a term far from 0 loses no digits.
struct MeasuredTerm {
  View values;
  double weight;
  double origin;
};

std::vector<MeasuredTerm> terms_of_the_intercept(const Columns& columns, const WeightedTerms& terms) {
  std::vector<MeasuredTerm> measured;
  for (Index j = 0; j < terms.names.size(); ++j) {
    const std::string& name = terms.names[j];
    if (name == term::coverage) continue;
    const double weight = terms.weights[j];
    const Range range = columns.range(name);
    check_reach(name, weight, range.width());
    measured.push_back({columns[name], weight, weight > 0 ? range.highest : range.lowest});
  }
  return measured;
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

LinearUtility linear_utility(const Game& game, const WeightedTerms& terms, Index threads) {
  return linear_utility(game.columns(), effects_on(terms.effects, game.names(), game.targets()), terms,
                        threads);
}

LinearUtility linear_utility(const Columns& columns, View effects, const WeightedTerms& terms,
                             Index threads) {
  const double on_coverage = terms.weight_on(term::coverage);
  check_reach(term::coverage, on_coverage, 1);
  const std::vector<MeasuredTerm> measured = terms_of_the_intercept(columns, terms);

  LinearUtility utility;
  parallel_for(2, columns.length() < least_targets_for_two_threads ? 2 : 1, threads,
               [&](Index begin, Index end) {  // fresh pages are slow to touch
                 if (begin == 0) utility.intercept = filled(columns.length());
                 if (end == 2) utility.deterrence = filled(columns.length(), 0 - on_coverage);
               });
  std::copy(effects.begin(), effects.end(), utility.intercept.begin());
  const Span intercept = utility.intercept;
  const double top = largest(results_of_runs(intercept.size(), threads, [&](Index begin, Index end) {
    for (const MeasuredTerm term : measured) {
      for (Index t = begin; t < end; ++t) intercept[t] += term.weight * (term.values[t] - term.origin);
    }
    return largest(intercept.subspan(begin, end - begin), widest_kernel());
  }));
  for_each_run(intercept.size(), threads, [intercept, top](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) intercept[t] -= top;
  });
  return utility;
}

double least_deterrence_of(const LinearUtility& utility, Index threads) {
  const View deterrence = utility.deterrence;
  const auto least_in = [&](Index begin, Index end) {
    return range_of(deterrence.subspan(begin, end - begin)).lowest;
  };
  return range_of(results_of_runs(deterrence.size(), threads, least_in)).lowest;
}

Vector utilities_at(LinearUtility utility, View coverage, Index threads) {
  for_each_run(coverage.size(), threads, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) utility.intercept[t] -= utility.deterrence[t] * coverage[t];
  });
  return std::move(utility.intercept);
}

}  // namespace gw
