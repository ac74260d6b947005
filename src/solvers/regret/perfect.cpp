// If the attacker strikes at t, the regret is worst with t's reward R at its highest and all other targets at
// their lowest. Let the best plan then hold him to R - w. The others leave t some coverage c, which is
// concave and piecewise linear in w, and t's reward less its penalty must be s = w / c. The regret is w - x
// s. On each piece its maximum has a closed form, which may lie inside the penalty's interval; so has the
// least x that holds it to a given regret. Newton's method finds the lowest regret that the resources can pay
// for. O(n log n).
#include "solvers/regret/perfect.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "solvers/stackelberg.hpp"

namespace gw::regret {
namespace {

// Regrets below this are rounding.
constexpr double nothing = 64 * epsilon;

// w and s.
struct Threat {
  double drop;
  double spread;
};

// The resources that are left when every target, at its lowest payoffs, is held to a level.
class Leftover {
 public:
  Leftover(const Doubt& doubt, const Options& options) : doubt_(doubt) {
    const std::vector<Stakes> stakes = lowest_stakes();
    const double base = -solve_maximin(doubt.game_of(stakes), for_subproblem(options)).response.value;
    std::vector<std::pair<double, double>> onsets;
    for (Index t = 0; t < stakes.size(); ++t) {
      if (onset(t) > base && stakes[t].spread() > 0) onsets.emplace_back(onset(t), 1 / stakes[t].spread());
    }
    std::sort(onsets.begin(), onsets.end());
    levels_ = {base};
    for (const auto& [level, rate] : onsets) levels_.push_back(level);
    pieces_.resize(levels_.size(),
                   {std::min(doubt.game.resources(), real(stakes.size())) - doubt.game.committed(), 0});
    for (Index k = onsets.size(); k-- > 0;) {
      pieces_[k].rate = pieces_[k + 1].rate + onsets[k].second;
      pieces_[k].left = pieces_[k + 1].left - pieces_[k].rate * (levels_[k + 1] - levels_[k]);
    }
  }

  std::vector<Stakes> lowest_stakes() const {
    std::vector<Stakes> stakes;
    stakes.reserve(doubt_.targets());
    for (const Box& box : doubt_.boxes) stakes.push_back(box.corner(0));
    return stakes;
  }

