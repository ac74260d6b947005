#include "solvers/plan.hpp"

#include <algorithm>
#include <cmath>

namespace gw {

Plan bounded_plan(Vector coverage, Response response, const Proof& proof, double tolerance) {
  Plan plan = exact_plan(std::move(coverage), std::move(response));
  const double value = plan.response.value;
  const double bound = proof.range.lowest + proof.height;
  if (bound > value) plan.bound = std::nextafter(bound, infinity);

  // Payoffs far from 0 may have no two doubles within the tolerance of each other.
  const double resolution = 4 * epsilon * std::abs(value);
  if (plan.bound - value > std::max(tolerance * proof.range.width(), resolution)) {
    plan.outcome = GW_OUTCOME_LIMIT;
    plan.warnings.push_back(
        notice(GW_WARNING_STOPPED_EARLY, {}, "the {} ran out; another plan may earn up to {:.3g} more",
               proof.exhausted ? "work limit or the memory limit" : "precision", plan.bound - value));
  }
  return plan;
}

}  // namespace gw
