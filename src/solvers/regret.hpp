// Regret: what a plan earns less than the best one, when the attacker's payoffs are known only within
// intervals.
#pragma once

#include "base/error.hpp"
#include "base/options.hpp"
#include "games/game.hpp"
#include "models/model.hpp"
#include "numerics/matrix.hpp"

namespace gw {

struct Regret {
  Vector coverage;
  double value = 0;  // the worst found, at these payoffs
  Vector attacker_reward;
  Vector attacker_penalty;
  double lower_bound = 0;  // on the max regret of every plan
  double upper_bound = 0;  // on that of this one
  gw_outcome outcome = GW_OUTCOME_OPTIMAL;
  Warnings warnings;
};

Regret minimax_regret(const Game& game, const Model& model, const Options& options);
Regret max_regret(const Game& game, const Model& model, View coverage, const Options& options);
// Over the payoffs in these rows alone.
Regret relaxed_regret(const Game& game, const Model& model, const Matrix& rewards, const Matrix& penalties,
                      const Options& options);
// At the game's own payoffs.
double regret_of(const Game& game, const Model& model, View coverage, const Options& options);

// How far minimax regret falls when a target's intervals shrink to their middles.
Vector survey_gains(const Game& game, const Model& model, const Options& options);

}  // namespace gw
