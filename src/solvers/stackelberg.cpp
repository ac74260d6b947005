// Strong Stackelberg equilibrium, maximin and MATCH of a security game.
//
// The coverage needed to hold the attacker to a utility falls as that utility rises, so the lowest one that
// the resources can pay for fixes the plan. That need is convex and piecewise linear, and Newton's method
// from below finds the level exactly without sorting: O(n) a step, and about ten steps.
#include "solvers/stackelberg.hpp"

#include <algorithm>
#include <cmath>

#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

// In the payoffs' own units. Beyond it, rounding in the coverage would decide the guarantee.
constexpr double largest_beta = 1e8;

// The attacker's utility at a target is `uncovered - spread * x`, in a unit near the range of his payoffs
// and from the highest of them.
class Lines {
 public:
  Lines(View uncovered, View covered, double origin, double unit)
      : uncovered_(uncovered), covered_(covered), origin_(origin), scale_(1 / unit) {}

  double uncovered(Index t) const { return (uncovered_[t] - origin_) * scale_; }
  double spread(Index t) const { return (uncovered_[t] - covered_[t]) * scale_; }
  double at(Index t, double coverage) const { return uncovered(t) - spread(t) * coverage; }

 private:
  View uncovered_;
  View covered_;
  double origin_;
  double scale_;
};

struct Need {
  double coverage = 0;
  double slope = 0;  // how fast it falls as the level rises
};

// Writes the least coverage that holds every target to `level`.
Need hold_to(const Game& game, const Lines& lines, double level, Vector& coverage) {
  const auto part = [&](Index begin, Index end) {
    Need need;
    for (Index t = begin; t < end; ++t) {
      const double inverse = 1 / std::max(lines.spread(t), 1e-290);
      const double wanted = (lines.uncovered(t) - level) * inverse;
      coverage[t] = std::min(std::max(game.coverage_min(t), wanted), game.coverage_max(t));
      need.coverage += coverage[t];
      need.slope += inverse * static_cast<double>(coverage[t] > game.coverage_min(t));
    }
    return need;
  };
  const auto join = [](Need a, Need b) { return Need{a.coverage + b.coverage, a.slope + b.slope}; };
  return pairwise(0, game.targets(), 64, part, join);
}

struct Held {
  Vector coverage;
  double level;
  double unspent;
};

Held hold_to_lowest_affordable_level(const Game& game, const Lines& lines, const Options& options) {
  Held held{Vector(game.targets()), -infinity, 0};
  for (Index t = 0; t < game.targets(); ++t)
    held.level = std::max(held.level, lines.at(t, game.coverage_max(t)));

  Work work(options, 1, 10);  // only reports: stopping early would leave no plan
  for (double nudge = epsilon;; nudge *= 1.25) {
    const Need need = hold_to(game, lines, held.level, held.coverage);
    work.spend();
    held.unspent = game.resources() - need.coverage;
    if (held.unspent >= 0 || need.slope == 0) return held;
    held.level += std::max({-held.unspent / need.slope, nudge * std::abs(held.level), 1e-300});
  }
}

// Covering the attacked target further drives the attacker off it, unless he is indifferent to being caught
// there. Gives what is left to such a target, if that beats every other best response.
void top_up_if_attacker_is_indifferent(const Game& game, const Lines& lines, double tie, Held& held) {
  const Payoffs defender = game.defender();
  double best_value = -infinity;
  Index best = 0;
  double best_coverage = held.coverage[0];
  for (Index t = 0; t < game.targets(); ++t) {
    double coverage = held.coverage[t];
    if (lines.at(t, coverage) < held.level - tie) continue;
    const double topped_up = std::min(coverage + std::max(held.unspent, 0.0), game.coverage_max(t));
    if (lines.spread(t) <= tie && lines.at(t, topped_up) >= held.level - tie) coverage = topped_up;
    if (const double value = defender_utility(defender, t, coverage); value > best_value) {
      best_value = value;
      best = t;
      best_coverage = coverage;
    }
  }
  held.coverage[best] = best_coverage;
}

}  // namespace

Plan solve_stackelberg(const Game& game, const Options& options) {
  const Range range = game.attacker_range();
  const double unit = binary_unit(range.width());
  const Lines lines(game.attacker().reward, game.attacker().penalty, range.highest, unit);
  Held held = hold_to_lowest_affordable_level(game, lines, options);
  top_up_if_attacker_is_indifferent(game, lines, tie_tolerance * range.width() / unit, held);
  Response response = rational_response(game, held.coverage);
  return exact_plan(std::move(held.coverage), std::move(response));
}

// The same, against an attacker whose utility is the defender's loss.
Plan solve_maximin(const Game& game, const Options& options) {
  const Range range = game.defender_range();
  const Lines lines(game.defender().penalty, game.defender().reward, range.lowest,
                    -binary_unit(range.width()));
  Held held = hold_to_lowest_affordable_level(game, lines, options);
  Response response = worst_response(game, held.coverage);
  return exact_plan(std::move(held.coverage), std::move(response));
}

// The guarantee is min(Ud - beta Ua) + beta max(Ua). The least coverage that lifts the first part to a level
// costs the second part less than that gains, so the answer is maximin for Ud - beta Ua, with nothing more
// spent.
Plan solve_match(const Game& game, double beta, const Options& options) {
  const Range hers = game.defender_range();
  const Range his = game.attacker_range();
  const double her_unit = binary_unit(hers.width());
  const double his_unit = binary_unit(his.width());
  const double scaled_beta = beta * his_unit / her_unit;
  const auto loss = [&](View defender, View attacker) {
    Vector losses(game.targets());
    for (Index t = 0; t < losses.size(); ++t) {
      losses[t] = std::min(scaled_beta, largest_beta) * ((attacker[t] - his.highest) / his_unit) -
                  (defender[t] - hers.lowest) / her_unit;
    }
    return losses;
  };
  const Vector uncovered = loss(game.defender().penalty, game.attacker().reward);
  const Vector covered = loss(game.defender().reward, game.attacker().penalty);
  Held held = hold_to_lowest_affordable_level(game, Lines(uncovered, covered, 0, 1), options);
  Response response = match_response(game, beta, held.coverage);
  if (scaled_beta <= largest_beta || his.width() == 0)
    return exact_plan(std::move(held.coverage), std::move(response));

  // No beta guarantees more than the equilibrium.
  const Plan equilibrium = solve_stackelberg(game, for_subproblem(options));
  return bounded_plan(std::move(held.coverage), std::move(response),
                      {hers, equilibrium.bound - hers.lowest, false}, options.tolerance.value_or(1e-5));
}

}  // namespace gw
