// The rows of a history that say something about the attacker, prepared for a likelihood.
#pragma once

#include "base/error.hpp"
#include "games/history.hpp"

namespace gw {

// Rounds that had attacks, without their rows of detection 0.
struct Choices {
  std::vector<Index> starts{0};  // a round's rows run from its start to the next one's
  std::vector<Index> reference;  // an attacked row of each round
  Vector round_attacks;
  Vector attacks;
  Vector offset;            // log(detection), or empty
  std::vector<Index> rows;  // in the history; empty if none was left out
  Warnings warnings;

  Index rounds() const { return reference.size(); }
};

Choices choices_of(const History& history);

// A term's differences from each round's reference row, divided by `unit` to lie within (-2, 2). The unit is
// 0 if only rounding tells the values of any round apart.
struct Contrast {
  Vector values;
  double unit = 0;
};

// Takes a value for each of the history's rows.
Contrast contrast_of(const Choices& choices, Vector term);

}  // namespace gw
