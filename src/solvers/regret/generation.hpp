// Constraint generation: the scenarios found so far, the best plan for them, and a lower bound.
#pragma once

#include "base/work.hpp"
#include "numerics/random.hpp"
#include "solvers/regret/ascent.hpp"
#include "solvers/regret/relaxed.hpp"

namespace gw::regret {

// Spends a step of the work on each local search.
class Generation {
 public:
  Generation(const Setting& setting, Vector plan, std::vector<Scenario> scenarios, const Options& options,
             Work& work);

  const Vector& plan() const { return plan_; }
  const Found& worst() const { return worst_; }
  double lower_bound() const { return lower_bound_; }
  const std::vector<Scenario>& scenarios() const { return scenarios_; }

  // The gap between the worst regret found and the lower bound that is close enough.
  double allowed_gap() const;
  bool closed() const { return worst_.regret - lower_bound_ <= allowed_gap(); }
  // Until the gap closes, or stops shrinking, or the work runs out.
  void close_gap();

  // Searches hard for the plan's worst case, from these payoffs among others.
  void examine(const std::vector<std::vector<Stakes>>& suspects, Index random_starts);
  // Raises the lower bound, and returns the relaxed problem's answer.
  Relaxed relax();

 private:
  using Starts = std::vector<std::vector<Stakes>>;

  void add_starts(View coverage, Index known, Index random, Starts& starts);
  Found search(View coverage, const Starts& starts, double negligible, double worth_keeping);
  void forget_slack_scenarios(View weights);

  const Setting& setting_;
  const Options& options_;
  Work& work_;
  Random random_;
  Vector plan_;
  std::vector<Scenario> scenarios_;
  std::vector<Index> idle_;  // for how many rounds each has not mattered
  Found worst_;
  double lower_bound_ = 0;
  Index rounds_ = 0;
};

void check_room_for(const Setting& setting, Index scenarios, const Options& options);

}  // namespace gw::regret
