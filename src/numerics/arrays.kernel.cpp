#include "numerics/arrays.kernel.hpp"

#include "numerics/pack_math.hpp"

namespace gw {
namespace {

constexpr Index width = GW_KERNEL_WIDTH;
using P = pack::Pack<width>;

// The sum of `term(i, left)` over packs, eight lanes at a time so that the lanes stay in registers.
template <class Term>
GW_INLINE double lane_sum(Index count, Term term) {
  pack::LaneSum<width> sum;
  Index i = 0;
  for (; i + pack::lanes <= count; i += pack::lanes) {
#pragma GCC unroll 4
    for (Index lane = 0; lane < pack::lanes; lane += width) sum.add(lane, term(i + lane, width));
  }
#pragma GCC unroll 4
  for (Index lane = 0; lane < pack::lanes; lane += width) {
    if (i + lane < count) sum.add(lane, term(i + lane, count - i - lane));
  }
  return sum.total();
}

// Writes `value(i, left)` to each pack.
template <class Value>
GW_INLINE void fill(double* out, Index count, Value value) {
  Index i = 0;
  for (; i + width <= count; i += width) pack::store(out + i, value(i, width));
  if (i < count) pack::store(out + i, count - i, value(i, count - i));
}

}  // namespace

template <Index Width>
void ArrayKernels<Width>::exp(double* values, Index count, double shift) {
  fill(values, count,
       [=](Index i, Index left) { return pack::exp(pack::load<P>(values + i, left, 0) - shift); });
}

template <Index Width>
void ArrayKernels<Width>::log(double* values, Index count) {
  fill(values, count, [=](Index i, Index left) { return pack::log(pack::load<P>(values + i, left, 1)); });
}

template <Index Width>
void ArrayKernels<Width>::log_add_exp(const double* a, const double* b, double* out, Index count) {
  fill(out, count, [=](Index i, Index left) {
    const P x = pack::load<P>(a + i, left, 0);
    const P y = pack::load<P>(b + i, left, 0);
    return pack::max(x, y) + pack::log(1.0 + pack::exp(pack::max(-pack::abs(x - y), pack::all<P>(-40))));
  });
}

template <Index Width>
double ArrayKernels<Width>::largest(const double* values, Index count) {
  P most = pack::all<P>(-infinity);
  for (Index i = 0; i < count; i += width)
    most = pack::max(pack::load<P>(values + i, count - i, -infinity), most);
  return pack::largest_of(most);
}

template <Index Width>
Range ArrayKernels<Width>::range(const double* values, Index count) {
  P least = pack::all<P>(infinity);
  P most = pack::all<P>(-infinity);
  P zero{};  // until a value is not finite
  const auto take = [&](P next) {
    least = pack::min(next, least);
    most = pack::max(next, most);
    zero = pack::from_bits<P>(pack::bits(zero) | pack::bits(next * 0.0));
  };
  Index i = 0;
  for (; i + width <= count; i += width) take(pack::load<P>(values + i));
  if (i < count) take(pack::load<P>(values + i, count - i, values[i]));
  double fault = 0;
  for (Index lane = 0; lane < width; ++lane) fault += zero[lane];
  return {fault - pack::largest_of(-least), fault + pack::largest_of(most)};
}

template <Index Width>
double ArrayKernels<Width>::sum(const double* values, Index count) {
  return lane_sum(count, [=](Index i, Index left) { return pack::load<P>(values + i, left, 0); });
}

template <Index Width>
double ArrayKernels<Width>::dot(const double* a, const double* b, Index count) {
  return lane_sum(count, [=](Index i, Index left) {
    return pack::load<P>(a + i, left, 0) * pack::load<P>(b + i, left, 0);
  });
}

template <Index Width>
void ArrayKernels<Width>::multiply(const double* a, const double* b, double* product, Index count) {
  fill(product, count,
       [=](Index i, Index left) { return pack::load<P>(a + i, left, 0) * pack::load<P>(b + i, left, 0); });
}

template <Index Width>
void ArrayKernels<Width>::add_multiple(double* total, double factor, const double* values, Index count) {
  fill(total, count, [=](Index i, Index left) {
    return pack::load<P>(total + i, left, 0) + factor * pack::load<P>(values + i, left, 0);
  });
}

template struct ArrayKernels<width>;

}  // namespace gw
