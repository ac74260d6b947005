// The conditional logit's log-likelihood, with its derivatives in the weights.
#pragma once

#include <cstdint>

#include "base/options.hpp"
#include "learning/choices.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// Whose scores the middle of the sandwich estimator multiplies.
enum class Scores : std::uint8_t { none, by_row, by_round };

struct Likelihood {
  double value = 0;
  Vector gradient;
  Matrix information;  // the Hessian, negated
  Matrix score_products;
};

Likelihood likelihood(const Choices& choices, const std::vector<View>& terms, View weights, Scores scores,
                      const Options& options);

}  // namespace gw
