#include "numerics/normal.hpp"

// Boost includes <iostream> without using it, which would open the standard streams when the library loads.
#define _GLIBCXX_IOSTREAM  // NOLINT(bugprone-reserved-identifier)
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace gw {
namespace {

// Boost's errors would bring in streams and the locale, and the arguments have been checked.
using namespace boost::math::policies;
using NoPromotion = policy<promote_double<false>, domain_error<ignore_error>, overflow_error<ignore_error>>;

}  // namespace

double normal_two_tails(double z) {
  if (std::isnan(z)) return z;
  if (std::isinf(z)) return 0;
  return boost::math::erfc(std::abs(z) / std::numbers::sqrt2, NoPromotion());
}

double normal_half_width(double share) {
  return std::numbers::sqrt2 * boost::math::erf_inv(share, NoPromotion());
}

}  // namespace gw
