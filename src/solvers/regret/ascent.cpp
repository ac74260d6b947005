// The max regret of a plan x against a SUQR attacker, by local search.
//
// Problem: maximise L(x, p) - min_y L(y, p) over the payoffs p within their intervals, where L is the
// expected loss of scenario.hpp and the best y is the reply. It has many local maxima, so the result is a
// regret that is attained, and not an upper bound.
//
// Method: coordinate ascent. Each L is a ratio of two sums over targets, so the effect of changing one target
// costs O(1). A sweep tries each target at the four corners of its box, and then a Newton step in its reward
// and in its penalty. After the sweep the reply is solved for again, which gives the true regret. There are
// two kinds of sweep. In the first, the reply at a target follows its move to a corner, and borrows the
// coverage from the other targets; that sees further, but can be wrong. When it gains nothing, the second
// kind holds the reply still, and so cannot lose.
//
// Source: M.ARROW, of Nguyen and others (see arrow.cpp), which leaves the local search to a general solver.
// Cost: O(n) for a sweep and its reply, and usually under ten sweeps.
#include "solvers/regret/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "solvers/regret/ascent.kernel.hpp"
#include "solvers/regret/running_loss.hpp"

namespace gw::regret {
namespace {

// A search that has not settled by now is creeping along a ridge, and a later one can carry on from there.
constexpr int most_sweeps = 250;
// Gains shrink from sweep to sweep, so a search that is this many of them short of its aim will not get
// there.
constexpr double hopeful_sweeps = 10;
// A Newton step that loses is cut to a third, until it has been tried this often or is this short.
constexpr int most_step_attempts = 5;
constexpr double shortest_step = 1e-9;
// The reply's formula divides by the weight on coverage, and is too inexact for a smaller one.
constexpr double least_deterrence = 1e-6;

}  // namespace

class LocalSearch::Sweep {
 public:
  Sweep(const LocalSearch& search, View coverage, const Scenario& scenario, const Attacks& under_plan,
        const Attacks& under_reply, bool reply_follows)
      : problem_(search.problem_),
        corners_(search.corners_),
        coverage_(coverage),
        scenario_(scenario),
        plan_(under_plan, scenario, coverage),
        reply_(under_reply, scenario, scenario.reply),
        lenders_(reply_follows ? Lenders(problem_, scenario, under_reply) : Lenders()),
        replies_(corners_.size(), coverage.size()),
        plan_weights_(corners_.size(), coverage.size()),
        reply_weights_(corners_.size(), coverage.size()) {
    for (Index k = 0; k < corners_.size(); ++k) {
      const Corner& corner = corners_[k];
      const CornerPass pass{.targets = coverage.size(),
                            .intercept = corner.intercept.data(),
                            .reward = corner.reward.data(),
                            .spread = corner.spread.data(),
                            .log_spread = corner.log_spread.data(),
                            .coverage = coverage.data(),
                            .reply = scenario.reply.data(),
                            .lowest = search.lowest_.data(),
                            .highest = search.highest_.data(),
                            .on_coverage = problem_.on_coverage,
                            .least_loss = scenario.least_loss,
                            .log_price = log(lenders_.price() + least_weight),
                            .plan_origin = plan_.origin(),
                            .reply_origin = reply_.origin(),
                            .new_reply = replies_.row(k).data(),
                            .plan_weight = plan_weights_.row(k).data(),
                            .reply_weight = reply_weights_.row(k).data()};
      if (!reply_follows) std::copy(scenario.reply.begin(), scenario.reply.end(), pass.new_reply);
      dispatch(problem_.options.kernel, [&]<Index Width>() {
        if (reply_follows) CornerKernels<Width>::reply(pass);
        CornerKernels<Width>::weigh(pass);
      });
    }
  }

  std::vector<TargetPayoffs> run() {
    std::vector<TargetPayoffs> payoffs = scenario_.payoffs;
    for (Index t = 0; t < payoffs.size(); ++t) {
      if (problem_.intervals.is_uncertain(t)) payoffs[t] = improve(t);
    }
    return payoffs;
  }

 private:
  // A choice at one target.
  struct Trial {
    TargetPayoffs payoffs;
    double reply;
    RunningLoss::Term under_plan;
    RunningLoss::Term under_reply;
  };

  double regret_with(Index t, const Trial& trial) const {
    return plan_.loss_with(trial.under_plan) -
           lenders_.loss_after(reply_.sums_with(trial.under_reply), trial.reply - scenario_.reply[t]);
  }

  Trial at_corner(Index t, Index k) const {
    const TargetPayoffs payoffs = corners_[k].payoffs[t];
    const double y = replies_(k, t);
    return {payoffs,
            y,
            {plan_weights_(k, t), payoffs.loss(coverage_[t])},
            {reply_weights_(k, t), payoffs.loss(y)}};
  }

  Trial at(Index t, TargetPayoffs payoffs, double y) const {
    const double intercept = problem_.intercept(t, payoffs);
    const double x = coverage_[t];
    return {payoffs, y, plan_.term_of(intercept + problem_.on_coverage * x, payoffs.loss(x)),
            reply_.term_of(intercept + problem_.on_coverage * y, payoffs.loss(y))};
  }

