// Minimax regret against a SUQR attacker over a list of scenarios.
//
// Problem: minimise the level r over plans x, subject to L_k(x) - least_loss_k <= r in each scenario k.
//
// Method: every scenario has the same weight w on coverage, so for w < 0 each constraint at a fixed r is
// convex in exp(w x), and a local optimum is global. A primal-dual barrier method finds it. It minimises the
// merit r - mu sum log(slack), over the slacks of the scenarios, the limits and the resources, for a falling
// mu. The Newton matrix is a diagonal plus one product of a row with itself for each scenario and for the
// resources.
//
// The proof does not trust that method. Cleared of its denominator, constraint k says that a sum over targets
// of exp(a + w x) (loss - least_loss_k - r) is at most 0. A mixture of such sums is the same kind of sum for
// one SUQR game, so the bound on that game's best plan is a lower bound on r, for any mixture and any w. The
// barrier's multipliers give the best mixture.
//
// Source: R.ARROW (see arrow.cpp) is this problem; the method and the proof are ours.
// Cost: about ten Newton steps of O(k n min(k, n)) each, for k scenarios and n targets.
#include "solvers/regret/relaxed.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "solvers/regret/loss_table.hpp"

namespace gw::regret {
namespace {

// The share of the way to a boundary that a step may go.
constexpr double approach = 0.995;
// A multiplier stays within this factor of mu / slack, which is its value on the central path.
constexpr double path_width = 1e4;
// This keeps every scenario in the mixture, whose weights then have a logarithm.
constexpr double least_multiplier = 1e-300;
// A coverage, or a share of the resources, with less room than this is held fixed.
constexpr double least_room = 1e-12;
// The start is moved this share of the way to a plan that is well inside the limits.
constexpr double inward_share = 0.01;

// The gap on the central path is mu times the number of barriers. It starts at a multiple of the start's own
// gap, or at `widest_first_gap` if that is less, and falls by a fixed factor. A large game has dearer steps
// and never closes its gap entirely, so it takes a shorter path.
struct Path {
  double first_gap_multiple;
  double mu_reduction;
};
constexpr Path usual_path{3, 8};
constexpr Path path_if_large{0.3, 20};
constexpr double widest_first_gap = 0.01;  // a scaled regret
// Steps at one mu end when Newton's method promises less than this share of the gap. The last mu must give
// good multipliers, so there the share is of mu itself.
constexpr double centring = 0.1;
constexpr double last_centring = 0.01;
constexpr int most_steps = 25;
// A step is halved until it gains this share of what it promised (Armijo's rule).
constexpr double sufficient_gain = 1e-4;
constexpr int most_step_halvings = 30;
// The relative precision of the level.
constexpr double level_precision = 1e-9;

// A quantity that must stay positive, and its multiplier.
struct Barrier {
  double slack = 1;
  double price = 0;

  double weight() const { return price / slack; }
  // Newton's step for slack * price = mu, kept near the path.
  void follow(double mu, double change, double new_slack) {
    const double wanted = std::max(mu / slack - weight() * change, (1 - approach) * price);
    slack = new_slack;
    price = std::clamp(wanted, mu / slack / path_width, path_width * mu / slack);
  }
};

class BarrierMethod {
 public:
  BarrierMethod(const SuqrProblem& problem, std::span<const Scenario> scenarios, View start, Index threads)
      : problem_(problem),
        scenarios_(scenarios),
        kernel_(problem.options.kernel),
        table_(problem, scenarios, threads),
        by_scenario_(scenarios.size()) {
    const Game& game = problem.intervals.game;
    resources_ = std::min(game.resources(), static_cast<double>(game.targets() + 1));
    Vector x = game.least_coverage();
    double room = 0;
    for (Index t = 0; t < x.size(); ++t) {
      if (problem.limits(t).width() > least_room) free_.push_back(t);
      room += problem.limits(t).width();
    }
    const double spare = resources_ - game.committed();
    if (spare <= least_room * (1 + resources_)) free_.clear();
    for (const Index t : free_)
      x[t] += (1 - inward_share) * (start[t] - x[t]) +
              inward_share * problem.limits(t).width() * std::min(spare / room, 1.0) / 2;
    above_.resize(free_.size());
    below_.resize(free_.size());
    at_ = point_at(std::move(x));
  }

