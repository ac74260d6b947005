// Each day's patrols, drawn from a plan under a secret key.
#pragma once

#include <cstdint>

#include "base/types.hpp"
#include "numerics/chacha.hpp"

namespace gw {

class Roster {
 public:
  Roster(View coverage, const ChaCha20::Key& key);

  Index most_patrols() const { return most_patrols_; }

  // In rising order.
  std::vector<Index> draw(std::int64_t day) const;

 private:
  struct Stretch {
    Index target;
    std::uint64_t length;
  };

  ChaCha20::Key key_;
  std::vector<Stretch> stretches_;
  std::uint64_t first_offset_ = 0;
  std::uint64_t offsets_;
  Index most_patrols_ = 0;
};

}  // namespace gw
