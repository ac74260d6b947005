// How the losses under a plan and under its reply change in a sweep of ascent.cpp, at O(1) for each target.
#pragma once

#include <algorithm>
#include <utility>

#include "numerics/elementary.hpp"
#include "solvers/regret/ascent.kernel.hpp"
#include "solvers/regret/scenario.hpp"

namespace gw::regret {

// Subtracting more than this share of a sum would cancel its digits, so the rest is added up afresh.
inline constexpr double dominant_share = 0.9;
// A target that is between its limits adds up to 1 to the supply of coverage. With less than this in all, the
// one that borrows is too large a part of it, and the price is taken to be fixed.
inline constexpr double least_supply = 8;

// The expected loss under one coverage, as targets change one at a time. The attacker's weights are measured
// in units of their total before the sweep.
class RunningLoss {
 public:
  // One target's part in the loss.
  struct Term {
    double weight;
    double loss;
  };
  struct Sums {
    double weight;
    double weighted_loss;
  };

  RunningLoss(const Attacks& attacks, const Scenario& scenario, View coverage)
      : terms_(coverage.size()), origin_(attacks.log_weight), weighted_loss_(attacks.loss) {
    for (Index t = 0; t < coverage.size(); ++t)
      terms_[t] = {attacks.shares[t], scenario.payoffs[t].loss(coverage[t])};
  }

  double origin() const { return origin_; }
  Term term_of(double utility, double loss) const {
    return {exp(std::min(utility - origin_, most_log_weight)) + least_weight, loss};
  }

  Term take_out(Index t) {
    const Term term = std::exchange(terms_[t], Term{});
    if (term.weight < dominant_share * weight_) {
      weight_ -= term.weight;
      weighted_loss_ -= term.weight * term.loss;
    } else {
      weight_ = weighted_loss_ = 0;
      for (const Term& other : terms_) add(other);
    }
    return {term.weight + least_weight, term.loss};
  }

  void put_back(Index t, Term term) { add(terms_[t] = term); }

  // The sums and the expected loss, with this term in place of the one that was taken out.
  Sums sums_with(Term term) const {
    return {weight_ + term.weight, weighted_loss_ + term.weight * term.loss};
  }
  double loss_with(Term term) const { return sums_with(term).weighted_loss / sums_with(term).weight; }

  // The first and second derivatives of that loss, as the term's utility and its own loss rise at these
  // rates.
  std::pair<double, double> derivatives(Term term, double utility_rate, double loss_rate) const {
    const double share = term.weight / (weight_ + term.weight);
    const double first = share * (loss_rate + utility_rate * (term.loss - loss_with(term)));
    return {first, utility_rate * ((1 - share) * first + share * (loss_rate - first))};
  }

 private:
  void add(Term term) {
    weight_ += term.weight;
    weighted_loss_ += term.weight * term.loss;
  }

  std::vector<Term> terms_;
  double origin_;
  double weight_ = 1;
  double weighted_loss_;
};

// What it does to the reply's loss if some targets borrow coverage from the rest, to second order. The price
// of coverage rises as they do, and the targets that lend it draw more of the attacks. Without those two
// effects too many targets would move the same way in one sweep, and the search would stall.
class Lenders {
 public:
  Lenders() = default;
  Lenders(const SuqrProblem& problem, const Scenario& scenario, const Attacks& attacks)
      : loss_(attacks.loss) {
    double supply = 0;  // the coverage that is given up, as the price's logarithm rises, times the deterrence
    double drawn = 0;   // likewise, the weight that is gained
    for (Index t = 0; t < problem.targets(); ++t) {
      const TargetPayoffs payoffs = scenario.payoffs[t];
      const double y = scenario.reply[t];
      const double saving = payoffs.spread() - problem.on_coverage * (payoffs.loss(y) - attacks.loss);
      if (y >= problem.limits(t).highest || saving <= 0) continue;
      price_ = std::max(price_, attacks.shares[t] * saving);
      if (y <= problem.limits(t).lowest) continue;
      const double yield = saving / (saving + payoffs.spread());
      supply += yield;
      drawn += yield * attacks.shares[t];
    }
    if (supply < least_supply) return;
    stiffness_ = -problem.on_coverage / supply;
    drawn_ = drawn * stiffness_;
  }

  // The most loss that a further unit of coverage would save.
  double price() const { return price_; }
  void lend(double coverage) { lent_ += coverage; }

  // The reply's loss, from its sums over targets, if this much more is lent.
  double loss_after(RunningLoss::Sums sums, double coverage) const {
    const double lent = lent_ + coverage;
    const double weight = std::max(drawn_ * lent, -sums.weight / 2);
    const double cost = price_ * lent * (1 + stiffness_ * lent / 2);
    return (sums.weighted_loss + weight * loss_ + cost) / (sums.weight + weight);
  }

 private:
  double loss_ = 0;
  double price_ = 0;
  double stiffness_ = 0;  // the rise in the price's logarithm for each unit lent
  double drawn_ = 0;      // the rise in the lenders' weight for each unit lent
  double lent_ = 0;
};

}  // namespace gw::regret
