// How people weigh a probability: f(x) = delta x^gamma / (delta x^gamma + (1 - x)^gamma).
#pragma once

#include "base/kernel.hpp"
#include "base/types.hpp"

namespace gw {

// How far a curve can stray from the straight line between two of its points.
struct Bulge {
  double above = 0;
  double below = 0;
};

struct Weighting {
  double delta = 1;
  double gamma = 1;

  bool is_identity() const { return delta == 1 && gamma == 1; }
  double operator()(double x) const;
  // Between x = a and b, where it is `at_a` and `at_b`.
  Bulge bulge(double a, double b, double at_a, double at_b) const;
  // The same function on many probabilities, given as log(x / (1 - x)).
  void apply(View log_odds, Span weighted, Kernel kernel) const;
};

double log_odds(double x);

}  // namespace gw
