// The conditional logit's sums over one tile of rows.
//
// A tile is eight lanes wide. Either each lane holds a short round of its own, or one long round runs across
// them all. Rows that only pad it have no attacks and an offset of `padding_offset`.
#pragma once

#include <cstdint>

#include "base/types.hpp"

namespace gw {

inline constexpr double padding_offset = -1e300;

// Whose scores the middle of the sandwich estimator multiplies.
enum class Scores : std::uint8_t { none, by_row, by_round };

struct Tile {
  Index size;  // the rows, a multiple of eight
  Index terms;
  bool one_round;
  double* contrasts;  // term by term; overwritten
  double* attacks;    // overwritten
  double* offset;     // overwritten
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
  // Writes (values - origin) * scale.
  static void rescale(const double* values, Index count, double origin, double scale, double* out);
  // The same for eight rounds of one length, each with its own origin, into a lane each.
  static void transpose(const double* values, Index length, const double* origins, double scale, double* out);
  static void add(const Tile& given, const double* weights, Scores scores, LaneTotals totals);
};

}  // namespace gw
