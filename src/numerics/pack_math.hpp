// exp, log and Wright's omega on packs, from + - * / and bit operations alone and without branches.
//
// By hand, because the system's exp and log differ from one machine to the next.
#pragma once

#include "numerics/pack.hpp"

namespace gw::pack {

// log 2 in two parts. The first has 21 trailing zero bits, so its product with an exponent is exact.
inline constexpr double log2_head = 0x1.62e42feep-1;
inline constexpr double log2_tail = 0x1.a39ef35793c76p-33;
inline constexpr double inverse_log2 = 0x1.71547652b82fep0;

// Adding this rounds to a whole number, and leaves that number in the low bits.
inline constexpr double rounder = 0x1.8p52;

template <class P>
GW_INLINE P polynomial(P /*x*/, double constant) {
  return all<P>(constant);
}

// Coefficients from the constant term up.
template <class P, class... Higher>
GW_INLINE P polynomial(P x, double constant, Higher... higher) {
  return constant + x * polynomial(x, higher...);
}

template <class P>
GW_INLINE P power_of_two(P rounded_exponent) {
  return from_bits<P>((bits(rounded_exponent) + 1023U) << 52U);
}

// exp(x - k log 2) within 1 ulp, where k is the whole number that brings the argument r within log(2) / 2 of
// 0. It is the Taylor series to r^13.
template <class P>
GW_INLINE P reduced_exp(P x, P k) {
  const P head = x - k * log2_head;
  const P tail = k * log2_tail;
  const P r = head - tail;
  const P r2 = r * r;
  const P even = polynomial(r2, 1. / 2, 1. / 24, 1. / 720, 1. / 40320, 1. / 3628800, 1. / 479001600);
  const P odd = polynomial(r2, 1. / 6, 1. / 120, 1. / 5040, 1. / 362880, 1. / 39916800, 1. / 6227020800);
  return 1.0 + (head + (r2 * (even + r * odd) - tail));
}

// Within 1 ulp.
template <class P>
GW_INLINE P exp(P x) {
  x = min(all<P>(710), max(all<P>(-746), x));
  const P k = (x * inverse_log2 + rounder) - rounder;
  // Two factors, so that subnormal and infinite results come out right.
  const P half = k * 0.5 + rounder;
  return reduced_exp(x, k) * power_of_two(half) * power_of_two(k - (half - rounder) + rounder);
}

// The next two are for x up to 700, and take any x below this for this. They need no such care.
inline constexpr double floor_of_exponents = -700;

template <class P>
GW_INLINE P times_power_of_two(P value, P rounded_exponent) {
  return from_bits<P>(bits(value) + (bits(rounded_exponent) << 52U));
}

// Within 1 ulp.
template <class P>
GW_INLINE P floored_exp(P x) {
  x = max(x, all<P>(floor_of_exponents));
  const P rounded = x * inverse_log2 + rounder;
  return times_power_of_two(reduced_exp(x, rounded - rounder), rounded);
}

// Within a share of 3e-6. The polynomial is the best for 2^f with |f| <= 1/2.
template <class P>
GW_INLINE P rough_exp(P x) {
  const P exponent = max(x, all<P>(floor_of_exponents)) * inverse_log2;
  const P rounded = exponent + rounder;
  const P f = exponent - (rounded - rounder);
  return times_power_of_two(polynomial(f, 0.99999926, 0.69312181, 0.24024745, 0.05591786, 0.0095701),
                            rounded);
}

// A whole number below 2^52, as a double.
template <class P>
GW_INLINE P to_real(Bits<P> whole) {
  return from_bits<P>(whole | bits(0x1p52)) - 0x1p52;
}

// Within 1 ulp. x = 2^k (1 + f) with 1 + f within a factor of sqrt 2 of 1, and log(1 + f) = 2 atanh(s)
// with s = f / (2 + f), by its series to s^21.
template <class P>
GW_INLINE P log(P x) {
  const auto subnormal = x < 0x1p-1022;
  const Bits<P> normal = bits(subnormal ? x * 0x1p54 : x);
  const Bits<P> biased = (normal + (bits(1.0) - bits(0x1.6a09e667f3bcdp-1))) >> 52U;
  const P k = to_real<P>(biased) - (subnormal ? all<P>(1023 + 54) : all<P>(1023));
  const P f = from_bits<P>(normal - (biased << 52U) + bits(1.0)) - 1.0;
  const P s = f / (2.0 + f);
  const P s2 = s * s;
  const P s4 = s2 * s2;
  const P rest = s2 * polynomial(s4, 2. / 3, 2. / 7, 2. / 11, 2. / 15, 2. / 19) +
                 s4 * polynomial(s4, 2. / 5, 2. / 9, 2. / 13, 2. / 17, 2. / 21);
  const P half_square = 0.5 * f * f;
  const P result = k * log2_head + (f - (half_square - (s * (half_square + rest) + k * log2_tail)));
  const P outside = x == 0.0 ? all<P>(-infinity) : all<P>(unknown);
  return x > 0.0 ? (x < infinity ? result : x) : outside;
}

// Within 0.03, for normal x > 0: the bits of a double, read as a number, are nearly its logarithm.
template <class P>
GW_INLINE P rough_log(P x) {
  return to_real<P>(bits(x) >> 32U) * (log2_head * 0x1p-20) - (1023 - 0.043) * log2_head;
}

// Within 0.006: the same, with a parabola between the powers of two.
template <class P>
GW_INLINE P closer_log(P x) {
  const P f = from_bits<P>((bits(x) << 12U >> 12U) | bits(1.0)) - 1.0;
  return rough_log(x) + polynomial(f, -0.043 * log2_head, 0.2383, -0.2383);
}

// The logarithm of omega(x), within 0.05.
template <class P>
GW_INLINE P rough_log_omega(P x) {
  const P middle = polynomial(x, -0.573443, 0.641907, -0.0672673, -0.000217734, 0.000633732);
  const P high = rough_log(x + 0.25 - rough_log(x));
  return x < -3.5 ? x : (x < 5.0 ? middle : high);
}

template <class P>
struct Omega {
  P value;
  P log;
};

// Wright's omega, the z with z + log z = x, within 4 ulp for finite x up to 1e300. From the rough guess y
// with e = exp(y), it solves d + e (exp(d) - 1) = x - y - e for d, by a reversed series and one step of
// Newton's method.
template <class P>
GW_INLINE Omega<P> refine_omega(P x, P y, P e) {
  const P residual = (x - y) - e;
  const P inverse = 1.0 / (1.0 + e);
  const P p = e * inverse;
  const P t = residual * inverse;
  const P third = p * 0.5 - 1. / 6;
  const P fourth = polynomial(p, -1. / 24, 5. / 12, -5. / 8);
  const P d = t + p * t * t * (t * (third + t * fourth) - 0.5);
  const P d2 = d * d;
  const P growth = e * (d + d2 * (polynomial(d2, 1. / 2, 1. / 24, 1. / 720, 1. / 40320) +
                                  d * polynomial(d2, 1. / 6, 1. / 120, 1. / 5040)));
  const P z = e + growth;
  const P step = (residual - growth - d) / (1.0 + z);
  return {e + (growth + z * step), y + (d + step)};
}

template <class P>
GW_INLINE Omega<P> omega(P x) {
  const P y = rough_log_omega(x);
  return refine_omega(x, y, exp(y));
}

}  // namespace gw::pack
