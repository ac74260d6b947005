#include "learning/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "numerics/student.hpp"

namespace gw {

namespace {

// With 8 rows a robust 95% interval holds in about 77% of simulations, and the model's own in 95%.
constexpr Index rows_for_robust_errors = 30;
constexpr Index rows_for_each_weight = 5;

bool has_any(const Uncertainty& uncertainty) {
  const Vector& errors = uncertainty.standard_errors;
  return std::any_of(errors.begin(), errors.end(), [](double error) { return !std::isnan(error); });
}

}  // namespace

Uncertainty Uncertainty::of(std::span<const Index> positions) const {
  Uncertainty part(positions.size());
  for (Index j = 0; j < positions.size(); ++j) {
    if (positions[j] >= standard_errors.size()) continue;
    part.standard_errors[j] = standard_errors[positions[j]];
    for (Index k = 0; k < positions.size(); ++k) {
      if (positions[k] < standard_errors.size())
        part.covariance(j, k) = covariance(positions[j], positions[k]);
    }
  }
  return part;
}

void Uncertainty::fill(std::span<const Index> kept, View units, const Matrix& in_units, double factor) {
  for (Index j = 0; j < kept.size(); ++j) {
    standard_errors[kept[j]] = std::sqrt(std::max(factor * in_units(j, j), 0.0)) * units[j];
    for (Index k = 0; k <= j; ++k)
      covariance(kept[k], kept[j]) = covariance(kept[j], kept[k]) =
          factor * in_units(j, k) * units[j] * units[k];
  }
}

void Uncertainty::fill(std::span<const Index> kept, std::span<const Term> terms, const Matrix& of_contrasts,
                       double factor) {
  Vector units;
  for (const Index j : kept) units.push_back(terms[j].scale);
  fill(kept, units, of_contrasts, factor);
}

const Uncertainty& Estimate::uncertainty(gw_variance variance) const {
  if (variance == GW_VARIANCE_MODEL) return by_model;
  if (variance == GW_VARIANCE_ROBUST) return robust;
  if (variance == GW_VARIANCE_CLUSTERED) return clustered;
  fail(GW_ERROR_INVALID_VALUE, "variance", "{} is not one of the GW_VARIANCE constants", variance);
}

gw_variance Estimate::preferred_variance() const {
  if (has_any(clustered)) return GW_VARIANCE_CLUSTERED;
  const bool enough = free_rows >= std::max(rows_for_robust_errors, rows_for_each_weight * weights.size());
  return enough && has_any(robust) ? GW_VARIANCE_ROBUST : GW_VARIANCE_MODEL;
}

double Estimate::freedom(gw_variance variance) const {
  return variance == GW_VARIANCE_CLUSTERED && clusters > 1 ? real(clusters - 1) : infinity;
}

void Estimate::widen_clustered_error(Index term) {
  for (const Uncertainty* other : {&by_model, &robust}) {
    if (!(other->standard_errors[term] > clustered.standard_errors[term])) continue;
    clustered.standard_errors[term] = other->standard_errors[term];
    clustered.covariance(term, term) = other->covariance(term, term);
  }
}

void warn_of_lone_targets(const Names& terms, Warnings& warnings) {
  if (terms.empty()) return;
  warnings.push_back(
      notice(GW_WARNING_TOO_FEW_ATTACKS, {},
             "the weight on {}{} rests on a single target, so no error can allow for what else "
             "is special about that place; do not carry it over to other targets",
             terms[0], terms.size() > 1 ? text(" (and {} more)", terms.size() - 1) : ""));
}

Vector p_values(const Estimate& estimate, gw_variance variance) {
  Vector values = estimate.uncertainty(variance).standard_errors;
  for (Index j = 0; j < values.size(); ++j)
    values[j] = student_two_tails(estimate.weights[j] / values[j], estimate.freedom(variance));
  return values;
}

Ends intervals(const Estimate& estimate, gw_variance variance, double confidence) {
  check_strictly_between("confidence", confidence, 0, 1);
  const Vector& errors = estimate.uncertainty(variance).standard_errors;
  const double reach = student_half_width(confidence, estimate.freedom(variance));
  Ends result{estimate.weights, estimate.weights};
  for (Index j = 0; j < errors.size(); ++j) {
    result.lower[j] -= reach * errors[j];
    result.upper[j] += reach * errors[j];
  }
  return result;
}

}  // namespace gw
