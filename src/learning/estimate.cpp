#include "learning/estimate.hpp"

#include "numerics/normal.hpp"

namespace gw {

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

Intervals intervals(const Estimate& estimate, gw_variance variance, double confidence) {
  if (const bool share = confidence > 0 && confidence < 1; !share) {
    fail(GW_ERROR_INVALID_VALUE, "confidence", "{} is not strictly between 0 and 1", confidence);
  }
  const Vector& errors = estimate.uncertainty(variance).standard_errors;
  const double reach = normal_half_width(confidence);
  Intervals result{estimate.weights, estimate.weights};
  for (Index j = 0; j < errors.size(); ++j) {
    result.lower[j] -= reach * errors[j];
    result.upper[j] += reach * errors[j];
  }
  return result;
}

}  // namespace gw
