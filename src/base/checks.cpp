#include "base/checks.hpp"

#include <cmath>
#include <set>

#include "base/limits.hpp"

namespace gw {

void check_within(Place place, double value, double lowest, double highest) {
  if (std::isnan(value)) fail(GW_ERROR_INVALID_VALUE, place, "NaN is not a number");
  if (std::isinf(value)) fail(GW_ERROR_INVALID_VALUE, place, "{} is not finite", value);
  if (value < lowest && lowest == 0) fail(GW_ERROR_INVALID_VALUE, place, "{} is negative", value);
  if (value < lowest) fail(GW_ERROR_INVALID_VALUE, place, "{} is below {}", value, lowest);
  if (value > highest) fail(GW_ERROR_INVALID_VALUE, place, "{} is above {}", value, highest);
}

void check_within(std::string_view argument, View values, double lowest, double highest) {
  for (Index i = 0; i < values.size(); ++i) {
    const bool within = values[i] >= lowest && values[i] <= highest && std::isfinite(values[i]);
    if (!within) check_within(Place(argument, i), values[i], lowest, highest);
  }
}

void check_finite(std::string_view argument, View values) {
  check_within(argument, values, -limits::magnitude, limits::magnitude);
}

void check_probabilities(std::string_view argument, View values) { check_within(argument, values, 0, 1); }

void check_size(std::string_view argument, Index size, Index most) {
  if (size == 0) fail(GW_ERROR_WRONG_LENGTH, argument, "there must be at least one");
  if (size > most) fail(GW_ERROR_TOO_LARGE, argument, "{} is above the limit of {}", size, most);
}

void check_length(std::string_view argument, Index length, Index expected) {
  if (length != expected) {
    fail(GW_ERROR_WRONG_LENGTH, argument, "the count is {} but must be {}", length, expected);
  }
}

void check_index(Place place, Index index, Index count) {
  if (index >= count) fail(GW_ERROR_INVALID_VALUE, place, "{} is not below the count, {}", index, count);
}

void check_strictly_between(Place place, double value, double lowest, double highest) {
  check_within(place, value, -infinity, infinity);
  if (value <= lowest) fail(GW_ERROR_INVALID_VALUE, place, "{} is not above {}", value, lowest);
  if (value >= highest) fail(GW_ERROR_INVALID_VALUE, place, "{} is not below {}", value, highest);
}

void check_names(std::string_view argument, const Names& names) {
  std::set<std::string_view> seen;
  for (Index i = 0; i < names.size(); ++i) {
    if (names[i].empty()) fail(GW_ERROR_INVALID_VALUE, {argument, i}, "the name is empty");
    if (!seen.insert(names[i]).second) {
      fail(GW_ERROR_INVALID_VALUE, {argument, i}, "'{}' appears twice", names[i]);
    }
  }
}

}  // namespace gw
