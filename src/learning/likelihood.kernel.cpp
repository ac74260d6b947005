#include "learning/likelihood.kernel.hpp"

#include "numerics/pack_math.hpp"

#include <utility>

namespace gw {
namespace {

constexpr Index width = GW_KERNEL_WIDTH;
constexpr Index parts = pack::lanes / width;
using P = pack::Pack<width>;

GW_INLINE P at(const double* values) { return pack::load<P>(values); }

// Calls `job(row, part)` on each pack of the first `size` rows.
template <class Job>
GW_INLINE void each(Index size, Job job) {
  for (Index row = 0; row < size; row += pack::lanes) {
#pragma GCC unroll 4
    for (Index part = 0; part < parts; ++part) job(row + part * width, part);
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
    for (P& values : part) values = pack::all<P>(whole);
  }

  GW_INLINE void add_to(double* totals) const {
    each(pack::lanes, [&](Index i, Index p) { pack::store(totals + i, at(totals + i) + part[p]); });
  }
};

template <class Term>
GW_INLINE Lanes lane_sums(Index size, Term term) {
  Lanes sums;
  each(size, [&](Index i, Index p) { sums.part[p] += term(i, p); });
  return sums;
}

// Gives each lane the sum over its round.
GW_INLINE Lanes by_round(const Tile& tile, Lanes sums) {
  if (tile.one_round) sums.share([](double a, double b) { return a + b; });
  return sums;
}

// Turns the offsets into probabilities, and returns the attacks of each lane's round.
GW_INLINE Lanes predict(const Tile& tile, const double* weights, double* value) {
  double* const utility = tile.offset;
  const Index size = tile.size;
  Lanes top;
  for (P& values : top.part) values = pack::all<P>(padding_offset);
  each(size, [&](Index i, Index p) {
    P sum = at(utility + i);
    for (Index j = 0; j < tile.terms; ++j) sum += weights[j] * at(tile.contrasts + j * size + i);
    pack::store(utility + i, sum);
    top.part[p] = pack::max(sum, top.part[p]);
  });
  if (tile.one_round) top.share([](double a, double b) { return pack::max(a, b); });

  Lanes attacks;
  Lanes chosen;
  Lanes total;
  each(size, [&](Index i, Index p) {
    const P below_top = at(utility + i) - top.part[p];
    const P weight = pack::exp(pack::max(below_top, pack::all<P>(-700)));  // subnormals are slow
    attacks.part[p] += at(tile.attacks + i);
    chosen.part[p] += at(tile.attacks + i) * below_top;
    pack::store(utility + i, below_top > -700.0 ? weight : P{});
    total.part[p] += at(utility + i);
  });
  total = by_round(tile, total);
  for (Index p = 0; p < parts; ++p) {
    chosen.part[p] -= attacks.part[p] * pack::log(total.part[p]);
    total.part[p] = 1.0 / total.part[p];
  }
  chosen.add_to(value);
  each(size, [&](Index i, Index p) { pack::store(utility + i, at(utility + i) * total.part[p]); });
  return by_round(tile, attacks);
}

// Adds the sums of `factor` times each pair of terms, over their first `rows`.
template <class Factor>
GW_INLINE void add_products(const Tile& tile, Index rows, Factor factor, double* totals) {
  for (Index j = 0; j < tile.terms; ++j) {
    const double* const first = tile.contrasts + j * tile.size;
    for (const double* second = tile.contrasts; second <= first; second += tile.size, totals += pack::lanes) {
      lane_sums(rows, [&](Index i, Index p) {
        return factor(i, p) * at(first + i) * at(second + i);
      }).add_to(totals);
    }
  }
}

}  // namespace

template <Index Width>
void LikelihoodKernels<Width>::rescale(const double* values, Index count, double origin, double scale,
                                       double* out) {
  Index i = 0;
  for (; i + width <= count; i += width) {
    __builtin_prefetch(values + i + 128);
    pack::store(out + i, (at(values + i) - origin) * scale);
  }
  for (; i < count; ++i) out[i] = (values[i] - origin) * scale;
}

template <Index Width>
void LikelihoodKernels<Width>::transpose(const double* values, Index length, const double* origins,
                                         double scale, double* out) {
  const auto gathered = [&]<Index... Lane>(const double* first, Index step, std::index_sequence<Lane...>) {
    return P{first[Lane * step]...};
  };
  for (Index lane = 0; lane < pack::lanes; lane += width) {
    const P origin = gathered(origins + lane, 1, std::make_index_sequence<width>());
    for (Index row = 0; row < length; ++row) {
      __builtin_prefetch(values + (row + 4 * length) * pack::lanes);
      const P cells = gathered(values + lane * length + row, length, std::make_index_sequence<width>());
      pack::store(out + row * pack::lanes + lane, (cells - origin) * scale);
    }
  }
}

template <Index Width>
void LikelihoodKernels<Width>::add(const Tile& given, const double* weights, Scores scores,
                                   LaneTotals totals) {
  const Tile tile = given;  // or every store could change it
  const Index size = tile.size;
  const Lanes attacks = predict(tile, weights, totals.value);
  const double* const share = tile.offset;
  double* const residual = tile.attacks;
  each(size, [&](Index i, Index p) {
    pack::store(residual + i, at(residual + i) - attacks.part[p] * at(share + i));
  });

  for (Index j = 0; j < tile.terms; ++j) {
    double* const term = tile.contrasts + j * size;
    const Lanes mean =
        by_round(tile, lane_sums(size, [&](Index i, Index) { return at(share + i) * at(term + i); }));
    lane_sums(size, [&](Index i, Index p) {
      pack::store(term + i, at(term + i) - mean.part[p]);
      return at(residual + i) * at(term + i);
    }).add_to(totals.gradient + j * pack::lanes);
  }
  add_products(
      tile, size, [&](Index i, Index p) { return attacks.part[p] * at(share + i); }, totals.information);

  if (scores == Scores::by_row) {
    add_products(
        tile, size, [&](Index i, Index) { return at(residual + i) * at(residual + i); },
        totals.score_products);
  } else if (scores == Scores::by_round) {
    for (Index j = 0; j < tile.terms; ++j) {
      double* const term = tile.contrasts + j * size;
      const Lanes score =
          by_round(tile, lane_sums(size, [&](Index i, Index) { return at(residual + i) * at(term + i); }));
      each(pack::lanes, [&](Index i, Index p) { pack::store(term + i, score.part[p]); });
    }
    const P once = pack::all<P>(tile.one_round ? 1.0 / pack::lanes : 1.0);
    add_products(
        tile, pack::lanes, [&](Index, Index) { return once; }, totals.score_products);
  }
}

template struct LikelihoodKernels<width>;

}  // namespace gw
