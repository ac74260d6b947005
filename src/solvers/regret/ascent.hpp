// Local search for the payoffs at which a plan's regret is highest (M.ARROW).
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

// A scenario, and a plan's regret in it.
struct WorstCase {
  Scenario scenario;
  double regret;
};

// Holds what all searches in one problem share. Several threads may search at once.
class LocalSearch {
 public:
  explicit LocalSearch(const SuqrProblem& problem);

  // Climbs from `start` until a sweep over the targets adds less than `negligible` to the plan's regret.
  // In a large game it also gives up once it climbs too slowly to reach a regret of `aim`.
  WorstCase ascend(View coverage, Scenario start, double negligible, double aim) const;

 private:
  class Sweep;

  // One corner of every target's box.
  struct Corner {
    Corner(const SuqrProblem& problem, std::vector<TargetPayoffs> given);

    std::vector<TargetPayoffs> payoffs;
    Vector intercept;
    Vector reward;
    Vector spread;
    Vector log_spread;
  };

  const SuqrProblem& problem_;
  std::vector<Corner> corners_;
  Vector lowest_;  // the limits on coverage
  Vector highest_;
};

}  // namespace gw::regret
