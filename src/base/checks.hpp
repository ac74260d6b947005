// Checks on input. Each fails with the place of the first fault.
#pragma once

#include <string_view>

#include "base/error.hpp"
#include "base/types.hpp"

namespace gw {

void check_within(Place place, double value, double lowest, double highest);
void check_within(std::string_view argument, View values, double lowest, double highest);

void check_finite(std::string_view argument, View values);
void check_probabilities(std::string_view argument, View values);

// There must be at least one, and at most `most`.
void check_size(std::string_view argument, Index size, Index most);
void check_length(std::string_view argument, Index length, Index expected);

void check_index(Place place, Index index, Index count);
// A confidence, say.
void check_strictly_between(Place place, double value, double lowest, double highest);

// Names must be distinct and not empty.
void check_names(std::string_view argument, const Names& names);

}  // namespace gw
