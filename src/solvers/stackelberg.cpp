// Strong Stackelberg equilibrium, maximin and MATCH of a security game.
//
// To hold the attacker's utility at a target to a level L takes the coverage (reward - L) / (reward -
// penalty), within that target's limits. The sum of these falls as L rises, so the lowest L that the
// resources can pay for fixes the plan. This is the idea of ORIGAMI (Kiekintveld and others, 2009), which
// sorts the targets. The sum is convex and piecewise linear, so Newton's method from below finds L exactly
// without sorting: O(n) a step, and about ten steps. One more pass proves the level (level.cpp), so that
// rounding never passes for an optimum.
#include "solvers/stackelberg.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "solvers/level.hpp"

namespace gw {
namespace {

// In the payoffs' own units. Beyond it, rounding in the coverage would decide the guarantee.
constexpr double largest_beta = 1e8;
// The share of the defender's range that counts as optimal when rounding leaves a gap.
constexpr double default_gap = 1e-5;

struct Need {
  double coverage = 0;
  double slope = 0;  // how fast it falls as the level rises
};

// Writes the least coverage that holds every target to `level`.
Need hold_to(const Game& game, const Lines& lines, double level, Vector& coverage) {
  const auto part = [&](Index begin, Index end) {
    Need need;
    for (Index t = begin; t < end; ++t) {
      const double inverse = 1 / std::max(lines.spread(t), least_invertible_spread);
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

// What the defender earns at the best response that suits her most.
struct Earnings {
  double planned = -infinity;
  double most = -infinity;  // at the exact level
};

// Covering the attacked target further drives the attacker off it, unless he is indifferent to being caught
// there. Gives what is left to such a target, if that beats every other best response.
Earnings top_up_if_attacker_is_indifferent(const Game& game, const Lines& lines, const Level& level,
                                           double tie, double unspent, Vector& plan) {
  Vector least(plan.size());
  for (Index t = 0; t < plan.size(); ++t) least[t] = coverage_to_hold(game, lines, t, level.reached).lowest;
  const double most_unspent = std::max(game.resources() - sum(least) * (1 - 4 * epsilon), 0.0);

  const Payoffs defender = game.defender();
  const auto is_tied = [&](Index t, double x) { return lines.enclosed(t, x).highest >= level.proved - tie; };
  Earnings earnings;
  Index best = 0;
  double best_coverage = plan[0];
  for (Index t = 0; t < game.targets(); ++t) {
    if (!is_tied(t, game.coverage_min(t))) continue;
    const double topped_up = std::min(plan[t] + std::max(unspent, 0.0), game.coverage_max(t));
    const double coverage = lines.spread(t) <= tie && is_tied(t, topped_up) ? topped_up : plan[t];
    if (const double value = defender_utility(defender, t, coverage); value > earnings.planned) {
      earnings.planned = value;
      best = t;
      best_coverage = coverage;
    }
    const double bearable =
        lines.spread(t) > 0 ? coverage_to_hold(game, lines, t, level.proved).highest : game.coverage_max(t);
    const double most = std::min(bearable, least[t] + most_unspent);
    earnings.most = std::max(earnings.most, defender_utility(defender, t, most));
  }
  plan[best] = best_coverage;
  return earnings;
}

// No plan earns more, even if the attacker takes the defender's choice of all the targets within `tie` of his
// best.
double most_with_ties(const Game& game, const Lines& lines, const Level& level, double tie) {
  const Payoffs defender = game.defender();
  const double spare = std::max(game.resources() - game.committed(), 0.0);
  double most = -infinity;
  for (Index t = 0; t < game.targets(); ++t) {
    if (lines.enclosed(t, game.coverage_min(t)).highest < level.proved - tie) continue;
    most = std::max(
        most, defender_utility(defender, t, std::min(game.coverage_min(t) + spare, game.coverage_max(t))));
  }
  return most;
}

Lines exact_lines(const Game& game) {
  const Range range = game.attacker_range();
  return {game.attacker().reward, game.attacker().penalty, exact_origin(range), binary_unit(range.width())};
}

// The lines of beta Ua - Ud, in a unit near the defender's range and from the given origins. Each end is
// lowered by `allowance` times the size of its terms.
class MatchLosses {
 public:
  MatchLosses(const Game& game, double scaled_beta, double his_origin, double her_origin, double allowance)
      : uncovered_(game.targets()), covered_(game.targets()) {
    const double his_scale = 1 / binary_unit(game.attacker_range().width());
    const double her_scale = 1 / binary_unit(game.defender_range().width());
    const auto loss = [&](double hers, double his) {
      const double gain = scaled_beta * ((his - his_origin) * his_scale);
      const double earned = (hers - her_origin) * her_scale;
      return gain - earned - allowance * (std::abs(gain) + std::abs(earned));
    };
    const Payoffs attacker = game.attacker();
    const Payoffs defender = game.defender();
    for (Index t = 0; t < game.targets(); ++t) uncovered_[t] = loss(defender.penalty[t], attacker.reward[t]);
    for (Index t = 0; t < game.targets(); ++t)
      covered_[t] = std::min(loss(defender.reward[t], attacker.penalty[t]), uncovered_[t]);
  }

  Lines lines() const { return {uncovered_, covered_, 0, 1}; }

 private:
  Vector uncovered_;
  Vector covered_;
};

// Holds the exact guarantee of a plan.
Range match_guarantee(const Game& game, double scaled_beta, View coverage) {
  const Lines his = exact_lines(game);
  Range best{-infinity, -infinity};
  for (Index t = 0; t < coverage.size(); ++t) {
    const Range utility = his.enclosed(t, coverage[t]);
    best = {std::max(best.lowest, utility.lowest), std::max(best.highest, utility.highest)};
  }
  const Payoffs defender = game.defender();
  const double rate = scaled_beta * binary_unit(game.defender_range().width());
  Range guarantee{infinity, infinity};
  for (Index t = 0; t < coverage.size(); ++t) {
    const Range utility = his.enclosed(t, coverage[t]);
    const auto allowed = [&](double lead) {
      return defender_utility(defender, t, coverage[t]) + (lead > 0 ? rate * lead : 0);
    };
    guarantee = {std::min(guarantee.lowest, allowed(best.lowest - utility.highest)),
                 std::min(guarantee.highest, allowed(best.highest - utility.lowest))};
  }
  return guarantee;
}

// Returns a guarantee that no plan exceeds, and replaces the plan if a slower search does better.
double certify_match(const Game& game, double scaled_beta, Vector& coverage) {
  const double origin = exact_origin(game.defender_range());
  const MatchLosses losses(game, scaled_beta, exact_origin(game.attacker_range()), origin, 2 * epsilon);
  const Lines lines = losses.lines();
  Vector other = coverage;
  const Level level = certify_level(game, lines, other);
  if (level.replaced &&
      match_guarantee(game, scaled_beta, other).lowest > match_guarantee(game, scaled_beta, coverage).highest)
    coverage = std::move(other);

  const Lines his = exact_lines(game);
  double best = -infinity;
  for (Index t = 0; t < game.targets(); ++t)
    best = std::max(best, his.enclosed(t, coverage_to_hold(game, lines, t, level.proved).lowest).highest);
  const double height = scaled_beta * best - level.proved + 2 * epsilon * std::abs(scaled_beta * best);
  return origin + height * binary_unit(game.defender_range().width());
}

// Whether a bound differs from the value by no more than rounding, at the value's own size or at that of the
// finest detail of the defender's payoffs.
bool meets(const Game& game, double bound, double value, double share = rounding_share) {
  const double origin = exact_origin(game.defender_range());
  const double gap = bound - value - 4 * epsilon * std::abs(value);
  return gap <= share * std::abs(value - origin) ||
         gap <= share * finest_detail({game.defender().reward, game.defender().penalty, origin, 1},
                                      game.targets());
}

Plan certified_plan(const Game& game, Vector coverage, Response response, double bound,
                    const Options& options) {
  bound = std::min(bound, game.defender_range().highest);
  if (has_one_plan(game) || meets(game, bound, response.value))
    return exact_plan(std::move(coverage), std::move(response));
  return plan_below(std::move(coverage), std::move(response), bound, game.defender_range(),
                    options.tolerance.value_or(default_gap));
}

// Says that the value cannot be trusted. A game's only plan is optimal all the same.
void distrust(const Game& game, Plan& plan, std::string_view cause) {
  if (!has_one_plan(game)) plan.outcome = GW_OUTCOME_LIMIT;
  plan.warnings = {notice(GW_WARNING_STOPPED_EARLY, {}, "the precision ran out: {}", cause)};
}

}  // namespace

Plan solve_stackelberg(const Game& game, const Options& options) {
  const Range range = game.attacker_range();
  const double unit = binary_unit(range.width());
  Held held = hold_to_lowest_affordable_level(
      game, Lines(game.attacker().reward, game.attacker().penalty, range.highest, unit), options);
  const Lines lines = exact_lines(game);
  const Level level = certify_level(game, lines, held.coverage);
  if (level.replaced) held.unspent = game.resources() - sum(held.coverage);

  // At a target with a huge payoff, the attacker's ties can cover real differences. The plan does not count
  // on those.
  const double tie = tie_tolerance * range.width() / unit;
  const Earnings earnings = top_up_if_attacker_is_indifferent(
      game, lines, level, std::min(tie, widest_true_tie * level.yardstick), held.unspent, held.coverage);
  Response response = rational_response(game, held.coverage);
  if (meets(game, response.value, earnings.planned)) {
    const double bound =
        meets(game, earnings.most, response.value, tie_tolerance) ? response.value : earnings.most;
    return certified_plan(game, std::move(held.coverage), std::move(response), bound, options);
  }

  Plan plan = certified_plan(game, std::move(held.coverage), std::move(response),
                             most_with_ties(game, lines, level, tie), options);
  distrust(game, plan,
           text("the attacker's payoffs span so much that utilities up to {:.3g} apart count as tied; if he "
                "tells them apart, this plan earns {:.6g}",
                tie * unit, earnings.planned));
  return plan;
}

// The same, against an attacker whose utility is the defender's loss.
Plan solve_maximin(const Game& game, const Options& options) {
  const Range range = game.defender_range();
  const double unit = -binary_unit(range.width());
  const auto lines_from = [&](double origin) {
    return Lines(game.defender().penalty, game.defender().reward, origin, unit);
  };
  Held held = hold_to_lowest_affordable_level(game, lines_from(range.lowest), options);
  const Level level = certify_level(game, lines_from(exact_origin(range)), held.coverage);
  Response response = worst_response(game, held.coverage);
  return certified_plan(game, std::move(held.coverage), std::move(response),
                        exact_origin(range) + level.proved * unit, options);
}

// The guarantee is min(Ud - beta Ua) + beta max(Ua). The least coverage that lifts the first part to a level
// costs the second part less than that gains, so the answer is maximin for Ud - beta Ua, with nothing more
// spent.
Plan solve_match(const Game& game, double beta, const Options& options) {
  const Range hers = game.defender_range();
  const Range his = game.attacker_range();
  const double scaled_beta =
      his.width() == 0 ? 0 : beta * binary_unit(his.width()) / binary_unit(hers.width());
  Vector coverage =
      hold_to_lowest_affordable_level(
          game, MatchLosses(game, std::min(scaled_beta, largest_beta), his.highest, hers.lowest, 0).lines(),
          options)
          .coverage;
  double bound = scaled_beta <= limits::utility ? certify_match(game, scaled_beta, coverage) : infinity;
  // No beta guarantees more than the equilibrium.
  if (scaled_beta > largest_beta)
    bound = std::min(bound, solve_stackelberg(game, for_subproblem(options)).bound);

  const double guarantee = match_guarantee(game, scaled_beta, coverage).highest;
  Response response = match_response(game, beta, coverage);
  const bool overstated =
      response.value - guarantee > options.tolerance.value_or(default_gap) * hers.width() &&
      !meets(game, response.value, guarantee);
  Plan plan = certified_plan(game, std::move(coverage), std::move(response), bound, options);
  if (overstated) {
    distrust(game, plan,
             text("the attacker's payoffs span so much that rounding has raised the value; this plan "
                  "guarantees at most {:.6g}",
                  guarantee));
  }
  return plan;
}

}  // namespace gw
