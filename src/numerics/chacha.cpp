#include "numerics/chacha.hpp"

#include <algorithm>
#include <bit>

namespace gw {
namespace {

constexpr Index counter_word = 12;

void quarter_round(std::uint32_t& a, std::uint32_t& b, std::uint32_t& c, std::uint32_t& d) {
  a += b;
  d = std::rotl(d ^ a, 16);
  c += d;
  b = std::rotl(b ^ c, 12);
  a += b;
  d = std::rotl(d ^ a, 8);
  c += d;
  b = std::rotl(b ^ c, 7);
}

}  // namespace

ChaCha20::ChaCha20(const Key& key, const Nonce& nonce, std::uint32_t first_block)
    : input_{0x61707865, 0x3320646e, 0x79622d32, 0x6b206574} {
  for (Index i = 0; i < key.size(); ++i) input_[4 + i / 4] |= std::uint32_t{key[i]} << (8 * (i % 4));
  input_[counter_word] = first_block;
  std::copy(nonce.begin(), nonce.end(), input_.begin() + counter_word + 1);
}

std::uint32_t ChaCha20::word() {
  if (used_ == output_.size()) {
    Block x = input_;
    for (int round = 0; round < 20; round += 2) {
      for (Index i = 0; i < 4; ++i) quarter_round(x[i], x[4 + i], x[8 + i], x[12 + i]);
      for (Index i = 0; i < 4; ++i) {
        quarter_round(x[i], x[4 + (i + 1) % 4], x[8 + (i + 2) % 4], x[12 + (i + 3) % 4]);
      }
    }
    for (Index i = 0; i < x.size(); ++i) output_[i] = x[i] + input_[i];
    ++input_[counter_word];
    used_ = 0;
  }
  return output_[used_++];
}

std::uint64_t ChaCha20::below(std::uint64_t bound) {
  const std::uint64_t surplus = (0 - bound) % bound;  // 2^64 mod bound
  while (true) {
    const std::uint64_t low = word();
    const std::uint64_t draw = low | std::uint64_t{word()} << 32U;
    if (draw >= surplus) return draw % bound;
  }
}

}  // namespace gw
