// ChaCha20, as in RFC 8439. By hand, because the library links nothing but the runtimes.
#pragma once

#include <array>
#include <cstdint>

#include "base/types.hpp"

namespace gw {

class ChaCha20 {
 public:
  using Key = std::array<std::uint8_t, 32>;
  using Nonce = std::array<std::uint32_t, 3>;

  ChaCha20(const Key& key, const Nonce& nonce, std::uint32_t first_block = 0);

  // The next four bytes of the key stream, little-endian.
  std::uint32_t word();

  // Uniform on [0, bound), exactly: by rejection, from two words at a time.
  std::uint64_t below(std::uint64_t bound);

 private:
  using Block = std::array<std::uint32_t, 16>;

  Block input_{};
  Block output_{};
  Index used_ = std::tuple_size_v<Block>;
};

}  // namespace gw
