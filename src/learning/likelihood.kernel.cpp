#include "learning/likelihood.kernel.hpp"

#include "learning/tile_lanes.hpp"
#include "numerics/pack_math.hpp"

#include <utility>

namespace gw {
namespace {

constexpr double padding_offset = -1e300;
// A row this far below the best of its round expects no attacks, since subnormal numbers are slow.
constexpr double least_utility = -700;
// The cells whose products are summed at a time, so that they stay in the first cache.
constexpr Index strip = 512;

// Gives each lane the sum over its round.
GW_INLINE Lanes by_round(const RoundGroup& group, Lanes sums) {
  if (group.across) sums.share([](double a, double b) { return a + b; });
  return sums;
}

// The values at some rows.
GW_INLINE P gathered(const double* values, const Index* rows) {
  return [&]<Index... Lane>(std::index_sequence<Lane...>) { return P{values[rows[Lane]]...}; }
  (std::make_index_sequence<width>());
}

struct Rounds {
  GW_INLINE Rounds(TileColumns columns, Index group)
      : stride(columns.stride),
        attacks(columns.values + group * lanes),
        total(attacks + stride),
        once(total + stride),
        terms(once + stride) {}

  Index stride;
  double* attacks;  // in the lane alone
  double* total;    // of exp(utility) over the lane's round
  double* once;     // the lane's share of its round
  double* terms;    // at the reference row, and later their scores
};

// Most of a pass would go on pack::exp, whose chain of operations is too long for the processor to overlap.
// So it is done here in two loops, for x <= 0 alone. The first writes the r and the 2^k of exp(x) = 2^k
// exp(r).
GW_INLINE void reduce(P x, double* r, double* power) {
  const P bounded = pack::max(x, pack::all<P>(least_utility));
  const P rounded = bounded * (1 / (pack::log2_head + pack::log2_tail)) + pack::rounder;
  const P k = rounded - pack::rounder;
  pack::store(r, bounded - k * pack::log2_head - k * pack::log2_tail);
  pack::store(power, x > least_utility ? pack::power_of_two(rounded) : P{});
}

// The second takes Taylor's series to r^12, by Estrin's scheme. It is within 3 ulp.
GW_INLINE P exp_of_reduced(P r) {
  const P r2 = r * r;
  const P r4 = r2 * r2;
  const P low = r + r2 * (1. / 2 + r * (1. / 6) + r2 * (1. / 24));
  const P middle = (1. / 120 + r * (1. / 720)) + r2 * (1. / 5040 + r * (1. / 40320));
  const P high = (1. / 362880 + r * (1. / 3628800)) + r2 * (1. / 39916800 + r * (1. / 479001600));
  return 1.0 + (low + r4 * r * (middle + r4 * high));
}

// Fills eight cells. `read(values, lane)` gives a pack of a column, and `left` is positive unless a cell
// pads.
template <class Read>
GW_INLINE void load_line(const LogitRows& rows, Cells cells, Rounds rounds, Index cell, const Lanes& left,
                         Read read, Lanes& top) {
  Lanes utility;
  each(0, lanes, [&](Index i, Index p) {
    const P offset = rows.offset == nullptr ? P{} : read(rows.offset, i);
    utility.part[p] = left.part[p] > 0.0 ? offset : pack::all<P>(padding_offset);
    const P attacks = read(rows.attacks, i);
    pack::store(cells.residual + cell + i, left.part[p] > 0.0 ? attacks : P{});
  });
  for (Index j = 0; j < rows.term_count; ++j) {
    const WeightedTerm term = rows.terms[j];
    each(0, lanes, [&](Index i, Index p) {
      const P contrast = (read(term.values, i) - at(rounds.terms + j * rounds.stride + i)) * term.scale;
      pack::store(cells.terms + j * cells.stride + cell + i, contrast);
      utility.part[p] += term.weight * contrast;
    });
  }
  utility.store(cells.share + cell);
  each(0, lanes, [&](Index, Index p) { top.part[p] = pack::max(utility.part[p], top.part[p]); });
}

// Copies a group in, with its utilities measured from the highest of their round. Adds those of the attacks
// to the value.
GW_INLINE void load(const LogitRows rows, const RoundGroup group, Cells cells, Rounds rounds, double* value) {
  Index next[lanes];
  Index end[lanes];
  Index reference[lanes];
  for (Index lane = 0; lane < lanes; ++lane) {
    const Index round = group.first_round + (lane < group.rounds ? lane : 0);
    next[lane] = rows.starts[round] + (group.across ? lane : 0);
    end[lane] = group.across || lane < group.rounds ? rows.starts[round + 1] : next[lane];
    reference[lane] = rows.reference[round];
  }
  for (Index j = 0; j < rows.term_count; ++j) {
    each(0, lanes, [&](Index i, Index) {
      pack::store(rounds.terms + j * rounds.stride + i, gathered(rows.terms[j].values, reference + i));
    });
  }

  Lanes top;
  Lanes left;
  each(0, lanes, [&](Index, Index p) { top.part[p] = pack::all<P>(padding_offset), left.part[p] += 1.0; });
  Index cell = group.first_cell;
  Index done = 0;  // how far each lane has moved on
  for (; group.across && next[0] + done + lanes <= end[0]; done += lanes, cell += lanes) {
    const auto read = [row = next[0] + done](const double* values, Index i) { return at(values + row + i); };
    load_line(rows, cells, rounds, cell, left, read, top);
  }
  each(0, lanes, [&](Index i, Index p) {
    for (Index lane = 0; lane < width; ++lane)
      left.part[p][lane] = static_cast<int>(end[i + lane] - next[i + lane] - done);
  });
  for (; cell < group.first_cell + group.cells; ++done, cell += lanes) {
    Index row[lanes];
#pragma GCC unroll 8
    for (Index i = 0; i < lanes; ++i) row[i] = next[i] + done < end[i] ? next[i] + done : reference[i];
    const auto read = [&](const double* values, Index i) { return gathered(values, row + i); };
    load_line(rows, cells, rounds, cell, left, read, top);
    each(0, lanes, [&](Index, Index p) { left.part[p] -= 1.0; });
  }
  if (group.across) top.share([](double a, double b) { return pack::max(a, b); });

  Lanes attacks;
  lane_sums(group.first_cell, cell, [&](Index i, Index p) {
    const P below_top = at(cells.share + i) - top.part[p];
    reduce(below_top, cells.share + i, cells.expected + i);
    attacks.part[p] += at(cells.residual + i);
    return at(cells.residual + i) * below_top;
  }).add_to(value);
  attacks.store(rounds.attacks);
}

// This loop reads little, so it also sends for the next tile's rows.
GW_INLINE void exponentiate(const LogitRows rows, const Tile& tile, Cells cells) {
  const RoundGroup& last = tile.groups[tile.group_count - 1];
  const Index next = rows.starts[last.first_round + last.rounds];
  for (Index line = 0, size = tile.cells, ahead = tile.rows_after; line < size; line += lanes) {
    if (line < ahead) {
      __builtin_prefetch(rows.attacks + next + line);
      if (rows.offset != nullptr) __builtin_prefetch(rows.offset + next + line);
      for (Index j = 0; j < rows.term_count; ++j) __builtin_prefetch(rows.terms[j].values + next + line);
    }
    each(line, line + lanes, [&](Index i, Index) {
      pack::store(cells.share + i, exp_of_reduced(at(cells.share + i)) * at(cells.expected + i));
    });
  }
}

// Shares out each round's attacks, centres the terms, and adds the rounds' scores to the gradient.
GW_INLINE void centre(const RoundGroup group, Index terms, Cells cells, Rounds rounds, double* gradient) {
  const Index begin = group.first_cell;
  const Index end = begin + group.cells;
  const Lanes attacks =
      by_round(group, lane_sums(0, lanes, [&](Index i, Index) { return at(rounds.attacks + i); }));
  Lanes factor = by_round(group, lane_sums(begin, end, [&](Index i, Index) { return at(cells.share + i); }));
  factor.store(rounds.total);
  each(0, lanes, [&](Index i, Index p) {
    factor.part[p] = 1.0 / factor.part[p];
    pack::store(rounds.once + i, pack::all<P>(group.across ? 1.0 / lanes : 1.0));
  });
  each(begin, end, [&](Index i, Index p) {
    const P share = at(cells.share + i) * factor.part[p];
    pack::store(cells.share + i, share);
    pack::store(cells.expected + i, attacks.part[p] * share);
    pack::store(cells.residual + i, at(cells.residual + i) - attacks.part[p] * share);
  });

  // All the means come first, so that no loop waits for the end of the one before.
  for (Index j = 0; j < terms; ++j) {
    const double* const term = cells.terms + j * cells.stride;
    by_round(group, lane_sums(begin, end, [&](Index i, Index) { return at(cells.share + i) * at(term + i); }))
        .store(rounds.terms + j * rounds.stride);
  }
  for (Index j = 0; j < terms; ++j) {
    double* const term = cells.terms + j * cells.stride;
    double* const of_round = rounds.terms + j * rounds.stride;
    Lanes mean;
    each(0, lanes, [&](Index i, Index p) { mean.part[p] = at(of_round + i); });
    const Lanes score = lane_sums(begin, end, [&](Index i, Index p) {
      const P centred = at(term + i) - mean.part[p];
      pack::store(term + i, centred);
      return at(cells.residual + i) * centred;
    });
    score.add_to(gradient + j * lanes);
    score.store(of_round);
  }
}

// Adds the sums of `factor` times `first` times each of `Count` columns.
template <Index Count>
GW_INLINE void add_block(const double* factor, const double* first, TileColumns others, Index size,
                         double* totals) {
  Lanes sums[Count];
  each(0, size, [&](Index i, Index p) {
    const P weighted = at(factor + i) * at(first + i);
#pragma GCC unroll 4
    for (Index k = 0; k < Count; ++k) sums[k].part[p] += weighted * at(others.values + k * others.stride + i);
  });
#pragma GCC unroll 4
  for (Index k = 0; k < Count; ++k) sums[k].add_to(totals + k * lanes);
}

// Adds the sums of `factor` times each pair of columns.
void add_products(const double* factor, TileColumns columns, Index terms, Index size, double* totals) {
  for (Index begin = 0; begin < size; begin += strip) {
    const Index length = size - begin < strip ? size - begin : strip;
    double* out = totals;
    for (Index j = 0; j < terms; out += ++j * lanes) {
      const double* const first = columns.values + j * columns.stride + begin;
      for (Index k = 0; k <= j; k += 4) {
        const TileColumns others{columns.values + k * columns.stride + begin, columns.stride};
        switch (j - k) {
          case 0: add_block<1>(factor + begin, first, others, length, out + k * lanes); break;
          case 1: add_block<2>(factor + begin, first, others, length, out + k * lanes); break;
          case 2: add_block<3>(factor + begin, first, others, length, out + k * lanes); break;
          default: add_block<4>(factor + begin, first, others, length, out + k * lanes);
        }
      }
    }
  }
}

}  // namespace

template <Index Width>
void LikelihoodKernels<Width>::add(const LogitRows& rows, const Tile& tile, Scores scores,
                                   LaneTotals totals) {
  const Cells cells(tile.by_cell);
  const Index terms = rows.term_count;
  for (Index g = 0; g < tile.group_count; ++g)
    load(rows, tile.groups[g], cells, Rounds(tile.by_lane, g), totals.value);
  exponentiate(rows, tile, cells);
  for (Index g = 0; g < tile.group_count; ++g)
    centre(tile.groups[g], terms, cells, Rounds(tile.by_lane, g), totals.gradient);
  const Rounds rounds(tile.by_lane, 0);
  lane_sums(0, tile.group_count * lanes, [&](Index i, Index) {
    return -at(rounds.attacks + i) * pack::log(at(rounds.total + i));
  }).add_to(totals.value);
  add_products(cells.expected, {cells.terms, cells.stride}, terms, tile.cells, totals.information);

  if (scores == Scores::by_row) {
    double squares[strip];
    for (Index begin = 0; begin < tile.cells; begin += strip) {
      const Index length = tile.cells - begin < strip ? tile.cells - begin : strip;
      const double* const residual = cells.residual + begin;
      each(0, length, [&](Index i, Index) { pack::store(squares + i, at(residual + i) * at(residual + i)); });
      add_products(squares, {cells.terms + begin, cells.stride}, terms, length, totals.score_products);
    }
  } else if (scores == Scores::by_round) {
    for (Index g = 0; g < tile.group_count; ++g) {
      for (Index j = 0; j < terms && tile.groups[g].across; ++j) {
        double* const score = rounds.terms + j * rounds.stride + g * lanes;
        by_round(tile.groups[g], lane_sums(0, lanes, [&](Index i, Index) { return at(score + i); }))
            .store(score);
      }
    }
    add_products(rounds.once, {rounds.terms, rounds.stride}, terms, tile.group_count * lanes,
                 totals.score_products);
  }
}

template struct LikelihoodKernels<width>;

}  // namespace gw
