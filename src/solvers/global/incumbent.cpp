// Turns the relaxation's mixture of two choices into feasible plans, and keeps the best plan seen.
//
// Three plans are tried: the choice that is within the resources; every target moved the same share of the
// way to the other choice; and the longest moves made in full, with one made in part. Each is valued exactly,
// so the bound does not depend on how good these guesses are. O(n log n).
#include "solvers/global/incumbent.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw::global {

Incumbent::Incumbent(const Game& game, const Curves& curves, const Options& options)
    : game_(game), curves_(curves), kernel_(options.kernel), threads_(options.threads) {
  Vector coverage = game.least_coverage();
  const double each = (game.resources() - game.committed()) / real(game.targets());
  for (Index t = 0; t < coverage.size(); ++t)
    coverage[t] = std::min(coverage[t] + each, game.coverage_max(t));
  offer(std::move(coverage), {});
}

// Takes what rounding overspent from the target with most to give, sparing those at their limits if it can.
void Incumbent::trim(Vector& coverage) const {
  const double resources = std::max(game_.resources(), game_.committed());
  for (double total = sum(coverage); total > resources; total = sum(coverage)) {
    const double cut = total - resources + epsilon * total;
    const auto room = [&](Index t) { return coverage[t] - game_.coverage_min(t); };
    const auto merit = [&](Index t) {
      return room(t) + (room(t) > cut && coverage[t] < game_.coverage_max(t) ? 1 : 0);
    };
    Index giver = 0;
    double most = merit(0);
    for (Index t = 1; t < coverage.size(); ++t) {
      if (merit(t) <= most) continue;
      most = merit(t);
      giver = t;
    }
    coverage[giver] = std::max(coverage[giver] - cut, game_.coverage_min(giver));
  }
}

void Incumbent::offer(Vector coverage, const Mixture& known) {
  trim(coverage);
  const Payoffs defender = game_.defender();
  Vector weights(coverage.size());
  Vector heights(coverage.size());
  parallel_for(coverage.size(), points_worth_a_thread, threads_, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) {
      const bool is_known = !known.under.picks.empty() && known.under.picks[t].coverage == coverage[t];
      weights[t] = is_known ? known.under.picks[t].utility : curves_.at(t, coverage[t]).utility;
      heights[t] = game_.height_of(defender, t, coverage[t]);
    }
  });
  const double top = largest(weights, kernel_);
  softmax(weights, kernel_);
  if (const double value = dot(weights, heights, kernel_) / game_.defender_range().width(); value > value_) {
    value_ = value;
    top_ = top;
    coverage_ = std::move(coverage);
  }
}

void Incumbent::try_rounding(const Mixture& mixture) {
  const auto& [under, over, share, ended_over] = mixture;
  if (under.picks.empty()) return;
  Vector whole(under.picks.size());
  std::ranges::transform(under.picks, whole.begin(), &Pick::coverage);
  offer(whole, mixture);
  if (over.picks.empty()) return;

  // Where the curves are concave, every target can go the same share of its way.
  Vector even = whole;
  std::vector<std::pair<double, Index>> rises;
  double spare = game_.resources() - under.coverage;
  for (Index t = 0; t < whole.size(); ++t) {
    const double to = over.picks[t].coverage;
    const double rise = to - whole[t];
    even[t] = std::clamp(whole[t] + share * rise, std::min(whole[t], to), std::max(whole[t], to));
    if (rise > 0) rises.emplace_back(-rise, t);
    if (rise < 0) {
      whole[t] = to;
      spare -= rise;
    }
  }
  offer(std::move(even), mixture);

  // Elsewhere it is better to make the longest moves that fit, and only one in part.
  std::sort(rises.begin(), rises.end());
  Index partial = whole.size();
  for (const auto& [negated_rise, t] : rises) {
    if (-negated_rise <= spare) {
      whole[t] = over.picks[t].coverage;
      spare += negated_rise;
    } else if (partial == whole.size()) {
      partial = t;
    }
  }
  if (partial < whole.size())
    whole[partial] = std::min(whole[partial] + std::max(spare, 0.0), over.picks[partial].coverage);
  offer(std::move(whole), mixture);
}

}  // namespace gw::global
