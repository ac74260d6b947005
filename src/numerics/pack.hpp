// Packs of doubles for kernels. Code written on them runs on a plain double too, with the same bits.
#pragma once

#include <cstdint>

#include "base/types.hpp"

#if defined(__AVX2__)
#include <immintrin.h>
#endif

// Kernels leave no shared copy of these functions; see base/kernel.hpp.
#define GW_INLINE [[gnu::always_inline]] inline

namespace gw::pack {

// Every sum runs over this many lanes, whatever the width.
inline constexpr Index lanes = 8;

template <class Element, Index Bytes>
struct VectorOf {
  typedef Element Type __attribute__((vector_size(Bytes)));  // GCC ignores this on an alias
};
template <class Element>
struct VectorOf<Element, sizeof(double)> {
  using Type = Element;
};

template <Index Width>
using Pack = typename VectorOf<double, Width * sizeof(double)>::Type;
template <class P>
using Bits = typename VectorOf<std::uint64_t, sizeof(P)>::Type;

template <class P>
GW_INLINE P all(double value) {
  return value - P{};
}

template <class P>
GW_INLINE Bits<P> bits(P value) {
  return __builtin_bit_cast(Bits<P>, value);
}

template <class P>
GW_INLINE P from_bits(Bits<P> value) {
  return __builtin_bit_cast(P, value);
}

// These two give their second argument if either is NaN. So do the instructions, which GCC would not use
// beside a constant.
template <class P>
GW_INLINE P min(P a, P b) {
#if defined(__AVX2__)
  if constexpr (sizeof(P) == 32) return _mm256_min_pd(a, b);
#endif
  return a < b ? a : b;
}

template <class P>
GW_INLINE P max(P a, P b) {
#if defined(__AVX2__)
  if constexpr (sizeof(P) == 32) return _mm256_max_pd(a, b);
#endif
  return a > b ? a : b;
}

template <class P>
GW_INLINE P abs(P value) {
  return from_bits<P>(bits(value) & (~std::uint64_t{0} >> 1U));
}

template <class P>
GW_INLINE P load(const double* from) {
  P value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

template <class P>
GW_INLINE void store(double* to, P value) {
  __builtin_memcpy(to, &value, sizeof value);
}

#if defined(__AVX512F__)
GW_INLINE __mmask8 first_lanes(Index count) { return static_cast<__mmask8>((1U << count) - 1); }
#elif defined(__AVX2__)
GW_INLINE __m256i first_lanes(Index count) {
  return _mm256_cmpgt_epi64(_mm256_set1_epi64x(static_cast<long long>(count)), _mm256_set_epi64x(3, 2, 1, 0));
}
#endif

// As above, where fewer numbers than a whole pack may be `left`.
template <class P>
GW_INLINE P load(const double* from, Index left, double padding) {
  if (left * sizeof(double) >= sizeof(P)) return load<P>(from);
#if defined(__AVX512F__)
  if constexpr (sizeof(P) == 64) return _mm512_mask_loadu_pd(all<P>(padding), first_lanes(left), from);
#elif defined(__AVX2__)
  if constexpr (sizeof(P) == 32)
    return _mm256_blendv_pd(all<P>(padding), _mm256_maskload_pd(from, first_lanes(left)),
                            _mm256_castsi256_pd(first_lanes(left)));
#endif
  P value = all<P>(padding);
  // NOLINTNEXTLINE(clang-analyzer-security.ArrayBound): it takes the product above to overflow
  for (Index i = 0; i < left; ++i) value[i] = from[i];
  return value;
}

template <class P>
GW_INLINE void store(double* to, Index left, P value) {
  if (left * sizeof(double) >= sizeof(P)) return store(to, value);
#if defined(__AVX512F__)
  if constexpr (sizeof(P) == 64) return _mm512_mask_storeu_pd(to, first_lanes(left), value);
#endif
  for (Index i = 0; i < left; ++i) to[i] = value[i];
}

template <class P>
GW_INLINE double largest_of(P values) {
  double largest = values[0];
  for (Index i = 1; i < sizeof(P) / sizeof(double); ++i) largest = max<double>(values[i], largest);
  return largest + 0.0;  // which of -0 and +0 won depends on the width
}

// A sum in which element i always goes to lane i mod 8.
template <Index Width>
class LaneSum {
 public:
  GW_INLINE void add(Index element, Pack<Width> values) { parts_[element % lanes / Width] += values; }

  GW_INLINE double total() const {
    return ((lane(0) + lane(4)) + (lane(2) + lane(6))) + ((lane(1) + lane(5)) + (lane(3) + lane(7)));
  }

 private:
  GW_INLINE double lane(Index i) const { return parts_[i / Width][i % Width]; }

  Pack<Width> parts_[lanes / Width] = {};
};

}  // namespace gw::pack
