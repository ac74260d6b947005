// Routes against any logit attacker: the goals of the two searches, and the proof.
#include <algorithm>

#include "solvers/routes/logit_goals.hpp"
#include "solvers/routes/logit_proof.hpp"

namespace gw::routes {
namespace {

class Logit : public Opponent {
 public:
  Logit(const Game& game, const Curves& curves, const Problem& problem, const Options& options)
      : game_(game),
        curves_(curves),
        problem_(problem),
        samples_(game, curves, problem, options),
        kernel_(options.kernel) {}

  Yardstick yardstick() const override { return samples_.yardstick; }

  bool has_thresholds() const override {
    const auto attracts = [](const TargetSamples& own) { return own.utility.back() > own.utility.front(); };
    return !samples_.are_straight || std::any_of(samples_.reached.begin(), samples_.reached.end(), attracts);
  }

  // A climb in stages can pause far below its top, and prices from so poor a plan give a loose bound.
  bool accepts_rough_plan() const override { return samples_.steepness <= easy_steepness; }

  std::unique_ptr<Goal> goal() const override { return logit_value(samples_, kernel_); }

  std::unique_ptr<Goal> relaxed_goal(const GoodPlan& plan) const override {
    return logit_envelope(samples_, problem_, plan.value, shift_for(plan), kernel_);
  }

  double prove(const GoodPlan& plan, DosePrices prices, double precision,
               const Options& options) const override {
    const Range range = game_.defender_range();
    if (range.width() == 0) return 0;
    const auto [origin, unit] = samples_.yardstick;
    const double share = unit / range.width();
    for (double& price : prices.prices) price *= share;
    prices.budget *= share;
    prices.guess = (origin - range.lowest) / range.width() + prices.guess * share;
    const double level = proved_level(game_, curves_, problem_, prices, shift_for(plan),
                                      std::max(precision * share, 1e-13), options);
    return level * range.width() * (1 + 4 * epsilon);
  }

 private:
  // The attacker's highest utility under the plan, so that the weights which matter are near 1.
  double shift_for(const GoodPlan& plan) const {
    double top = lump_fixed(samples_, 1, kernel_).utility;
    for (Index r = 0; r < plan.coverage.size(); ++r)
      top = std::max(top, curves_.at(problem_.reached[r].target, plan.coverage[r]).utility);
    return top;
  }

  const Game& game_;
  const Curves& curves_;
  const Problem& problem_;
  LogitSamples samples_;
  Kernel kernel_;
};

}  // namespace

std::unique_ptr<Opponent> logit_opponent(const Game& game, const Curves& curves, const Problem& problem,
                                         const Options& options) {
  return std::make_unique<Logit>(game, curves, problem, options);
}

}  // namespace gw::routes
