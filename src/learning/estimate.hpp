// Fitted weights, and how sure they are.
#pragma once

#include "base/error.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// NaN where unknown. In an extreme unit a variance can overflow where its root does not, so both are kept.
struct Uncertainty {
  explicit Uncertainty(Index terms) : standard_errors(terms, unknown), covariance(terms, terms, unknown) {}

  // Of the first few terms.
  Uncertainty first(Index terms) const;

  Vector standard_errors;
  Matrix covariance;
};

struct Estimate {
  explicit Estimate(Index terms) : weights(terms), by_model(terms), robust(terms) {}

  const Uncertainty& uncertainty(gw_variance variance) const;
  // Counts only the parameters that the data identifies.
  void set_likelihood(double value, Index parameters) {
    log_likelihood = value;
    aic = 2 * (static_cast<double>(parameters) - value);
  }

  Vector weights;
  Uncertainty by_model;
  Uncertainty robust;
  double log_likelihood = 0;
  double aic = 0;
  gw_outcome outcome = GW_OUTCOME_CONVERGED;
  Warnings warnings;
};

Vector p_values(const Estimate& estimate, gw_variance variance);

struct Ends {
  Vector lower;
  Vector upper;
};
Ends intervals(const Estimate& estimate, gw_variance variance, double confidence);

}  // namespace gw
