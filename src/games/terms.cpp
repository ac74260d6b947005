#include "games/terms.hpp"

#include "base/checks.hpp"

namespace gw {

void Columns::add(std::string_view name, Vector values) {
  if (name.empty()) fail(GW_ERROR_INVALID_VALUE, "name", "the name is empty");
  if (has(name)) fail(GW_ERROR_INVALID_VALUE, name, "there is already a term of this name");
  check_length(name, values.size(), length_);
  check_finite(name, values);
  columns_.emplace(name, std::move(values));
}

View Columns::operator[](std::string_view name) const {
  if (const auto found = columns_.find(name); found != columns_.end()) return found->second;
  Names known;
  for (const auto& column : columns_) known.push_back(column.first);
  fail(GW_ERROR_UNKNOWN_NAME, name, "unknown term; the data has {}", known.empty() ? "none" : listed(known));
}

void check_order(const Payoffs& payoffs, std::string_view penalty_name) {
  for (Index i = 0; i < payoffs.reward.size(); ++i) {
    if (payoffs.penalty[i] > payoffs.reward[i]) {
      fail(GW_ERROR_INVALID_VALUE, {penalty_name, i}, "{} is above the reward, {}", payoffs.penalty[i],
           payoffs.reward[i]);
    }
  }
}

Vector negated(View values) {
  Vector result(values.size());
  for (Index i = 0; i < values.size(); ++i) result[i] = 0 - values[i];  // never -0
  return result;
}

}  // namespace gw
