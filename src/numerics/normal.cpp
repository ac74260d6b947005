#include "numerics/normal.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace gw {
namespace {

using NoPromotion = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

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
