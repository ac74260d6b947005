#include "learning/clusters.kernel.hpp"

#include "learning/tile_lanes.hpp"

namespace gw {
namespace {

// A row with more than this share is all of its round, which then says nothing with it or without it.
constexpr double whole_round = 1 - 1e-9;

// Calls `add(column, values)` with eight cells' parts of each of the jackknife's sums.
template <class Add>
GW_INLINE void add_line_by_slot(Cells cells, Index terms, Index line, TileColumns sums, Add add) {
  Lanes residual;
  Lanes expected;
  each(line, line + lanes, [&](Index i, Index p) {
    const P lever = 1.0 / (1.0 - pack::min(at(cells.share + i), pack::all<P>(whole_round)));
    const P counted = at(cells.share + i) > whole_round ? P{} : lever;
    residual.part[p] = at(cells.residual + i) * counted;
    expected.part[p] = at(cells.expected + i) * counted;
  });
  const auto times = [&](Lanes factor, Index j) {
    each(line, line + lanes,
         [&](Index i, Index p) { factor.part[p] *= at(cells.terms + j * cells.stride + i); });
    return factor;
  };
  double* pair = sums.values + terms * sums.stride;
  for (Index j = 0; j < terms; ++j) {
    add(sums.values + j * sums.stride, times(residual, j));
    const Lanes weighted = times(expected, j);
    for (Index k = 0; k <= j; ++k, pair += sums.stride) add(pair, times(weighted, k));
  }
}

}  // namespace

template <Index Width>
void ClusterKernels<Width>::add_by_slot(const Tile& tile, Index terms, const std::uint32_t* slots,
                                        TileColumns sums) {
  const Cells cells(tile.by_cell);
  for (Index line = 0, size = tile.cells; line < size; line += lanes) {
    const std::uint32_t* const slot = slots + line;
    const std::uint32_t first = slot[0];
    std::uint32_t gaps = 0;
    for (std::uint32_t lane = 0; lane < lanes; ++lane) gaps |= slot[lane] ^ (first + lane);
    if (gaps == 0) {
      add_line_by_slot(cells, terms, line, sums,
                       [&](double* column, const Lanes& values) { values.add_to(column + first); });
      continue;
    }
    add_line_by_slot(cells, terms, line, sums, [&](double* column, const Lanes& values) {
#pragma GCC unroll 8
      for (Index lane = 0; lane < lanes; ++lane)
        column[slot[lane]] += values.part[lane / width][lane % width];
    });
  }
}

template struct ClusterKernels<width>;

}  // namespace gw
