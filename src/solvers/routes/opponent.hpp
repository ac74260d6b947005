// All that the search for routes needs to know of the attacker.
#pragma once

#include <memory>

#include "games/game.hpp"
#include "models/curves.hpp"
#include "solvers/routes/objective.hpp"

namespace gw::routes {

// Prices on the reached targets' doses, and what follows from them. Any that are at least 0 prove a bound.
struct DosePrices {
  Vector prices;
  double budget;  // no plan's doses cost more
  Vector doses;   // those that were best at about these prices,
  double guess;   // and the bound that they promise, by the goals' yardstick
};

// The relaxed problem is set up around a plan that is known to be good.
struct GoodPlan {
  Vector coverage;  // of the reached targets
  double value;     // by the goals' yardstick
};

class Opponent {
 public:
  virtual ~Opponent() = default;

  virtual Yardstick yardstick() const = 0;
  // Whether covering a target may first gain little and then much, so that a search from no coverage is
  // stuck.
  virtual bool has_thresholds() const = 0;
  // Whether the relaxed problem can be set up around a plan that is still some way from the best.
  virtual bool accepts_rough_plan() const = 0;

  // A function of the coverage.
  virtual std::unique_ptr<Goal> goal() const = 0;
  // A concave function of the doses that is nowhere lower.
  virtual std::unique_ptr<Goal> relaxed_goal(const GoodPlan& plan) const = 0;

  // No plan earns more than this above the defender's lowest utility. The prices come from the relaxed goal
  // around the same plan.
  virtual double prove(const GoodPlan& plan, DosePrices prices, double precision,
                       const Options& options) const = 0;
};

// These view their arguments.
std::unique_ptr<Opponent> logit_opponent(const Game& game, const Curves& curves, const Problem& problem,
                                         const Options& options);
std::unique_ptr<Opponent> worst_case_opponent(const Game& game, const Problem& problem);

}  // namespace gw::routes
