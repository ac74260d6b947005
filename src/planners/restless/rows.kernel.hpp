// Weighted sums of a few rows of numbers. Each entry's sum runs in the order of the rows and stays in a
// register meanwhile, so the bits do not depend on the width.
#pragma once

#include "base/types.hpp"

namespace gw::restless {

// The length of a row must be a multiple of this, which gives the processor several sums to work on at once.
inline constexpr Index block_length = 16;

template <Index Width>
struct RowKernels {
  // Adds `factors[k]` times `rows[k]` to `total`, for `count` rows.
  static void add_rows(double* total, Index length, const double* factors, const double* const* rows,
                       Index count);

  // Each block has `count` + 1 rows of `block_length` entries. An entry's score is that of the first row,
  // plus `factors[k]` times that of row k + 1. For each place in a block, this gives the highest score there,
  // and the number of the first block that has it.
  static void best_scores(const double* blocks, Index block_count, const double* factors, Index count,
                          double* scores, double* numbers);
};

}  // namespace gw::restless
