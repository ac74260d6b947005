// Constraint generation for minimax regret: the scenarios found so far, the best plan yet, and a lower bound.
#pragma once

#include "base/work.hpp"
#include "numerics/random.hpp"
#include "solvers/regret/ascent.hpp"
#include "solvers/regret/relaxed.hpp"
#include "solvers/regret/starts.hpp"

namespace gw::regret {

// Spends one step of the work on each local search.
class Generation {
 public:
  Generation(const SuqrProblem& problem, Vector plan, std::vector<Scenario> scenarios, const Options& options,
             Work& work);

  const Vector& plan() const { return plan_; }
  // The plan's highest regret in any scenario found.
  const WorstCase& worst() const { return worst_; }
  double lower_bound() const { return lower_bound_; }
  const std::vector<Scenario>& scenarios() const { return scenarios_; }

  // Whether the worst regret found is close enough to the lower bound.
  bool closed() const { return gap() <= allowed_gap(); }
  // Improves the plan and the lower bound until the gap closes or stops shrinking, or the work runs out.
  void close_gap();

  // Searches for the plan's worst case: from `given`, from known scenarios, and from random starts.
  void examine(const PayoffSamples& given, Index random_starts);
  // Likewise, but a gap that was closed ends the search as soon as it reopens. Returns whether it did.
  bool reopens(const PayoffSamples& given, Index random_starts);

 private:
  double gap() const { return worst_.regret - lower_bound_; }
  double allowed_gap() const;

  void search(View coverage, const Starts& starts, double negligible, double aim, double worth_keeping,
              bool while_closed);
  void search_at_plan(const PayoffSamples& given, Index random_starts, bool while_closed);
  Relaxed relax();
  Vector trial_plan(View relaxed) const;

  const SuqrProblem& problem_;
  const Options& options_;
  Work& work_;
  LocalSearch local_search_;
  Random random_;
  Vector plan_;
  std::vector<Scenario> scenarios_;
  std::vector<Index> idle_;  // for each scenario, for how many rounds in a row it has been idle
  WorstCase worst_;
  double lower_bound_ = 0;
  Index rounds_ = 0;
  bool reopened_ = false;  // whether a search has ever reopened the gap
  bool retrying_ = false;  // whether the rounds have ever stalled
};

// Fails if the memory limit leaves no room to work with so many scenarios.
void check_room_for(const SuqrProblem& problem, Index scenarios, const Options& options);

}  // namespace gw::regret
