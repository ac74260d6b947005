#include "numerics/products.kernel.hpp"

#include "numerics/pack.hpp"

namespace gw {

template <Index Width>
void ProductKernels<Width>::add_to_panel(const double* source, Index count, Index size, double factor,
                                         Index first, double* square) {
  using P = pack::Pack<Width>;
  constexpr Index packs = Width < panel_padding ? 2 : 1;  // few enough for the sums to stay in registers
  constexpr Index columns = packs * Width;
  for (Index j = first / columns * columns; j < size; j += columns) {
    P sums[panel_rows][packs] = {};
    for (Index t = 0; t < count; ++t) {
      const double* row = source + t * size;
#pragma GCC unroll 4
      for (Index i = 0; i < panel_rows; ++i) {
#pragma GCC unroll 2
        for (Index p = 0; p < packs; ++p) sums[i][p] += row[first + i] * pack::load<P>(row + j + p * Width);
      }
    }
#pragma GCC unroll 4
    for (Index i = 0; i < panel_rows; ++i) {
#pragma GCC unroll 2
      for (Index p = 0; p < packs; ++p) {
        double* entries = square + (first + i) * size + j + p * Width;
        pack::store(entries, pack::load<P>(entries) + factor * sums[i][p]);
      }
    }
  }
}

template <Index Width>
void ProductKernels<Width>::solve_forward(const double* rows, const double* inverses, Index count, Index size,
                                          double* x) {
  using P = pack::Pack<Width>;
  for (Index i = 0; i < count; ++i) {
    const double known = x[i] * inverses[i];
    for (Index j = i - i % panel_padding; j < size; j += Width, rows += Width)
      pack::store(x + j, pack::load<P>(x + j) - known * pack::load<P>(rows));
    x[i] = known;
  }
}

template <Index Width>
void ProductKernels<Width>::solve_backward(const double* rows, const double* inverses, Index count,
                                           Index size, double* x) {
  using P = pack::Pack<Width>;
  for (Index i = count; i-- > 0;) {
    pack::LaneSum<Width> sum;
    // From the far end, so that the sum waits for the latest unknown only at its last step.
    for (Index j = size; j > i;) {
      j -= pack::lanes;
      rows -= pack::lanes;
#pragma GCC unroll 4
      for (Index lane = 0; lane < pack::lanes; lane += Width)
        sum.add(lane, pack::load<P>(rows + lane) * pack::load<P>(x + j + lane));
    }
    x[i] = (x[i] - sum.total()) * inverses[i];
  }
}

template struct ProductKernels<GW_KERNEL_WIDTH>;

}  // namespace gw
