#include "learning/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "numerics/elementary.hpp"

namespace gw {

Shape polynomial_shape(Index degree) {
  if (degree == 0) fail(GW_ERROR_INVALID_VALUE, "degree", "it must be at least 1");
  check_size("degree", degree, limits::degree);
  return {degree};
}

Shape lipschitz_shape(double lipschitz, double utility_error) {
  check_strictly_between("lipschitz", lipschitz, 0, infinity);
  check_strictly_between("utility_error", utility_error, 0, infinity);
  const double degree = std::max(std::ceil(12 * lipschitz / utility_error * (1 - 4 * epsilon)), 1.0);
  if (degree > limits::degree) {
    fail(GW_ERROR_TOO_LARGE, "utility_error",
         "{} is out of reach: it needs degree {} and so samples of {} strategies, and the limit is degree {}",
         utility_error, degree, 2 * degree + 1, limits::degree);
  }
  // Jackson's theorem, with Favard's constant.
  return {static_cast<Index>(degree), std::numbers::pi * lipschitz / (4 * (degree + 1)), utility_error};
}

// Bonferroni's inequality, with the normal tail beyond z at most its density over z.
double CurveAccuracy::reach(double confidence) const {
  check_strictly_between("confidence", confidence, 0, 1);
  const double odds = points * std::numbers::sqrt2 * std::numbers::inv_sqrtpi / (1 - confidence);
  double z = 1;
  for (int step = 0; step < 21; ++step)
    z = std::sqrt(std::max(2 * log(odds / z), 1.0));  // odd steps err high
  return z;
}

}  // namespace gw