  // `best_drop(K, b)` is the best w if c were K - b w throughout, with b > 0.
  template <class BestDrop>
  Threat threat_of(Index t, const BestDrop& best_drop) const {
    const Box& box = doubt_.boxes[t];
    const double reward = box.reward.highest;
    const Range spread{reward - box.penalty.highest, reward - box.penalty.lowest};
    const double most = doubt_.game.coverage_max(t);
    if (reward <= levels_[0]) return {reward - levels_[0], spread.lowest};
    const auto best_on = [&](Line line) {
      const auto drop_at = [&](double s) { return std::min(s * most, s * line.top / (1 + s * line.rate)); };
      const double free =
          line.rate > 0 ? std::max(best_drop(line.top, line.rate), (line.top - most) / line.rate) : infinity;
      return std::min(std::max(free, drop_at(spread.lowest)), drop_at(spread.highest));
    };

    // The regret is concave in the level, so the best piece is the first whose own best is not beyond it.
    Index first = 0;
    for (Index last = levels_.size() - 1; first < last;) {
      const Index middle = first + (last - first) / 2;
      if (reward > levels_[middle + 1] && best_on(line_of(t, middle)) < reward - levels_[middle + 1]) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    const Line line = line_of(t, first);
    const double drop = std::min(best_on(line), reward - levels_[first]);
    const double coverage = std::min(line.top - line.rate * drop, most);
    return {drop, coverage > 0 ? std::clamp(drop / coverage, spread.lowest, spread.highest) : spread.lowest};
  }

 private:
  struct Piece {
    double left;  // at its lower level
    double rate;  // of rise with the level
  };

  // K and b.
  struct Line {
    double top;
    double rate;
  };

  // The level below which a target needs more than its least coverage.
  double onset(Index t) const { return doubt_.boxes[t].corner(0).loss(doubt_.game.coverage_min(t)); }

  // What is left over on a piece, with what t itself would have taken.
  Line line_of(Index t, Index piece) const {
    const double spread = doubt_.boxes[t].corner(0).spread();
    const double own = onset(t) > levels_[piece] && spread > 0 ? 1 / spread : 0;
    const double coverage =
        std::max(pieces_[piece].left, 0.0) + doubt_.game.coverage_min(t) + own * (onset(t) - levels_[piece]);
    const double rate = std::max(pieces_[piece].rate - own, 0.0);
    return {coverage + rate * (doubt_.boxes[t].reward.highest - levels_[piece]), rate};
  }

  const Doubt& doubt_;
  Vector levels_;  // where the pieces start, from the lowest that can be afforded
  std::vector<Piece> pieces_;
};

struct Need {
  double coverage = 0;
  double slope = 0;  // how fast it falls as the regret rises
};

// Writes the least coverage that holds every target's regret to this, which is above 0.
Need hold_to(const Doubt& doubt, const Leftover& leftover, double regret, Vector& coverage, Index threads) {
  Vector slopes(coverage.size());
  parallel_for(coverage.size(), 4096, threads, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) {
      const Threat threat =
          leftover.threat_of(t, [&](double top, double rate) { return std::sqrt(top * regret / rate); });
      const double wanted =
          threat.drop > regret && threat.spread > 0 ? (threat.drop - regret) / threat.spread : 0;
      coverage[t] = std::clamp(wanted, doubt.game.coverage_min(t), doubt.game.coverage_max(t));
      slopes[t] = coverage[t] > doubt.game.coverage_min(t) ? 1 / threat.spread : 0;
    }
  });
  return {sum(coverage), sum(slopes)};
}

Vector minimax_plan(const Doubt& doubt, const Leftover& leftover, const Options& options) {
  Vector coverage(doubt.targets());
  Work work(options, 1, 10);  // only reports: stopping early would leave no plan
  double regret = nothing / 4;
  for (double nudge = epsilon;; nudge *= 1.5) {
    const Need need = hold_to(doubt, leftover, regret, coverage, options.threads);
    work.spend();
    const double excess = need.coverage - doubt.game.resources();
    if (excess <= 0 || need.slope == 0) return coverage;
    regret += std::max(excess / need.slope, nudge * regret);
  }
}

Regret worst_case(const Doubt& doubt, const Leftover& leftover, Vector coverage) {
  Index struck = 0;
  double worst = -infinity;
  double spread = 0;
  for (Index t = 0; t < coverage.size(); ++t) {
    const double x = std::min(coverage[t], doubt.game.coverage_max(t));
    const Threat threat =
        leftover.threat_of(t, [&](double top, double rate) { return (top - std::sqrt(x * top)) / rate; });
    if (const double regret = threat.drop - coverage[t] * threat.spread; regret > worst) {
      worst = regret;
      struck = t;
      spread = threat.spread;
    }
  }
  std::vector<Stakes> stakes = leftover.lowest_stakes();
  const Box& box = doubt.boxes[struck];
  stakes[struck] = {box.reward.highest,
                    std::clamp(box.reward.highest - spread, box.penalty.lowest, box.penalty.highest)};
  for (const Index corner : {Index{2}, Index{3}}) {
    if (spread == box.corner(corner).spread()) stakes[struck] = box.corner(corner);
  }
  if (worst < nothing) worst = 0;
  return doubt.result(std::move(coverage), stakes, worst, worst, worst);
}

}  // namespace

Regret perfect_minimax(const Doubt& doubt, const Options& options) {
  const Leftover leftover(doubt, options);
  return worst_case(doubt, leftover, minimax_plan(doubt, leftover, options));
}

Regret perfect_max_regret(const Doubt& doubt, View coverage, const Options& options) {
  Regret regret = worst_case(doubt, Leftover(doubt, options), {coverage.begin(), coverage.end()});
  regret.lower_bound = std::min(perfect_minimax(doubt, options).value, regret.value);
  return regret;
}

}  // namespace gw::regret
