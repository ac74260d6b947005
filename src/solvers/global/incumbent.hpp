// The best plan found so far, and the plans that a mixture suggests.
#pragma once

#include "base/options.hpp"
#include "solvers/global/relaxation.hpp"

namespace gw::global {

class Incumbent {
 public:
  // Starts with the resources spread evenly.
  Incumbent(const Game& game, const Curves& curves, const Options& options);

  const Vector& coverage() const { return coverage_; }
  // As a level.
  double value() const { return value_; }
  // The attacker's highest utility under it.
  double top() const { return top_; }

  void try_rounding(const Mixture& mixture);

 private:
  void offer(Vector coverage, const Mixture& known);
  void trim(Vector& coverage) const;

  const Game& game_;
  const Curves& curves_;
  Kernel kernel_;
  Index threads_;
  Vector coverage_;
  double value_ = -infinity;
  double top_ = 0;
};

}  // namespace gw::global
