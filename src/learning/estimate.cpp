#include "learning/estimate.hpp"

#include "base/checks.hpp"
#include "numerics/normal.hpp"

namespace gw {

Uncertainty Uncertainty::first(Index terms) const {
  Uncertainty part(terms);
  for (Index j = 0; j < terms; ++j) {
    part.standard_errors[j] = standard_errors[j];
    for (Index k = 0; k < terms; ++k) part.covariance(j, k) = covariance(j, k);
  }
  return part;
}

const Uncertainty& Estimate::uncertainty(gw_variance variance) const {
  if (variance == GW_VARIANCE_MODEL) return by_model;
  if (variance == GW_VARIANCE_ROBUST) return robust;
  fail(GW_ERROR_INVALID_VALUE, "variance", "{} is neither GW_VARIANCE_MODEL nor GW_VARIANCE_ROBUST",
       variance);
}

Vector p_values(const Estimate& estimate, gw_variance variance) {
  Vector values = estimate.uncertainty(variance).standard_errors;
  for (Index j = 0; j < values.size(); ++j) values[j] = normal_two_tails(estimate.weights[j] / values[j]);
  return values;
}

Ends intervals(const Estimate& estimate, gw_variance variance, double confidence) {
  check_strictly_between("confidence", confidence, 0, 1);
  const Vector& errors = estimate.uncertainty(variance).standard_errors;
  const double reach = normal_half_width(confidence);
  Ends result{estimate.weights, estimate.weights};
  for (Index j = 0; j < errors.size(); ++j) {
    result.lower[j] -= reach * errors[j];
    result.upper[j] += reach * errors[j];
  }
  return result;
}

}  // namespace gw
