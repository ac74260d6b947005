#include "games/terms.hpp"

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "numerics/arrays.hpp"

namespace gw {

void Columns::add(std::string_view name, Vector values) {
  if (name.empty()) fail(GW_ERROR_INVALID_VALUE, "name", "the name is empty");
  if (has(name)) fail(GW_ERROR_INVALID_VALUE, name, "there is already a term of this name");
  check_length(name, values.size(), length_);
  const Range range = checked_range(name, values, -limits::magnitude, limits::magnitude);
  columns_.emplace(name, Column{std::move(values), range});
}

const Columns::Column& Columns::find(std::string_view name) const {
  if (const auto found = columns_.find(name); found != columns_.end()) return found->second;
  fail(GW_ERROR_UNKNOWN_NAME, name, "unknown term; the data has {}",
       columns_.empty() ? "none" : listed(names()));
}

Names Columns::names() const {
  Names known;
  for (const auto& column : columns_) known.push_back(column.first);
  return known;
}

void check_order(const Payoffs& payoffs, std::string_view penalty_name) {
  for (Index i = 0; i < payoffs.reward.size(); ++i) {
    if (payoffs.penalty[i] > payoffs.reward[i]) {
      fail(GW_ERROR_INVALID_VALUE, {penalty_name, i}, "{} is above the reward, {}", payoffs.penalty[i],
           payoffs.reward[i]);
    }
  }
}

Range checked_range(std::string_view name, View values, double lowest, double highest) {
  const Range range = range_of(values);
  if (const bool within = range.lowest >= lowest && range.highest <= highest; !within) {
    check_within(name, values, lowest, highest);
  }
  return range;
}

Vector negated(View values) {
  Vector result = filled(values.size());
  for (Index i = 0; i < values.size(); ++i) result[i] = 0 - values[i];  // never -0
  return result;
}

}  // namespace gw
