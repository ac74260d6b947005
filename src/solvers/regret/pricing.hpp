// The payoffs, and the reply to them, that do best at given prices. The choice splits by target.
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

// The coefficients of the surplus, which upper_bound.cpp defines.
struct Multipliers {
  double plan_loss;
  double reply_loss;
  double exchange;  // what the reply's loss counts for, against the plan's
  double price;     // of a unit of resources
};

// Payoffs and a reply, given by the sums that their surplus depends on.
struct PricedChoice {
  std::vector<TargetPayoffs> payoffs;
  double weight = 0;               // E
  double weighted_loss = 0;        // E L
  double reply_weight = 0;         // E'
  double weighted_reply_loss = 0;  // E' L'
  double unspent = 0;              // resources - sum y
  double bound = 0;                // no choice has a higher surplus
  Index passes = 1;                // the work that it took, in ordinary passes over the targets
};

class Pricing {
 public:
  Pricing(const SuqrProblem& problem, View coverage, Index threads);

  // False if the attacker's weights span too many orders of magnitude for doubles.
  bool usable() const { return usable_; }

  // The bound is within about `slack` of the surplus.
  PricedChoice at(const Multipliers& multipliers, double slack) const;

 private:
  class Target;

  const SuqrProblem& problem_;
  View coverage_;
  Index threads_;
  double resources_;
  Vector corners_;  // each target's weight at its four corners, under our plan
  bool usable_;
};

}  // namespace gw::regret
