// Every scenario has the same weight w on coverage, so for w < 0 each "regret <= r" is convex in exp(w x),
// and a primal-dual barrier method finds the optimum. Its Newton matrix is a diagonal plus a row for each
// scenario.
//
// The proof does not trust that method. A mixture of those inequalities is the inequality of one SUQR game,
// so the bound of that game's best plan is a lower bound, for any mixture and any w.
#include "solvers/regret/relaxed.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw::regret {
namespace {

// The share of the way to a boundary that a step may go.
constexpr double approach = 0.995;

// A quantity that must stay positive, and its multiplier.
struct Barrier {
  double slack = 1;
  double price = 0;

  double weight() const { return price / slack; }
  // Newton's step for slack * price = mu, kept near the path.
  void follow(double mu, double change, double new_slack) {
    const double wanted = std::max(mu / slack - weight() * change, (1 - approach) * price);
    slack = new_slack;
    price = std::clamp(wanted, 1e-4 * mu / slack, 1e4 * mu / slack);
  }
};

class Method {
 public:
  Method(const Setting& setting, std::span<const Scenario> scenarios, View start)
      : setting_(setting),
        scenarios_(scenarios),
        kernel_(setting.options.kernel),
        by_scenario_(scenarios.size()) {
    const Game& game = setting.doubt.game;
    resources_ = std::min(game.resources(), static_cast<double>(game.targets() + 1));
    Vector x = game.least_coverage();
    double room = 0;
    for (Index t = 0; t < x.size(); ++t) {
      if (setting.limits(t).width() > 1e-12) free_.push_back(t);
      room += setting.limits(t).width();
    }
    const double spare = resources_ - game.committed();
    if (spare <= 1e-12 * (1 + resources_)) free_.clear();
    for (const Index t : free_)
      x[t] += 0.99 * (start[t] - x[t]) + 0.01 * setting.limits(t).width() * std::min(spare / room, 1.0) / 2;
    above_.resize(free_.size());
    below_.resize(free_.size());
    at_ = point_at(std::move(x));
  }

  void run(double accuracy) {
    const auto barriers = static_cast<double>(2 * free_.size() + scenarios_.size() + 1);
    const double last = accuracy / barriers;
    for (mu_ = std::max(0.01 / barriers, last); !free_.empty(); mu_ = std::max(mu_ / 8, last)) {
      settle(at_);
      if (budget_.price == 0)
        each_barrier(at_, nullptr, [&](Barrier& barrier, double slack, double) {
          barrier = {slack, mu_ / slack};
        });
      for (int step = 0; step < 25 && advance() > (mu_ == last ? 0.01 : 0.1 * barriers) * mu_;) ++step;
      if (mu_ == last) break;
    }
  }

  Relaxed result() const {
    Relaxed relaxed{at_.coverage, largest(at_.regrets), 0, {}};
    for (const Barrier& barrier : by_scenario_) relaxed.weights.push_back(barrier.price + 1e-300);
    const double total = sum(relaxed.weights);
    for (double& weight : relaxed.weights) weight /= total;
    return relaxed;
  }

  // The best plan in the game that mixes the scenarios' inequalities, where its loss is the regret.
  Plan mixed_plan(View weights) const {
    std::vector<Stakes> stakes(setting_.targets());
    Vector appeals(stakes.size());
    Vector shares(weights.size());
    for (Index t = 0; t < stakes.size(); ++t) {
      for (Index k = 0; k < shares.size(); ++k)
        shares[k] = scenarios_[k].appeals[t] - at_.exposures[k].log_weight;
      const double top = largest(shares, kernel_);
      exp_each(shares, top, kernel_);
      multiply(shares, weights, shares, kernel_);
      const double total = sum(shares, kernel_);
      appeals[t] = top + log(total);
      for (Index k = 0; k < shares.size(); ++k) {
        stakes[t].reward += shares[k] / total * (scenarios_[k].stakes[t].reward - scenarios_[k].least_loss);
        stakes[t].penalty += shares[k] / total * (scenarios_[k].stakes[t].penalty - scenarios_[k].least_loss);
      }
    }
    return setting_.best_plan(stakes, std::move(appeals));
  }

 private:
  struct Point {
    Vector coverage;
    std::vector<Exposure> exposures;
    Vector regrets;
    double headroom = 0;  // of the level above the worst regret
    double merit = 0;
  };

  // Of the free coverages, and of each scenario's slack.
  struct Step {
    Vector coverage;
    Vector slacks;
    double gain;
  };

