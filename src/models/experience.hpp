// What a SHARP attacker remembers: the profiles that he attacked in each round, and how he fared there.
#pragma once

#include "base/types.hpp"

namespace gw {

// A profile is a value for each of the model's terms.
struct Experience {
  struct Round {
    Vector profiles;       // one after another, in rising order
    Vector vulnerability;  // (successes - failures) / attacks
  };

  Vector ranges;  // the distance that counts as 1 for each term; 0 for a term that never varied
  Index neighbours = 0;
  std::vector<Round> rounds;

  // The mean vulnerability over the rounds, of this profile with each of `values` in place of term `varied`.
  Vector attractiveness(View profile, Index varied, View values) const;
};

}  // namespace gw
