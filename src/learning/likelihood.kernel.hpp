// The conditional logit's sums over one tile of rounds.
//
// A tile is small enough to stay in the cache, unless one round outgrows it. It is a sequence of groups, each
// eight lanes wide. Either each lane of a group holds a short round of its own, or one long round runs across
// them all. Cells that only pad a group have no attacks and expect none.
#pragma once

#include <cstdint>

#include "base/types.hpp"

namespace gw {

// Whose scores the middle of the sandwich estimator multiplies.
enum class Scores : std::uint8_t { none, by_row, by_round };

struct WeightedTerm {
  const double* values;
  double scale;
  double weight;
};

// The arrays of some choices. The offset may be null.
struct LogitRows {
  const Index* starts;
  const Index* reference;
  const double* attacks;
  const double* offset;
  const WeightedTerm* terms;
  Index term_count;
};

struct RoundGroup {
  Index first_round;
  Index rounds;
  bool across;  // whether one round runs across the lanes
  Index first_cell;
  Index cells;  // a multiple of eight
};

// Columns of one length, end to end.
struct TileColumns {
  // Each use has this many columns of its own, and then one for each term.
  static constexpr Index own = 3;

  double* values;
  Index stride;
};

struct Tile {
  const RoundGroup* groups;
  Index group_count;
  Index cells;
  Index rows_after;     // how many follow the tile's last round
  TileColumns by_cell;  // room for the work
  TileColumns by_lane;  // likewise, with eight numbers for each group
};

// Eight lanes for each number. The matrices are lower triangles, packed by rows.
struct LaneTotals {
  double* value;
  double* gradient;
  double* information;
  double* score_products;
};

template <Index Width>
struct LikelihoodKernels {
  static void add(const LogitRows& rows, const Tile& tile, Scores scores, LaneTotals totals);
};

}  // namespace gw
