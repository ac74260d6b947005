#include "planners/restless/scaled_arm.hpp"

#include "numerics/arrays.hpp"

namespace gw::restless {

ScaledArm::ScaledArm(const Arm& arm, double discount_factor) : discount(discount_factor) {
  const Range range = range_of(arm.gains());
  flat = range.width() < 1e-300;
  origin = range.lowest;
  unit = flat ? 1 : range.width();
  for (const double gain : arm.gains()) gains.push_back(scaled(gain));

  moves_.assign(arm.passive().values().begin(), arm.passive().values().end());
  for (Index level = 0; level < arm.levels(); ++level) {
    const Index start = moves_.size();
    for (Index s = 0; s < states(); ++s) {
      for (const double move : arm.active().row(s)) moves_.push_back(arm.observation()(s, level) * move);
    }
    if (largest(View(moves_).subspan(start)) == 0) moves_.resize(start);
  }
}

void ScaledArm::follow(const double* belief, Index branch, double* next) const {
  const double* matrix = moves(branch);
  for (Index to = 0; to < states(); ++to) {
    double share = 0;
    for (Index s = 0; s < states(); ++s) share += belief[s] * matrix[s * states() + to];
    next[to] = share;
  }
}

double ScaledArm::rounding() const {
  return 4 * epsilon * static_cast<double>(states() * branches()) / ((1 - discount) * (1 - discount));
}

}  // namespace gw::restless
