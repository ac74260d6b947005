// The utilities of QR and SUQR attackers, which are linear in coverage.
#pragma once

#include "games/game.hpp"
#include "models/model.hpp"

namespace gw {

// u_t(x) = intercept_t - deterrence_t x. Only differences matter to a logit attacker, so the largest
// intercept is made 0, which keeps the most digits where the attacks go.
struct LinearUtility {
  Vector intercept;
  Vector deterrence;
};

LinearUtility linear_utility(const Game& game, const QuantalResponse& model);
LinearUtility linear_utility(const Game& game, const WeightedTerms& terms, Index threads = 1);
// For any rows that have the terms. `effects` has a number for each, or is empty.
LinearUtility linear_utility(const Columns& columns, View effects, const WeightedTerms& terms,
                             Index threads = 1);

double least_deterrence_of(const LinearUtility& utility, Index threads);

Vector utilities_at(LinearUtility utility, View coverage, Index threads);

}  // namespace gw
