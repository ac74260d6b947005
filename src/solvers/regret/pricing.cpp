// The pricing problem of upper_bound.cpp: the greatest surplus that any payoffs and reply have.
//
// Problem: the surplus is a sum over targets. With the attacker's weight e under the plan's coverage x, and
// d = exp(w (y - x)), each target maximises over its payoffs and its reply y
//
//     e (loss(x) - plan_loss) + exchange e d (reply_loss - loss(y)) - price y.
//
// Method: at a given y this is an exponential times a linear function of the two payoffs. That is greatest on
// an edge of their box, where the maximum has a closed form. In y, the surplus at any payoffs lies at most
// c h^2 / 8 above its chord over a span of width h, where c bounds the negative of its second derivative. So
// branch and bound halves each span that could hide more than the best surplus found.
//
// Cost: O(n), with usually 10 to 20 values of y for each target.
#include "solvers/regret/pricing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw::regret {
namespace {

// A span of the reply is halved at most so often. Its bound holds at any width.
constexpr int most_halvings = 14;
// The weights span many orders of magnitude in some games, which makes c loose and a pass very long. It then
// counts as one more pass for each time that the average target tries so many replies.
constexpr Index replies_in_pass = 64;
// The widest range of utilities whose weights, times the multipliers, stay well within doubles.
constexpr double widest_utilities = 250;
// Rounding changes the surplus by less than this share of the size of its terms.
constexpr double surplus_rounding = 1e-11;
// A thread is worth starting for so many targets.
constexpr Index targets_for_a_thread = 128;

}  // namespace

class Pricing::Target {
 public:
  struct Choice {
    double reply;
    double deterred;  // d
    TargetPayoffs payoffs;
    double weight;
    double surplus;
  };
  struct Found {
    Choice best;
    double bound;   // on the surplus
    Index replies;  // that were tried
  };

  Target(const Pricing& pricing, Index t, const Multipliers& multipliers)
      : problem_(pricing.problem_),
        box_(problem_.intervals.boxes[t]),
        corners_(View(pricing.corners_).subspan(4 * t, 4)),
        x_(pricing.coverage_[t]),
        multipliers_(multipliers),
        heaviest_(largest(corners_)) {}

  Found search(Range limits, double slack) {
    const Choice first = at(limits.lowest);
    const Choice last = at(limits.highest);
    best_ = first.surplus >= last.surplus ? first : last;
    most_ = best_.surplus;
    slack_ = slack;
    if (limits.width() > 0) cover(first, last, most_halvings);
    return {best_, std::max(most_, best_.surplus), replies_};
  }

 private:
  // The best payoffs for this reply.
  Choice at(double y) const {
    const double deterred = exp(problem_.on_coverage * (y - x_));
    const double exchange = multipliers_.exchange * deterred;
    const double by_reward = (1 - x_) - exchange * (1 - y);
    const double by_penalty = x_ - exchange * y;
    const auto line = [&](TargetPayoffs payoffs) {
      return by_reward * payoffs.reward + by_penalty * payoffs.penalty +
             (exchange * multipliers_.reply_loss - multipliers_.plan_loss);
    };
    Choice best{y, deterred, {}, 0, -infinity};
    const auto offer = [&](TargetPayoffs payoffs, double weight) {
      if (const double surplus = weight * line(payoffs); surplus > best.surplus)
        best = {y, deterred, payoffs, weight, surplus};
    };
    // exp(w z) (l + m z) is level at z = -l / m - 1 / w.
    const auto offer_edge = [&](Index corner, double TargetPayoffs::*payoff, double w, double m,
                                double width) {
      TargetPayoffs payoffs = box_.corner(corner);
      if (w * m >= 0) return;
      const double z = -line(payoffs) / m - 1 / w;
      payoffs.*payoff += z;
      if (z > 0 && z < width) offer(payoffs, corners_[corner] * exp(w * z));
    };
    for (Index k = 0; k < 4; ++k) offer(box_.corner(k), corners_[k]);
    for (Index k = 0; k < 2; ++k) {
      offer_edge(k, &TargetPayoffs::reward, problem_.on_reward, by_reward, box_.reward.width());
      offer_edge(2 * k, &TargetPayoffs::penalty, problem_.on_penalty, by_penalty, box_.penalty.width());
    }
    best.surplus -= multipliers_.price * y;
    return best;
  }

