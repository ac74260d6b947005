// The conditional logit's log-likelihood, with its derivatives in the weights.
#pragma once

#include "base/options.hpp"
#include "learning/choices.hpp"
#include "learning/likelihood.kernel.hpp"
#include "learning/target_numbers.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// The targets with `count` numbers from `first`.
struct TargetBatch {
  const TargetNumbers* numbers = nullptr;
  Index first = 0;
  Index count = 0;
};

struct Likelihood {
  double value = 0;
  Vector gradient;
  Matrix information;  // the Hessian, negated
  Matrix score_products;
  // The jackknife's s and the lower triangle of its H_t (see clusters.cpp), in a column for each target.
  Matrix by_target{};
};

// How many rows `by_target` has.
inline Index sums_by_target(Index terms) { return terms * (terms + 3) / 2; }

// The weights are on the terms' contrasts.
Likelihood likelihood(const Choices& choices, std::span<const Term> terms, View weights, Scores scores,
                      const Options& options, TargetBatch batch = {});

// Of a step in such weights. It changes no row's utility by more than twice this.
double length_of_step(View step);

// Robust errors are clustered by round where there are many rounds for so many terms, and else taken by row.
Scores robust_scores(const Choices& choices, Index terms);

// Its value alone, for weights in the terms' own units.
double log_likelihood(const Choices& choices, std::span<const Term> terms, Vector weights,
                      const Options& options);

}  // namespace gw
