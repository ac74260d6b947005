#include "numerics/chacha.hpp"

#include <numeric>

#include "support/host.hpp"

namespace {

using Words = std::vector<std::uint32_t>;

Words take(gw::ChaCha20& stream, std::size_t count) {
  Words words(count);
  for (std::uint32_t& word : words) word = stream.word();
  return words;
}

}  // namespace

TEST_CASE("ChaCha20 gives the block of RFC 8439, section 2.3.2") {
  gw::ChaCha20::Key key{};
  std::iota(key.begin(), key.end(), std::uint8_t{0});
  gw::ChaCha20 stream(key, {0x09000000, 0x4a000000, 0}, 1);
  CHECK(take(stream, 16) == Words{0xe4e7f110, 0x15593bd1, 0x1fdd0f50, 0xc47120a3, 0xc7f4d1c7, 0x0368c033,
                                  0x9aaa2204, 0x4e6cd4c3, 0x466482d2, 0x09aa9f07, 0x05d7c214, 0xa2028bd9,
                                  0xd19c12b5, 0xb94e16de, 0xe883d0cb, 0x4e3c50a2});
}

TEST_CASE("ChaCha20 runs from the first block of RFC 8439, appendix A.1, into the second") {
  gw::ChaCha20 stream({}, {});
  CHECK(take(stream, 16) == Words{0xade0b876, 0x903df1a0, 0xe56a5d40, 0x28bd8653, 0xb819d2bd, 0x1aed8da0,
                                  0xccef36a8, 0xc70d778b, 0x7c5941da, 0x8d485751, 0x3fe02477, 0x374ad8b8,
                                  0xf4b8436a, 0x1ca11815, 0x69b687c3, 0x8665eeb2});
  CHECK(take(stream, 4) == Words{0xbee7079f, 0x7a385155, 0x7c97ba98, 0x0d082d73});
}