  // The most that the surplus of any payoffs can rise above its chord.
  double chord_error_bound(const Choice& from, const Choice& to) const {
    const double w = problem_.on_coverage;
    double curvature = 0;
    for (Index k = 0; k < 4; ++k) {
      const TargetPayoffs payoffs = box_.corner(k);
      curvature = std::max(
          curvature, w * w * (payoffs.loss(from.reply) - multipliers_.reply_loss) - 2 * w * payoffs.spread());
    }
    const double width = to.reply - from.reply;
    return multipliers_.exchange * heaviest_ * std::max(from.deterred, to.deterred) * curvature * width *
           width / 8;
  }

  // Bounds the surplus between two replies by the peak of a parabola of this height over their chord.
  void cover(const Choice& from, const Choice& to, int halvings_left) {
    const double height = chord_error_bound(from, to);
    const double rise = std::abs(to.surplus - from.surplus);
    const double peak = std::max(from.surplus, to.surplus) +
                        (rise < 4 * height ? (4 * height - rise) * ((4 * height - rise) / (16 * height)) : 0);
    if (peak <= best_.surplus + slack_ || halvings_left == 0) {
      most_ = std::max(most_, peak);
      return;
    }
    const Choice middle = at(from.reply + (to.reply - from.reply) / 2);
    ++replies_;
    if (middle.surplus > best_.surplus) best_ = middle;
    const bool left_first = from.surplus >= to.surplus;
    cover(left_first ? from : middle, left_first ? middle : to, halvings_left - 1);
    cover(left_first ? middle : from, left_first ? to : middle, halvings_left - 1);
  }

  const SuqrProblem& problem_;
  const PayoffBox& box_;
  View corners_;
  double x_;
  const Multipliers& multipliers_;
  double heaviest_;  // the highest weight that the target can have under the plan
  Choice best_{};
  double most_ = 0;  // the highest bound of a span that was not halved
  double slack_ = 0;
  Index replies_ = 0;
};

Pricing::Pricing(const SuqrProblem& problem, View coverage, Index threads)
    : problem_(problem),
      coverage_(coverage),
      threads_(threads),
      resources_(std::min(std::max(problem.intervals.game.resources(), problem.intervals.game.committed()),
                          real(coverage.size()))) {
  double origin = -infinity;  // some target always has a utility this high
  for (Index t = 0; t < coverage.size(); ++t) {
    for (Index k = 0; k < 4; ++k)
      corners_.push_back(problem.intercept(t, problem.intervals.boxes[t].corner(k)) +
                         problem.on_coverage * coverage[t]);
    origin = std::max(origin, range_of(View(corners_).last(4)).lowest);
  }
  usable_ = largest(corners_) - origin + std::abs(problem.on_coverage) < widest_utilities;
  exp_each(corners_, origin, problem.options.kernel);
}

PricedChoice Pricing::at(const Multipliers& multipliers, double slack) const {
  PricedChoice priced{{}, 0, 0, 0, 0, resources_, multipliers.price * resources_};
  Index replies = 0;
  const double spare = resources_ - problem_.intervals.game.committed() * (1 - 64 * epsilon);
  std::vector<Target::Found> found(coverage_.size());
  parallel_for(found.size(), targets_for_a_thread, threads_, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) {
      const Range limits{problem_.limits(t).lowest,
                         std::min(problem_.limits(t).highest, problem_.limits(t).lowest + spare)};
      found[t] = Target(*this, t, multipliers).search(limits, slack / real(coverage_.size()));
    }
  });
  for (Index t = 0; t < found.size(); ++t) {
    const Target::Choice& choice = found[t].best;
    priced.bound += found[t].bound;
    replies += found[t].replies;
    priced.payoffs.push_back(choice.payoffs);
    priced.weight += choice.weight;
    priced.weighted_loss += choice.weight * choice.payoffs.loss(coverage_[t]);
    priced.reply_weight += choice.weight * choice.deterred;
    priced.weighted_reply_loss += choice.weight * choice.deterred * choice.payoffs.loss(choice.reply);
    priced.unspent -= choice.reply;
  }
  priced.bound += surplus_rounding * (priced.weight + multipliers.exchange * priced.reply_weight +
                                      multipliers.price * resources_);
  priced.passes = 1 + replies / (replies_in_pass * coverage_.size());
  return priced;
}

}  // namespace gw::regret
