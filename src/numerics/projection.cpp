#include "numerics/projection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "numerics/arrays.hpp"
#include "numerics/pack.hpp"

namespace gw {
namespace {

struct Shifted {
  double total;
  double moving;  // how many of the values lie within their limits
};

// Over the values less the shift, each held between 0 and the cap. There are four sums, so that no addition
// waits for the one before.
Shifted sum_shifted(View values, double shift, double cap) {
  using Two = pack::Pack<2>;
  const auto add = [&]<class P>(P value, P& total, P& moving) {
    const P share = value - shift;
    const P held = pack::min(pack::max(share, P{}), pack::all<P>(cap));
    total += held;
    moving += held == share ? pack::all<P>(1) : P{};
  };
  std::array<Two, 2> totals{};
  std::array<Two, 2> moving{};
  Index i = 0;
  for (; i + 4 <= values.size(); i += 4) {
    add(pack::load<Two>(&values[i]), totals[0], moving[0]);
    add(pack::load<Two>(&values[i + 2]), totals[1], moving[1]);
  }
  const auto join = [](const std::array<Two, 2>& sums) {
    return (sums[0][0] + sums[0][1]) + (sums[1][0] + sums[1][1]);
  };
  Shifted shifted{join(totals), join(moving)};
  for (; i < values.size(); ++i) add(values[i], shifted.total, shifted.moving);
  return shifted;
}

}  // namespace

// The answer is clamp(value - shift, 0, cap) for one shift. Its sum is piecewise linear in the shift, so
// Newton's method within a bracket finds that in a few passes.
void project_onto_distributions(Span values, double cap, double guess) {
  constexpr int most_passes = 200;
  const auto [least, most] = range_of(values);
  Range bracket{least - cap, most};
  double shift = std::clamp(guess, bracket.lowest, bracket.highest);
  for (int pass = 0; pass < most_passes; ++pass) {
    const auto [total, moving] = sum_shifted(values, shift, cap);
    const double excess = total - 1;
    if (std::abs(excess) <= 64 * epsilon) break;
    (excess > 0 ? bracket.lowest : bracket.highest) = shift;
    const auto inside = [&](double x) { return x > bracket.lowest && x < bracket.highest; };
    double next = moving > 0 ? shift + excess / moving : infinity;
    if (next == shift) break;
    if (!inside(next)) next = bracket.lowest + bracket.width() / 2;
    if (!inside(next)) break;
    shift = next;
  }
  for (double& value : values) value = pack::min(pack::max(value - shift, 0.0), cap);
}

double best_capped_mean(Vector values, double cap) {
  const Index used = std::min(values.size(), static_cast<Index>(1 / cap) + 1);
  std::partial_sort(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(used), values.end(),
                    std::greater<>());
  double mean = 0;
  for (Index i = 0; i < used; ++i) mean += std::clamp(1 - real(i) * cap, 0.0, cap) * values[i];
  return mean;
}

}  // namespace gw