  // Newton's step in one payoff, of at most `width`. A target's loss has the slope x in its penalty, and
  // 1 - x in its reward.
  double step_for(Index t, const Trial& from, bool of_penalty, double width) const {
    const double rate = of_penalty ? problem_.on_penalty : problem_.on_reward;
    const auto loss_rate = [&](double x) { return of_penalty ? x : 1 - x; };
    const auto [first, second] = plan_.derivatives(from.under_plan, rate, loss_rate(coverage_[t]));
    const auto [less_first, less_second] = reply_.derivatives(from.under_reply, rate, loss_rate(from.reply));
    const double slope = first - less_first;
    const double curvature = less_second - second;
    return std::abs(slope) < curvature * width ? slope / curvature : std::copysign(width, slope);
  }

  TargetPayoffs improve(Index t) {
    const PayoffBox& box = problem_.intervals.boxes[t];
    Trial kept{scenario_.payoffs[t], scenario_.reply[t], plan_.take_out(t), reply_.take_out(t)};
    double highest = regret_with(t, kept);
    const auto improves = [&](const Trial& trial) {
      const double regret = regret_with(t, trial);
      if (const bool better = regret > highest + 4 * epsilon; !better) return false;
      kept = trial;
      highest = regret;
      return true;
    };
    for (Index k = 0; k < corners_.size(); ++k) {
      if (corners_[k].payoffs[t] != scenario_.payoffs[t]) improves(at_corner(t, k));
    }
    for (const bool of_penalty : {false, true}) {
      const Range range = of_penalty ? box.penalty : box.reward;
      double step = step_for(t, kept, of_penalty, range.width());
      for (int attempt = 0; attempt < most_step_attempts; ++attempt, step /= 3) {
        TargetPayoffs moved = kept.payoffs;
        double& payoff = of_penalty ? moved.penalty : moved.reward;
        payoff = std::clamp(payoff + step, range.lowest, range.highest);
        if (moved == kept.payoffs || std::abs(step) < shortest_step || improves(at(t, moved, kept.reply)))
          break;
      }
    }
    plan_.put_back(t, kept.under_plan);
    reply_.put_back(t, kept.under_reply);
    lenders_.lend(kept.reply - scenario_.reply[t]);
    return kept.payoffs;
  }

  const SuqrProblem& problem_;
  std::span<const Corner> corners_;
  View coverage_;
  const Scenario& scenario_;
  RunningLoss plan_;
  RunningLoss reply_;
  Lenders lenders_;
  // These have a row for each corner.
  Matrix replies_;
  Matrix plan_weights_;
  Matrix reply_weights_;
};

LocalSearch::Corner::Corner(const SuqrProblem& problem, std::vector<TargetPayoffs> given)
    : payoffs(std::move(given)), intercept(payoffs.size()), reward(payoffs.size()), spread(payoffs.size()) {
  for (Index t = 0; t < payoffs.size(); ++t) {
    intercept[t] = problem.intercept(t, payoffs[t]);
    reward[t] = payoffs[t].reward;
    spread[t] = payoffs[t].spread();
  }
  log_spread = spread;
  log_each(log_spread, problem.options.kernel);
}

LocalSearch::LocalSearch(const SuqrProblem& problem) : problem_(problem) {
  for (Index t = 0; t < problem.targets(); ++t) {
    lowest_.push_back(problem.limits(t).lowest);
    highest_.push_back(problem.limits(t).highest);
  }
  for (Index k = 0; k < 4; ++k) {
    std::vector<TargetPayoffs> payoffs;
    for (const PayoffBox& box : problem.intervals.boxes) payoffs.push_back(box.corner(k));
    corners_.emplace_back(problem, std::move(payoffs));
  }
}

WorstCase LocalSearch::ascend(View coverage, Scenario start, double negligible, double aim) const {
  Scenario here = std::move(start);
  Attacks under_plan(problem_, here, coverage);
  // Returns the change in regret, and moves only if that is a gain.
  const auto gain_of_sweep = [&](bool reply_follows) {
    const Attacks under_reply(problem_, here, here.reply);
    std::vector<TargetPayoffs> payoffs =
        Sweep(*this, coverage, here, under_plan, under_reply, reply_follows).run();
    if (payoffs == here.payoffs) return 0.0;
    Scenario next(problem_, std::move(payoffs));
    Attacks attacks(problem_, next, coverage);
    const double gain = (attacks.loss - next.least_loss) - (under_plan.loss - here.least_loss);
    if (gain > 0) {
      here = std::move(next);
      under_plan = std::move(attacks);
    }
    return gain;
  };
  const bool deters = problem_.on_coverage < -least_deterrence;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    const double missing = is_large(problem_) ? aim - (under_plan.loss - here.least_loss) : 0;
    const double enough = std::max(negligible, missing / hopeful_sweeps);
    if (deters) {
      const double gain = gain_of_sweep(true);
      if (gain > enough) continue;
      // In a large game the lenders' model is close, so a sweep that did not lose has seen all there is.
      if (gain >= 0 && is_large(problem_)) break;
    }
    if (const bool gained = gain_of_sweep(false) > enough; !gained) break;
  }
  const double regret = under_plan.loss - here.least_loss;
  return {std::move(here), regret};
}

}  // namespace gw::regret
