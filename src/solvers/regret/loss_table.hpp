// The expected loss in each of many scenarios, and its gradient, at one plan after another.
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

class LossTable {
 public:
  LossTable(const SuqrProblem& problem, std::span<const Scenario> scenarios, Index threads);

  // Moves to this plan, of which the other functions then speak.
  void move_to(View coverage);

  double loss(Index scenario) const { return losses_[scenario]; }
  // log sum exp(u)
  double log_weight(Index scenario) const;
  // Sets the loss's slope in the coverage of each of these targets.
  void gradient(Index scenario, std::span<const Index> targets, Span slopes) const;
  // For each target, its chance of attack times its spread, summed over the scenarios with these weights.
  Vector mixed_stakes(View weights) const;
  // Calls `job` on each scenario, on several threads if the table is large.
  void for_each_scenario(const std::function<void(Index)>& job) const;

 private:
  void anchor_at(View coverage);

  const SuqrProblem& problem_;
  std::span<const Scenario> scenarios_;
  Index threads_;

  // At the anchor, with a row for each scenario: each target's chance of attack, and that times its reward
  // and its spread.
  Vector anchor_;
  Vector anchor_log_weights_;
  Matrix shares_;
  Matrix rewards_;
  Matrix spreads_;

  // At the plan.
  Vector factors_;  // by which each target's weight has grown since the anchor
  Vector covered_;  // those times the coverage
  Vector totals_;   // by which each scenario's total weight has grown
  Vector losses_;
};

}  // namespace gw::regret
