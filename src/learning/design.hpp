// Which strategies to play, and for how many attacks, to learn each target's utility.
#pragma once

#include "base/error.hpp"
#include "base/options.hpp"
#include "games/game.hpp"
#include "learning/accuracy.hpp"
#include "models/model.hpp"
#include "numerics/matrix.hpp"

namespace gw {

struct Design {
  Matrix coverage;        // strategy by target
  double attacks_needed;  // under each
  Warnings warnings;
};

// `guess` may be null.
Design design_trials(const Game& game, const Model* guess, const Shape& shape, double utility_error,
                     double confidence, const Options& options);

}  // namespace gw
