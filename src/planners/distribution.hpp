// Short probability distributions, alone or as the rows of a matrix.
#pragma once

#include "base/error.hpp"
#include "base/saved.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// Rescale what misses 1 by no more than three decimals explain, and refuse the rest. Doing so again changes
// no bit.
void normalise(Place place, Span shares);
void normalise_rows(std::string_view argument, Matrix& rows);

Matrix read_matrix(Reader& in, Index rows, Index columns);

// For a handful of numbers, where calling a kernel would cost more than it saves.
inline double short_dot(const double* a, const double* b, Index count) {
  double total = a[0] * b[0];
  for (Index i = 1; i < count; ++i) total += a[i] * b[i];
  return total;
}

// The element on which a point falls when the shares are laid end to end. It never has a share of 0.
inline Index element_at(View shares, double point) {
  Index last = 0;
  for (Index i = 0; i < shares.size(); ++i) {
    if (shares[i] == 0) continue;
    last = i;
    point -= shares[i];
    if (point < 0) break;
  }
  return last;
}

}  // namespace gw
