// A secant search for the subsidy at which a patrol's advantage is 0. Each probe stands just to one side of
// the estimate, so that two of them end the search, and the bounds are refined only when a probe is
// undecided.
#include "planners/restless/whittle.hpp"

#include <algorithm>
#include <cmath>

#include "planners/restless/value_bounds.hpp"

namespace gw::restless {
namespace {

constexpr int most_probes = 400;

struct Probe {
  double subsidy;
  double advantage;
  double doubt;
};

Range scaled_index(const ScaledArm& arm, View belief, double guess, double error, const Options& options) {
  ValueBounds bounds(arm, belief, options);
  Range index = arm.subsidies();
  Probe last{guess, 0, infinity};
  double fall = 1;  // of the advantage, as the subsidy rises
  double slack = 1.0 / 16;
  double stride = 1;
  double subsidy = guess;
  for (int probe = 1;; ++probe) {
    const ActionValues values = bounds.at(subsidy, slack);
    const Range advantage = values.advantage();
    const bool above = advantage.lowest > 0;
    const bool below = advantage.highest <= 0;
    if (above) index.lowest = subsidy;
    if (below) index.highest = subsidy;
    if (index.width() <= 2 * error || bounds.exhausted() || probe == most_probes) return index;

    const Probe now{subsidy, values.likely_advantage(), advantage.width()};
    const double change = last.advantage - now.advantage;
    const bool measured = subsidy != last.subsidy && 4 * std::abs(change) > now.doubt + last.doubt;
    if (measured) fall = std::clamp(change / (subsidy - last.subsidy), fall / 8, fall * 8);
    const bool crawling =
        now.advantage * last.advantage > 0 && 2 * std::abs(now.advantage) > std::abs(last.advantage);
    stride = crawling && !measured ? std::min(2 * stride, 64.0) : 1;
    last = now;
    if (!above && !below) bounds.refine();
    slack = advantage.width() / (above || below ? 4 : 8);

    const double estimate = subsidy + stride * now.advantage / fall;
    if (estimate < index.lowest || estimate > index.highest) {
      subsidy = middle_of(index);
    } else if (estimate - index.lowest > index.highest - estimate) {
      subsidy = std::min(estimate - 0.95 * error, index.highest - 1.99 * error);
    } else {
      subsidy = std::max(estimate + 0.95 * error, index.lowest + 1.99 * error);
    }
    if (subsidy <= index.lowest || subsidy >= index.highest) subsidy = middle_of(index);
  }
}

}  // namespace

Range whittle_index(const Arm& arm, View belief, double discount, double error, const Options& options) {
  const ScaledArm scaled(arm, discount);
  const double gain = arm.gain(belief);
  if (scaled.flat || discount == 0) return {gain, gain};
  const Range index = scaled_index(scaled, belief, scaled.scaled(gain), error / scaled.unit, options);
  return {scaled.unscaled(index.lowest), scaled.unscaled(index.highest)};
}

}  // namespace gw::restless