  void run(double start_gap, double accuracy) {
    const auto barriers = static_cast<double>(2 * free_.size() + scenarios_.size() + 1);
    const auto [first_gap_multiple, mu_reduction] = is_large(problem_) ? path_if_large : usual_path;
    const double last = accuracy / barriers;
    const double first = std::min(widest_first_gap, first_gap_multiple * start_gap) / barriers;
    for (mu_ = std::max(first, last); !free_.empty(); mu_ = std::max(mu_ / mu_reduction, last)) {
      settle(at_);
      if (budget_.price == 0)
        each_barrier(at_, nullptr, [&](Barrier& barrier, double slack, double) {
          barrier = {slack, mu_ / slack};
        });
      const double negligible = (mu_ == last ? last_centring : centring * barriers) * mu_;
      for (int step = 0; step < most_steps && advance() > negligible;) ++step;
      if (mu_ == last) break;
    }
  }

  Relaxed result() {
    Relaxed relaxed{at_.coverage, largest(at_.regrets), 0, {}};
    for (const Barrier& barrier : by_scenario_) relaxed.weights.push_back(barrier.price + least_multiplier);
    const double total = sum(relaxed.weights);
    for (double& weight : relaxed.weights) weight /= total;

    Plan mixed = mixed_plan(relaxed.weights);
    relaxed.lower_bound = -mixed.bound - solver_rounding;
    // The mixed game's best plan is sometimes the better answer.
    Point other = point_at(std::move(mixed.coverage));
    if (const double worst = largest(other.regrets); worst < relaxed.regret) {
      relaxed.coverage = std::move(other.coverage);
      relaxed.regret = worst;
    }
    return relaxed;
  }

 private:
  // The best plan in the game that mixes the scenarios' inequalities, where its loss is the regret.
  Plan mixed_plan(View weights) const {
    const Index targets = problem_.targets();
    Vector log_weights;
    Vector tops(targets, -infinity);
    for (Index k = 0; k < weights.size(); ++k) {
      log_weights.push_back(table_.log_weight(k));
      for (Index t = 0; t < targets; ++t)
        tops[t] = std::max(tops[t], scenarios_[k].intercepts[t] - log_weights[k]);
    }
    std::vector<TargetPayoffs> payoffs(targets);
    Vector totals(targets);
    Vector shares(targets);
    for (Index k = 0; k < weights.size(); ++k) {
      const Scenario& scenario = scenarios_[k];
      for (Index t = 0; t < targets; ++t) shares[t] = (scenario.intercepts[t] - log_weights[k]) - tops[t];
      exp_each(shares, 0, kernel_);
      for (Index t = 0; t < targets; ++t) {
        const double share = weights[k] * shares[t];
        totals[t] += share;
        payoffs[t].reward += share * (scenario.payoffs[t].reward - scenario.least_loss);
        payoffs[t].penalty += share * (scenario.payoffs[t].penalty - scenario.least_loss);
      }
    }
    Vector intercepts(targets);
    for (Index t = 0; t < targets; ++t) {
      intercepts[t] = tops[t] + log(totals[t]);
      payoffs[t] = {payoffs[t].reward / totals[t], payoffs[t].penalty / totals[t]};
    }
    return problem_.best_plan(payoffs, std::move(intercepts));
  }

  struct Point {
    Vector coverage;
    Vector regrets;
    double headroom = 0;  // of the level above the worst regret
    double merit = 0;
  };

  // The changes to the free coverages and to each scenario's slack, and the fall in merit that they promise.
  struct Step {
    Vector coverage;
    Vector slacks;
    double gain;
  };

  // Moves the table there too.
  Point point_at(Vector coverage) {
    table_.move_to(coverage);
    Point point{std::move(coverage), {}};
    for (Index k = 0; k < scenarios_.size(); ++k)
      point.regrets.push_back(table_.loss(k) - scenarios_[k].least_loss);
    return point;
  }

  // Calls `job(barrier, its slack at the point, the step's change to that)`.
  template <class Job>
  void each_barrier(const Point& point, const Step* step, const Job& job) {
    const double worst = largest(point.regrets);
    for (Index k = 0; k < scenarios_.size(); ++k) {
      job(by_scenario_[k], point.headroom + (worst - point.regrets[k]),
          step == nullptr ? 0 : step->slacks[k]);
    }
    for (Index i = 0; i < free_.size(); ++i) {
      const double change = step == nullptr ? 0 : step->coverage[i];
      job(above_[i], point.coverage[free_[i]] - problem_.limits(free_[i]).lowest, change);
      job(below_[i], problem_.limits(free_[i]).highest - point.coverage[free_[i]], -change);
    }
    job(budget_, resources_ - sum(point.coverage), step == nullptr ? 0 : -sum(step->coverage));
  }

