// What the kernels that work on a tile share. Only they may include this, since it depends on their width.
#pragma once

#include "learning/likelihood.kernel.hpp"
#include "numerics/pack.hpp"

namespace gw {
// NOLINTNEXTLINE(cert-dcl59-cpp,misc-anonymous-namespace-in-header): each width must have its own copy
namespace {

using pack::lanes;

constexpr Index width = GW_KERNEL_WIDTH;
constexpr Index parts = lanes / width;
using P = pack::Pack<width>;

GW_INLINE P at(const double* values) { return pack::load<P>(values); }

// Calls `job(cell, part)` on each pack from one cell to another.
template <class Job>
GW_INLINE void each(Index begin, Index end, Job job) {
  for (Index line = begin; line < end; line += lanes) {
#pragma GCC unroll 4
    for (Index part = 0; part < parts; ++part) job(line + part * width, part);
  }
}

// A number for each lane.
struct Lanes {
  P part[parts] = {};

  template <class Join>
  GW_INLINE void share(Join join) {
    const auto lane = [&](Index i) { return part[i / width][i % width]; };
    const double whole = join(join(join(lane(0), lane(4)), join(lane(2), lane(6))),
                              join(join(lane(1), lane(5)), join(lane(3), lane(7))));
    each(0, lanes, [&](Index, Index p) { part[p] = pack::all<P>(whole); });
  }

  GW_INLINE void store(double* out) const {
    each(0, lanes, [&](Index i, Index p) { pack::store(out + i, part[p]); });
  }

  GW_INLINE void add_to(double* totals) const {
    each(0, lanes, [&](Index i, Index p) { pack::store(totals + i, at(totals + i) + part[p]); });
  }
};

template <class Term>
GW_INLINE Lanes lane_sums(Index begin, Index end, Term term) {
  Lanes sums;
  each(begin, end, [&](Index i, Index p) { sums.part[p] += term(i, p); });
  return sums;
}

// The tile's columns by name. Functions take them by value, or every store could change them.
struct Cells {
  GW_INLINE explicit Cells(TileColumns columns)
      : stride(columns.stride),
        share(columns.values),
        residual(share + stride),
        expected(residual + stride),
        terms(expected + stride) {}

  Index stride;
  double* share;     // at first the utility
  double* residual;  // at first the attacks
  double* expected;
  double* terms;  // their contrasts, and later those less their mean in the round
};

}  // namespace
}  // namespace gw
