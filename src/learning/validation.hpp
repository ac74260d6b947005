// How well a kind of attacker predicts rounds that it was not fitted to.
#pragma once

#include "learning/fit.hpp"

namespace gw {

struct HeldOut {
  double log_likelihood = 0;
  double attacks = 0;
};

HeldOut validate(const History& history, gw_attacker attacker, const Names& terms, const Options& options);

}  // namespace gw
