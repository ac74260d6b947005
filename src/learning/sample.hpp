// A small part of some choices, whose fit is near that of the whole.
#pragma once

#include "learning/choices.hpp"

namespace gw {

// Of about this many rows. Its `select` takes a value for each row of the whole. It may have no rounds.
Choices sample_of(const Choices& whole, Index rows);

}  // namespace gw
