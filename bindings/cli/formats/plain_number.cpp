// Problem: round d / 10^k to a double, for the digits d and the k decimals of a number.
//
// Method: in a short number both are exact doubles, and so their quotient is rounded correctly. Otherwise d
// is multiplied by 1 / 10^k in 64 bits. That settles the rounding unless the result is next to a tie.
//
// Source: the first is Clinger's fast path, and the second is the idea of Eisel and Lemire.
// Cost: O(1) after the digits, in half the time of std::from_chars.
#include "formats/plain_number.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

namespace cli {
namespace {

// Higher powers of ten are not exact doubles.
constexpr Index most_decimals = 22;
// Below this, one more digit fits in 64 bits.
constexpr std::uint64_t room_for_a_digit = 1'000'000'000'000'000'000;
// A text of up to so many bytes has digits below 2^53.
constexpr Index short_text = 15;

struct PowerOfTen {
  double value;
  // Its inverse is `inverse` times `unit`, less than one `unit` too low. The top bit of `inverse` is set.
  std::uint64_t inverse;
  double unit;
};

constexpr std::array<PowerOfTen, most_decimals + 1> powers_of_ten = [] {
  std::array<PowerOfTen, most_decimals + 1> powers{};
  double value = 1;
  double unit = 2;
  // The long division is by the power of five alone, and the unit takes the power of two.
  for (std::uint64_t fives = 1; PowerOfTen & power : powers) {
    power = {value, 0, unit};
    for (std::uint64_t rest = 1; power.inverse >> 63U == 0; rest = rest % fives * 2, power.unit /= 2)
      power.inverse = 2 * power.inverse + rest / fives;
    value *= 10;
    unit /= 2;
    fives *= 5;
  }
  return powers;
}();

// The upper 64 bits of a product.
std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
#ifdef __SIZEOF_INT128__
  return static_cast<std::uint64_t>(__uint128_t{a} * b >> 64U);
#else
  constexpr std::uint64_t low_half = 0xffffffff;
  const std::uint64_t first = (a >> 32U) * (b & low_half) + ((a & low_half) * (b & low_half) >> 32U);
  const std::uint64_t second = (a & low_half) * (b >> 32U) + (first & low_half);
  return (a >> 32U) * (b >> 32U) + (first >> 32U) + (second >> 32U);
#endif
}

double long_quotient(std::uint64_t digits, const PowerOfTen& power) {
  const auto shift = static_cast<unsigned>(std::countl_zero(digits));
  // This has 62 or 63 bits, and the true figure is less than 2 above it. It rounds as both ends of that range
  // do, if they agree.
  const auto low = static_cast<std::int64_t>(high_product(digits << shift, power.inverse) >> 1U);
  if (low > INT64_MAX - 2 || static_cast<double>(low) != static_cast<double>(low + 2)) return NAN;
  return static_cast<double>(low) * power.unit * 4 * static_cast<double>(std::uint64_t{1} << (63 - shift));
}

// Appends the digits from `at` to the end of a text of eight bytes or more, eight at a time. Fails if it
// meets anything else, or if they are too many.
bool append_by_words(std::string_view text, Index at, std::uint64_t& digits) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  static constexpr std::array<std::uint64_t, 9> scales{1,       10,        100,        1000,       10'000,
                                                       100'000, 1'000'000, 10'000'000, 100'000'000};
  while (at < text.size()) {
    // The first word is the short one. It gets zeros in place of the bytes before `at`.
    const Index count = (text.size() - at - 1) % 8 + 1;
    const Index from = std::min(at, text.size() - 8);
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + from, 8);
    word = (word ^ ones * '0') >> 8 * (at - from) << 8 * (8 - count);
    if (((word | (word + ones * (0x80 - 10))) & ones << 7U) != 0) return false;
    // Neighbours are joined into numbers of two, four and eight digits.
    word = (word * 10 + (word >> 8U)) & 0x00ff00ff00ff00ffU;
    word = (word * 100 + (word >> 16U)) & 0x0000ffff0000ffffU;
    word = (word * 10'000 + (word >> 32U)) & 0xffffffff;
    if (__builtin_mul_overflow(digits, scales[count], &digits) ||
        __builtin_add_overflow(digits, word, &digits))
      return false;
    at += count;
  }
  return true;
}

}  // namespace

double plain_number(std::string_view text) {
  const bool negative = text.starts_with('-');
  Index at = negative ? 1 : 0;
  std::uint64_t digits = 0;
  const auto take_digits = [&] {
    const Index first = at;
    for (; at < text.size() && digits < room_for_a_digit; ++at) {
      const auto digit = static_cast<unsigned char>(text[at] - '0');
      if (digit > 9) break;
      digits = 10 * digits + digit;
    }
    return at - first;
  };
  if (take_digits() == 0) return NAN;
  if (at < text.size()) {
    if (text[at] != '.') return NAN;
    ++at;
  }
  const Index decimals = text.size() - at;
  if (decimals > most_decimals) return NAN;
  const bool by_words = text.size() >= 8 && std::endian::native == std::endian::little;
  if (by_words ? !append_by_words(text, at, digits) : take_digits() != decimals) return NAN;
  const PowerOfTen& power = powers_of_ten[decimals];
  const double size = text.size() <= short_text || digits == 0 ? static_cast<double>(digits) / power.value
                                                               : long_quotient(digits, power);
  return negative ? -size : size;
}

}  // namespace cli
