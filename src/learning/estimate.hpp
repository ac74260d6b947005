// Fitted weights, and how sure they are.
#pragma once

#include "base/error.hpp"
#include "learning/choices.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// NaN where unknown. In an extreme unit a variance can overflow where its root does not, so both are kept.
struct Uncertainty {
  explicit Uncertainty(Index terms) : standard_errors(terms, unknown), covariance(terms, terms, unknown) {}

  // Of the terms at some positions. Any position beyond them gives NaN.
  Uncertainty of(std::span<const Index> positions) const;
  // From `factor` times a covariance of the kept terms' weights, each in its own unit. Only the lower
  // triangle is read.
  void fill(std::span<const Index> kept, View units, const Matrix& in_units, double factor);
  // The same in the units of their contrasts.
  void fill(std::span<const Index> kept, std::span<const Term> terms, const Matrix& of_contrasts,
            double factor);

  Vector standard_errors;
  Matrix covariance;
};

struct Estimate {
  explicit Estimate(Index terms) : weights(terms), by_model(terms), robust(terms), clustered(terms) {}

  const Uncertainty& uncertainty(gw_variance variance) const;
  // The kind of variance to show.
  gw_variance preferred_variance() const;
  // The degrees of freedom of its intervals, which are infinite for the normal distribution.
  double freedom(gw_variance variance) const;
  // A few targets cannot show how much targets differ. So the clustered error of a weight that rests on them
  // is raised to the larger of its other errors.
  void widen_clustered_error(Index term);
  // Counts only the parameters that the data identifies.
  void set_likelihood(double value, Index parameters) {
    log_likelihood = value;
    aic = 2 * (static_cast<double>(parameters) - value);
  }

  Vector weights;
  Uncertainty by_model;
  Uncertainty robust;
  Uncertainty clustered;
  Index clusters = 0;   // behind the clustered errors
  Index free_rows = 0;  // less one for each round and each free effect
  double log_likelihood = 0;
  double aic = 0;
  gw_outcome outcome = GW_OUTCOME_CONVERGED;
  Warnings warnings;
};

// Whether some targets recur, and are enough to estimate a covariance of so many weights.
inline bool can_cluster(Index targets, Index rows, Index weights) {
  return rows > targets && targets > weights + 1;
}

// For the weights that one target all but decides, if there are any.
void warn_of_lone_targets(const Names& terms, Warnings& warnings);

Vector p_values(const Estimate& estimate, gw_variance variance);

struct Ends {
  Vector lower;
  Vector upper;
};
Ends intervals(const Estimate& estimate, gw_variance variance, double confidence);

}  // namespace gw
