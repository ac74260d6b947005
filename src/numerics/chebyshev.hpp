// Polynomials on [0, 1] as sums of Chebyshev polynomials of 2 x - 1, which stay accurate at a high degree.
#pragma once

#include "base/types.hpp"

namespace gw {

// Writes the first polynomials' values at x.
void chebyshev_basis(double x, Span values);

double chebyshev_sum(View coefficients, double x);
// As many coefficients again, the last of them 0.
Vector chebyshev_derivative(View coefficients);
// No value is further from 0.
double chebyshev_reach(View coefficients);

// The `gaps + 1` points (1 - cos(pi k / gaps)) / 2, from 0 to 1.
Vector chebyshev_points(Index gaps);

}  // namespace gw
