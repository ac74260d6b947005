// Newton's method on finite differences, damped until a step gains, with a number held at an edge while the
// slope points beyond it.
#include "numerics/plane_search.hpp"

#include <algorithm>
#include <cmath>

namespace gw {
namespace {

constexpr double probe = 1e-3;

struct Quadratic {
  Pair slope;
  Pair bend;  // the second derivatives, negated
  double twist;

  // Of length 0 if the damping leaves no maximum.
  Pair step(double damping) const {
    const double a = bend[0] + damping;
    const double b = bend[1] + damping;
    const double determinant = a * b - twist * twist;
    if (a <= 0 || determinant <= 0) return {};
    return {(b * slope[0] - twist * slope[1]) / determinant, (a * slope[1] - twist * slope[0]) / determinant};
  }
};

Quadratic around(const std::function<double(Pair)>& function, const Peak& peak, Range side) {
  const auto rise = [&](double a, double b) {
    return function({peak.at[0] + a * probe, peak.at[1] + b * probe}) - peak.value;
  };
  const Pair ahead{rise(1, 0), rise(0, 1)};
  const Pair behind{rise(-1, 0), rise(0, -1)};
  Quadratic near{};
  near.twist =
      (ahead[0] + ahead[1] + behind[0] + behind[1] - rise(1, 1) - rise(-1, -1)) / (2 * probe * probe);
  for (Index i = 0; i < 2; ++i) {
    near.slope[i] = (ahead[i] - behind[i]) / (2 * probe);
    near.bend[i] = -(ahead[i] + behind[i]) / (probe * probe);
    if (peak.at[i] == (near.slope[i] > 0 ? side.highest : side.lowest)) {
      near.slope[i] = near.twist = 0;
      near.bend[i] = std::abs(near.bend[i]) + 1;
    }
  }
  return near;
}

}  // namespace

Peak climb(const std::function<double(Pair)>& function, Peak from, Range side, double negligible) {
  for (int iteration = 0; iteration < 200; ++iteration) {
    const Quadratic near = around(function, from, side);
    const double pull = std::abs(near.slope[0]) + std::abs(near.slope[1]);
    if (!std::isfinite(pull + near.twist)) break;
    const double before = from.value;
    for (double damping = 0; from.value == before && damping * negligible < pull * pull;
         damping = std::max(4 * damping, pull / 2)) {
      const Pair step = near.step(damping);
      if (const double length = std::abs(step[0]) + std::abs(step[1]); length == 0 || length > 2) continue;
      const Pair to{std::clamp(from.at[0] + step[0], side.lowest, side.highest),
                    std::clamp(from.at[1] + step[1], side.lowest, side.highest)};
      if (const double value = function(to); value > before) from = {to, value, false};
    }
    if (from.value - before <= negligible) return {from.at, from.value, true};
  }
  return {from.at, from.value, false};
}

}  // namespace gw