  // Gives the point its best level, at which the scenarios' mu / slack sum to 1, and so its merit.
  void settle(Point& point) {
    const double worst = largest(point.regrets);
    point.headroom = mu_;
    for (double change = mu_; change > level_precision * point.headroom; point.headroom += change) {
      double total = 0;
      double slope = 0;
      for (const double regret : point.regrets) {
        const double share = mu_ / (point.headroom + (worst - regret));
        total += share;
        slope += share * share / mu_;
      }
      change = (total - 1) * total / slope;
    }
    Vector slacks;
    each_barrier(point, nullptr, [&](Barrier&, double slack, double) { slacks.push_back(slack); });
    log_each(slacks, kernel_);
    point.merit = worst + point.headroom - mu_ * sum(slacks, kernel_);
  }

  // Row k is the gradient of scenario k's loss, and the diagonal is the curvature in the convex variables.
  Step newton_step() {
    each_barrier(at_, nullptr, [](Barrier& barrier, double slack, double) { barrier.slack = slack; });
    const Index count = free_.size();
    const double w = problem_.on_coverage;
    Matrix rows(scenarios_.size() + 1, count);
    Vector diagonal(count, std::abs(w) * budget_.price);
    Vector descent(count, -mu_ / budget_.slack);
    Vector mean(count);
    double weight = 0;
    Vector prices;
    table_.for_each_scenario([&](Index k) { table_.gradient(k, free_, rows.row(k)); });
    for (Index k = 0; k < scenarios_.size(); ++k) {
      prices.push_back(by_scenario_[k].price);
      add_multiple(descent, -mu_ / by_scenario_[k].slack, rows.row(k), kernel_);
      add_multiple(mean, by_scenario_[k].weight(), rows.row(k), kernel_);
      weight += by_scenario_[k].weight();
    }
    // Centring the rows eliminates the level.
    table_.for_each_scenario([&](Index k) {
      add_multiple(rows.row(k), -1 / weight, mean, kernel_);
      const double root = std::sqrt(by_scenario_[k].weight());
      for (double& entry : rows.row(k)) entry *= root;
    });
    const Vector stakes = table_.mixed_stakes(prices);
    for (Index i = 0; i < count; ++i) {
      rows(scenarios_.size(), i) = std::sqrt(budget_.weight());
      diagonal[i] += std::abs(w) * stakes[free_[i]] + above_[i].weight() + below_[i].weight();
      descent[i] += mu_ / above_[i].slack - mu_ / below_[i].slack;
    }
    Step step{solve_diagonal_plus_products(diagonal, rows, descent, kernel_), {}, 0};
    step.gain = dot(step.coverage, descent);
    for (Index k = 0; k < scenarios_.size(); ++k)
      step.slacks.push_back(-dot(rows.row(k), step.coverage, kernel_) / std::sqrt(by_scenario_[k].weight()));
    return step;
  }

  // Returns the gain that the step promised, or 0 if there is none to be had.
  double advance() {
    const Step step = newton_step();
    double share = 1;
    Index place = 0;
    each_barrier(at_, &step, [&](Barrier&, double slack, double change) {
      if (place++ >= scenarios_.size() && change < 0) share = std::min(share, approach * slack / -change);
    });
    for (int attempt = 0; attempt < most_step_halvings && step.gain > 0; ++attempt, share /= 2) {
      Vector coverage = at_.coverage;
      for (Index i = 0; i < free_.size(); ++i) coverage[free_[i]] += share * step.coverage[i];
      Point next = point_at(std::move(coverage));
      settle(next);
      if (next.merit <= at_.merit - sufficient_gain * share * step.gain && std::isfinite(next.merit)) {
        at_ = std::move(next);
        each_barrier(at_, &step, [&](Barrier& barrier, double slack, double change) {
          barrier.follow(mu_, change, slack);
        });
        return step.gain;
      }
    }
    table_.move_to(at_.coverage);
    return 0;
  }

  const SuqrProblem& problem_;
  std::span<const Scenario> scenarios_;
  Kernel kernel_;
  double resources_ = 0;
  std::vector<Index> free_;  // the targets whose coverage can change
  LossTable table_;          // it is at `at_`, except while a step is tried
  Point at_;
  double mu_ = 0;
  std::vector<Barrier> by_scenario_;
  std::vector<Barrier> above_;  // the lower limits
  std::vector<Barrier> below_;  // the upper limits
  Barrier budget_;
};

}  // namespace

Relaxed solve_relaxed(const SuqrProblem& problem, std::span<const Scenario> scenarios, View start,
                      double start_gap, double accuracy, Index threads) {
  BarrierMethod method(problem, scenarios, start, threads);
  method.run(start_gap, accuracy);
  return method.result();
}

}  // namespace gw::regret
