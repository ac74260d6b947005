#include "numerics/chebyshev.hpp"

#include <cmath>
#include <numbers>

namespace gw {
namespace {

// By its series, for angles up to pi / 4.
double sine(double angle) {
  double factor = 1;
  for (int k = 20; k > 0; k -= 2) factor = 1 - factor * angle * angle / (k * (k + 1));
  return angle * factor;
}

}  // namespace

void chebyshev_basis(double x, Span values) {
  const double y = 2 * x - 1;
  for (Index k = 0; k < values.size(); ++k) {
    values[k] = k == 0 ? 1 : (k == 1 ? y : 2 * y * values[k - 1] - values[k - 2]);
  }
}

// Clenshaw's recurrence.
double chebyshev_sum(View coefficients, double x) {
  const double y = 2 * x - 1;
  double next = 0;
  double after = 0;
  for (Index k = coefficients.size() - 1; k > 0; --k) {
    const double here = coefficients[k] + 2 * y * next - after;
    after = next;
    next = here;
  }
  return coefficients[0] + y * next - after;
}

Vector chebyshev_derivative(View coefficients) {
  Vector derivative(coefficients.size() + 1);
  for (Index k = coefficients.size() - 1; k > 0; --k) {
    derivative[k - 1] = derivative[k + 1] + 4 * static_cast<double>(k) * coefficients[k];
  }
  derivative[0] /= 2;
  derivative.pop_back();
  return derivative;
}

double chebyshev_reach(View coefficients) {
  double reach = 0;
  for (const double coefficient : coefficients) reach += std::abs(coefficient);
  return reach;
}

Vector chebyshev_points(Index gaps) {
  Vector points(gaps + 1, 0.5);
  for (Index k = 0; 2 * k < gaps; ++k) {
    const double root = sine(std::numbers::pi / 2 * static_cast<double>(k) / static_cast<double>(gaps));
    points[k] = root * root;
    points[gaps - k] = 1 - root * root;
  }
  return points;
}

}  // namespace gw
