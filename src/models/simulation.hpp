// Attacks drawn from a model.
#pragma once

#include <cstdint>

#include "models/response.hpp"

namespace gw {

struct Outcomes {
  Vector attacks;
  Vector caught;
};

// The attacks are independent, and each is caught with its target's coverage.
Outcomes simulate_attacks(const Game& game, const Model& model, View coverage, std::int64_t attacks,
                          const Options& options);

}  // namespace gw
