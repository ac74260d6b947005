// Inner products of a matrix's columns, several at a time, so that each number loaded is used more than once.
// Both a Gram matrix and its Cholesky factor are made of these. Also the solves with such a factor.
#pragma once

#include "base/types.hpp"

namespace gw {

// One call fills this many rows.
inline constexpr Index panel_rows = 4;
// The length of a row must be a multiple of this, which is the widest pack.
inline constexpr Index panel_padding = 8;

template <Index Width>
struct ProductKernels {
  // `source` has `count` rows and `square` has `size`, and the rows of both are `size` long. For each row i
  // of the panel that starts at row `first`, and each j >= i, this adds `factor` times the inner product of
  // the source's columns i and j to square(i, j). Entries left of the diagonal may change too. Each sum runs
  // in the order of the rows, so the bits do not depend on the width.
  static void add_to_panel(const double* source, Index count, Index size, double factor, Index first,
                           double* square);

  // For the first `count` rows of an upper triangle U with `size` columns. Row i is kept from column
  // i - i % panel_padding on, with 0 up to and on the diagonal, whose inverses come apart. The first function
  // solves U' y = x in those rows and takes their part from the rest of x. The second solves U y = x in them,
  // given the rest of y in x.
  static void solve_forward(const double* rows, const double* inverses, Index count, Index size, double* x);
  // `rows` points past the last one.
  static void solve_backward(const double* rows, const double* inverses, Index count, Index size, double* x);
};

}  // namespace gw
