// The losses of scenario.hpp, for many scenarios at once.
//
// Every scenario has the same weight w on coverage. So from one plan z, the anchor, to another x, the
// attacker's weight on a target grows by the same factor exp(w (x - z)) in them all.
//
// Cost: O(k n) for k scenarios and n targets, with only n exponentials unless the anchor has to move.
#include "solvers/regret/loss_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw::regret {
namespace {

// The anchor moves before a factor's logarithm gets this large, so weights that underflowed there stay
// negligible.
constexpr double farthest_from_anchor = 30;
// A thread is worth starting for so many of the table's entries.
constexpr Index entries_for_a_thread = 40'000;

}  // namespace

LossTable::LossTable(const SuqrProblem& problem, std::span<const Scenario> scenarios, Index threads)
    : problem_(problem),
      scenarios_(scenarios),
      threads_(threads),
      anchor_log_weights_(scenarios.size()),
      shares_(scenarios.size(), problem.targets()),
      rewards_(scenarios.size(), problem.targets()),
      spreads_(scenarios.size(), problem.targets()),
      factors_(problem.targets()),
      covered_(problem.targets()),
      totals_(scenarios.size()),
      losses_(scenarios.size()) {}

void LossTable::for_each_scenario(const std::function<void(Index)>& job) const {
  const Index grain = 1 + entries_for_a_thread / problem_.targets();
  parallel_for(scenarios_.size(), grain, threads_, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) job(k);
  });
}

void LossTable::anchor_at(View coverage) {
  anchor_.assign(coverage.begin(), coverage.end());
  for_each_scenario([&](Index k) {
    const Attacks attacks(problem_, scenarios_[k], coverage);
    anchor_log_weights_[k] = attacks.log_weight;
    for (Index t = 0; t < coverage.size(); ++t) {
      shares_(k, t) = attacks.shares[t];
      rewards_(k, t) = attacks.shares[t] * scenarios_[k].payoffs[t].reward;
      spreads_(k, t) = attacks.shares[t] * scenarios_[k].payoffs[t].spread();
    }
  });
}

void LossTable::move_to(View coverage) {
  const double w = problem_.on_coverage;
  const Kernel kernel = problem_.options.kernel;
  const auto near = [w](double x, double z) { return std::abs(w * (x - z)) < farthest_from_anchor; };
  if (!std::ranges::equal(coverage, anchor_, near)) anchor_at(coverage);
  for (Index t = 0; t < coverage.size(); ++t) factors_[t] = w * (coverage[t] - anchor_[t]);
  exp_each(factors_, 0, kernel);
  multiply(factors_, coverage, covered_, kernel);
  for_each_scenario([&](Index k) {
    totals_[k] = dot(shares_.row(k), factors_, kernel);
    losses_[k] =
        (dot(rewards_.row(k), factors_, kernel) - dot(spreads_.row(k), covered_, kernel)) / totals_[k];
  });
}

double LossTable::log_weight(Index scenario) const {
  return anchor_log_weights_[scenario] + log(totals_[scenario]);
}

// The slope is the chance of attack times w (R - x s - L) - s, for the spread s.
void LossTable::gradient(Index scenario, std::span<const Index> targets, Span slopes) const {
  const double w = problem_.on_coverage;
  const double loss = losses_[scenario];
  const double inverse = 1 / totals_[scenario];
  const View shares = shares_.row(scenario);
  const View rewards = rewards_.row(scenario);
  const View spreads = spreads_.row(scenario);
  for (Index i = 0; i < targets.size(); ++i) {
    const Index t = targets[i];
    const double excess = factors_[t] * (rewards[t] - loss * shares[t]) - covered_[t] * spreads[t];
    slopes[i] = inverse * (w * excess - factors_[t] * spreads[t]);
  }
}

Vector LossTable::mixed_stakes(View weights) const {
  const Kernel kernel = problem_.options.kernel;
  Vector stakes(factors_.size());
  for (Index k = 0; k < weights.size(); ++k)
    add_multiple(stakes, weights[k] / totals_[k], spreads_.row(k), kernel);
  multiply(stakes, factors_, stakes, kernel);
  return stakes;
}

}  // namespace gw::regret
