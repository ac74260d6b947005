// The jackknife's sums (see clusters.cpp) over one tile of rounds.
#pragma once

#include "learning/likelihood.kernel.hpp"

namespace gw {

template <Index Width>
struct ClusterKernels {
  // For a tile that the likelihood's kernel has just worked on: adds each cell's part at the cell's slot.
  // There is a column of `sums` for each term, and then one for each pair of terms.
  static void add_by_slot(const Tile& tile, Index terms, const std::uint32_t* slots, TileColumns sums);
};

}  // namespace gw
