#include "models/response.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "models/linear_utility.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// A sure attack on the target with the highest score, which is the value up to sign. Of targets that only
// rounding tells apart the first is taken, so that the choice does not depend on the payoffs' unit.
Response attack_on_highest(const Game& game, Vector scores, double sign) {
  const double highest = largest(scores);
  const double enough = highest - 1e-12 * game.defender_range().width();
  const auto attacked =
      std::find_if(scores.begin(), scores.end(), [&](double score) { return score >= enough; });
  std::fill(scores.begin(), scores.end(), 0.0);
  *attacked = 1;
  return {std::move(scores), sign * highest + 0.0};
}

}  // namespace

Response rational_response(const Game& game, View coverage) {
  const auto [reward, penalty] = game.attacker();
  const Range range = game.attacker_range();
  Vector scores(game.targets());
  for (Index t = 0; t < scores.size(); ++t) {
    scores[t] = (reward[t] - range.highest) - coverage[t] * (reward[t] - penalty[t]);
  }
  const double tied = largest(scores) - tie_tolerance * range.width();
  const Payoffs defender = game.defender();
  for (Index t = 0; t < scores.size(); ++t) {
    scores[t] = scores[t] >= tied ? defender_utility(defender, t, coverage[t]) : -infinity;
  }
  return attack_on_highest(game, std::move(scores), 1);
}

Response worst_response(const Game& game, View coverage) {
  const Payoffs defender = game.defender();
  Vector losses(game.targets());
  for (Index t = 0; t < losses.size(); ++t) losses[t] = -defender_utility(defender, t, coverage[t]);
  return attack_on_highest(game, std::move(losses), -1);
}

Response logit_response(const Game& game, Vector utilities, View coverage, Kernel kernel) {
  softmax(utilities, kernel);

  // Measured from the lowest payoff, payoffs far from 0 lose no digits in the sum.
  const auto [reward, penalty] = game.defender();
  const double lowest = game.defender_range().lowest;
  Vector earned(game.targets());
  for (Index t = 0; t < earned.size(); ++t) {
    earned[t] = (penalty[t] - lowest) + coverage[t] * (reward[t] - penalty[t]);
  }
  const double value = lowest + dot(utilities, earned, kernel);
  return {std::move(utilities), value};
}

Response respond(const Game& game, const Model& model, View coverage, Kernel kernel) {
  check_length(term::coverage, coverage.size(), game.targets());
  check_probabilities(term::coverage, coverage);
  return std::visit(Overloaded{[&](const Rational&) { return rational_response(game, coverage); },
                               [&](const Maximin&) { return worst_response(game, coverage); },
                               [&](const auto& logit) {
                                 Vector utilities = utilities_at(linear_utility(game, logit), coverage);
                                 return logit_response(game, std::move(utilities), coverage, kernel);
                               }},
                    model);
}

}  // namespace gw
