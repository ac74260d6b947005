#include "planners/restless/rows.kernel.hpp"

#include "numerics/pack.hpp"

namespace gw::restless {
namespace {

constexpr Index width = GW_KERNEL_WIDTH;
constexpr Index packs = block_length / width;
using P = pack::Pack<width>;

struct Block {
  P parts[packs];
};

template <class Row>
GW_INLINE Block weighted_sum(const double* start, const double* factors, Index count, Row row) {
  Block sum;
#pragma GCC unroll 8
  for (Index p = 0; p < packs; ++p) sum.parts[p] = pack::load<P>(start + p * width);
  for (Index k = 0; k < count; ++k) {
#pragma GCC unroll 8
    for (Index p = 0; p < packs; ++p) sum.parts[p] += factors[k] * pack::load<P>(row(k) + p * width);
  }
  return sum;
}

}  // namespace

template <Index Width>
void RowKernels<Width>::add_rows(double* total, Index length, const double* factors,
                                 const double* const* rows, Index count) {
  for (Index i = 0; i < length; i += block_length) {
    const Block sum = weighted_sum(total + i, factors, count, [=](Index k) { return rows[k] + i; });
#pragma GCC unroll 8
    for (Index p = 0; p < packs; ++p) pack::store(total + i + p * width, sum.parts[p]);
  }
}

template <Index Width>
void RowKernels<Width>::best_scores(const double* blocks, Index block_count, const double* factors,
                                    Index count, double* scores, double* numbers) {
  Block best;
  Block where{};
  for (P& part : best.parts) part = pack::all<P>(-infinity);
  P number{};
  for (Index b = 0; b < block_count; ++b, blocks += (count + 1) * block_length, number += 1.0) {
    const Block score =
        weighted_sum(blocks, factors, count, [=](Index k) { return blocks + (k + 1) * block_length; });
#pragma GCC unroll 8
    for (Index p = 0; p < packs; ++p) {
      where.parts[p] = score.parts[p] > best.parts[p] ? number : where.parts[p];
      best.parts[p] = pack::max(score.parts[p], best.parts[p]);
    }
  }
#pragma GCC unroll 8
  for (Index p = 0; p < packs; ++p) {
    pack::store(scores + p * width, best.parts[p]);
    pack::store(numbers + p * width, where.parts[p]);
  }
}

template struct RowKernels<width>;

}  // namespace gw::restless
