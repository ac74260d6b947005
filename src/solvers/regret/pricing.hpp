// The payoffs, and the reply to them, that do best at given prices. The choice splits by target.
#pragma once

#include "solvers/regret/scenario.hpp"

namespace gw::regret {

// With E for the sum of the attacker's weights and L for the loss, under our plan and under the reply y, the
// surplus is E (L - ours) + trade E' (theirs - L') + price (resources - sum y).
struct Terms {
  double ours;
  double theirs;
  double trade;
  double price;
};

struct Priced {
  std::vector<Stakes> stakes;
  double weight = 0;  // E
  double harm = 0;    // E L
  double reply_weight = 0;
  double reply_harm = 0;
  double unspent = 0;
  double bound = 0;  // no choice has a higher surplus
};

class Pricing {
 public:
  Pricing(const Setting& setting, View coverage);

  // False if the attacker's weights span too many orders of magnitude for doubles.
  bool usable() const { return usable_; }

  // The bound is within about `slack` of the surplus.
  Priced at(const Terms& terms, double slack) const;

 private:
  class Target;

  const Setting& setting_;
  View coverage_;
  double resources_;
  Vector corners_;  // each target's weight at its four corners, under our plan
  bool usable_;
};

}  // namespace gw::regret
