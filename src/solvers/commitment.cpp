// One linear program for each of the follower's actions finds the best strategy to which that action is a
// best response. The most promising go first, and the rest are dropped as soon as they cannot do better.
#include "solvers/commitment.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "numerics/simplex.hpp"

namespace gw {
namespace {

// What the follower gains by each other action. Gains that only rounding tells from 0 are ties.
Matrix temptations(const Matrix& by_action, Index action) {
  const Range range = range_of(by_action.values());
  const double rounding =
      std::min(4 * epsilon * std::max(range.highest, -range.lowest), 1e-9 * range.width());
  Matrix gains(by_action.rows(), by_action.columns());
  for (Index k = 0; k < gains.rows(); ++k) {
    for (Index i = 0; i < gains.columns(); ++i) {
      const double gain = by_action(k, i) - by_action(action, i);
      const double own_rounding = 4 * epsilon * std::abs(by_action(k, i));
      gains(k, i) = std::abs(gain) <= std::min(rounding, own_rounding) ? 0 : gain;
    }
  }
  return gains;
}

}  // namespace

Commitment solve_commitment(const Matrix& leader, const Matrix& follower, const Options& options) {
  check_finite("leader", leader.values());
  check_finite("follower", follower.values());
  const Matrix own = transposed(leader);
  const Matrix theirs = transposed(follower);
  std::vector<std::pair<double, Index>> order;
  for (Index action = 0; action < own.rows(); ++action) order.emplace_back(-largest(own.row(action)), action);
  std::sort(order.begin(), order.end());

  const double margin = 1e-12 * range_of(leader.values()).width();
  Commitment best;
  for (Index tried = 0; tried < order.size() && -order[tried].first > best.value + margin; ++tried) {
    const Index action = order[tried].second;
    Optimum optimum = maximise_over_distributions(own.row(action), temptations(theirs, action),
                                                  best.value + margin, options.kernel);
    if (optimum.kind == Optimum::Kind::failed) {
      fail(GW_ERROR_INTERNAL, {"follower", action},
           "the linear program for this action is too ill-conditioned to solve");
    }
    if (optimum.kind == Optimum::Kind::found && optimum.value > best.value)
      best = {std::move(optimum.point), action, optimum.value};
    report_progress(options, static_cast<double>(tried + 1) / real(order.size()));
  }
  if (best.strategy.empty())
    fail(GW_ERROR_INTERNAL, "follower", "rounding left no action that is ever a best response");
  return best;
}

}  // namespace gw