  Point point_at(Vector coverage) const {
    Point point{std::move(coverage), {}, {}};
    for (const Scenario& scenario : scenarios_) {
      point.regrets.push_back(point.exposures.emplace_back(setting_, scenario, point.coverage).loss -
                              scenario.least_loss);
    }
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
      job(above_[i], point.coverage[free_[i]] - setting_.limits(free_[i]).lowest, change);
      job(below_[i], setting_.limits(free_[i]).highest - point.coverage[free_[i]], -change);
    }
    job(budget_, resources_ - sum(point.coverage), step == nullptr ? 0 : -sum(step->coverage));
  }

  // Gives the point its best level, at which the scenarios' mu / slack sum to 1, and so its merit.
  void settle(Point& point) {
    const double worst = largest(point.regrets);
    point.headroom = mu_;
    for (double change = mu_; change > 1e-9 * point.headroom; point.headroom += change) {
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

  Step newton_step() {
    each_barrier(at_, nullptr, [](Barrier& barrier, double slack, double) { barrier.slack = slack; });
    const Index count = free_.size();
    const double w = setting_.on_coverage;
    Matrix rows(scenarios_.size() + 1, count);
    Vector diagonal(count, std::abs(w) * budget_.price);
    Vector descent(count, -mu_ / budget_.slack);
    Vector mean(count);
    double weight = 0;
    for (Index k = 0; k < scenarios_.size(); ++k) {
      for (Index i = 0; i < count; ++i) {
        const Stakes stakes = scenarios_[k].stakes[free_[i]];
        const double share = at_.exposures[k].shares[free_[i]];
        rows(k, i) =
            share * (w * (stakes.loss(at_.coverage[free_[i]]) - at_.exposures[k].loss) - stakes.spread());
        diagonal[i] += by_scenario_[k].price * std::abs(w) * share * stakes.spread();
      }
      add_multiple(descent, -mu_ / by_scenario_[k].slack, rows.row(k), kernel_);
      add_multiple(mean, by_scenario_[k].weight(), rows.row(k), kernel_);
      weight += by_scenario_[k].weight();
    }
    // Centring the rows eliminates the level.
    for (Index k = 0; k < scenarios_.size(); ++k) {
      add_multiple(rows.row(k), -1 / weight, mean, kernel_);
      const double root = std::sqrt(by_scenario_[k].weight());
      for (double& entry : rows.row(k)) entry *= root;
    }
    for (Index i = 0; i < count; ++i) {
      rows(scenarios_.size(), i) = std::sqrt(budget_.weight());
      diagonal[i] += above_[i].weight() + below_[i].weight();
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
    for (int attempt = 0; attempt < 30 && step.gain > 0; ++attempt, share /= 2) {
      Vector coverage = at_.coverage;
      for (Index i = 0; i < free_.size(); ++i) coverage[free_[i]] += share * step.coverage[i];
      Point next = point_at(std::move(coverage));
      settle(next);
      if (next.merit <= at_.merit - 1e-4 * share * step.gain && std::isfinite(next.merit)) {
        at_ = std::move(next);
        each_barrier(at_, &step, [&](Barrier& barrier, double slack, double change) {
          barrier.follow(mu_, change, slack);
        });
        return step.gain;
      }
    }
    return 0;
  }

  const Setting& setting_;
  std::span<const Scenario> scenarios_;
  Kernel kernel_;
  double resources_ = 0;
  std::vector<Index> free_;  // the targets whose coverage can change
  Point at_;
  double mu_ = 0;
  std::vector<Barrier> by_scenario_;
  std::vector<Barrier> above_;
  std::vector<Barrier> below_;
  Barrier budget_;
};

}  // namespace

Relaxed solve_relaxed(const Setting& setting, std::span<const Scenario> scenarios, View start,
                      double accuracy) {
  Method method(setting, scenarios, start);
  method.run(accuracy);
  Relaxed relaxed = method.result();
  Plan mixed = method.mixed_plan(relaxed.weights);
  relaxed.lower_bound = -mixed.bound - 1e-12;

  double worst = -infinity;
  for (const Scenario& scenario : scenarios)
    worst = std::max(worst, regret_in(setting, scenario, mixed.coverage));
  if (worst < relaxed.regret) {
    relaxed.coverage = std::move(mixed.coverage);
    relaxed.regret = worst;
  }
  return relaxed;
}

}  // namespace gw::regret
