#include "games/history.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/checks.hpp"
#include "base/limits.hpp"

namespace gw {
namespace {

// The rows by round and target; empty if they are in that order already.
std::vector<Index> sorting_order(const std::vector<std::int64_t>& round, const std::vector<Index>& target) {
  const auto key = [&](Index row) { return std::tuple(round[row], target[row], row); };
  Index sorted = 1;
  while (sorted < round.size() && key(sorted - 1) < key(sorted)) ++sorted;
  if (sorted == round.size()) return {};

  std::vector<decltype(key(0))> keys(round.size());
  for (Index row = 0; row < keys.size(); ++row) keys[row] = key(row);
  std::sort(keys.begin(), keys.end());
  std::vector<Index> order(keys.size());
  for (Index row = 0; row < keys.size(); ++row) order[row] = std::get<2>(keys[row]);
  return order;
}

}  // namespace

template <class Value>
std::vector<Value> History::sorted(std::vector<Value> values) const {
  if (order_.empty()) return values;
  std::vector<Value> result(values.size());
  for (Index row = 0; row < values.size(); ++row) result[row] = values[order_[row]];
  return result;
}

History::History(const std::vector<std::int64_t>& round, std::vector<Index> target, Vector coverage,
                 Vector attacks)
    : columns_(round.size()) {
  check_size("rows", round.size(), limits::rows);
  check_within("attacks", attacks, 0, limits::attacks);
  order_ = sorting_order(round, target);
  target_ = sorted(std::move(target));
  attacks_ = sorted(std::move(attacks));
  if (!coverage.empty()) add_feature(term::coverage, std::move(coverage));

  for (Index row = 0; row < rows(); ++row) {
    if (row == 0 || round[host_row(row)] != round[host_row(row - 1)]) {
      round_starts_.push_back(row);
    } else if (target_[row] == target_[row - 1]) {
      fail(GW_ERROR_INVALID_VALUE, {"target", host_row(row)}, "this target appears twice in its round");
    }
  }
  round_starts_.push_back(rows());
}

void History::add_feature(std::string_view name, Vector values) {
  check_length(name, values.size(), rows());
  check_finite(name, values);
  if (name == term::coverage) check_probabilities(name, values);

  constexpr std::array pairs{std::pair(term::attacker_reward, term::attacker_penalty),
                             std::pair(term::defender_reward, term::defender_penalty)};
  for (const auto& [reward, penalty] : pairs) {
    const std::string_view partner = name == reward ? penalty : reward;
    if ((name != reward && name != penalty) || !columns_.has(partner)) continue;
    const View held = columns_[partner];
    Vector given(rows());
    for (Index row = 0; row < rows(); ++row) given[host_row(row)] = held[row];
    check_order(name == reward ? Payoffs{values, given} : Payoffs{given, values}, penalty);
  }
  columns_.add(name, sorted(std::move(values)));
}

void History::set_detection(Vector detection) {
  check_length("detection", detection.size(), rows());
  check_probabilities("detection", detection);
  detection_ = sorted(std::move(detection));
}

Vector History::term(std::string_view name) const {
  if (!columns_.has(term::defender_reward) && !columns_.has(term::defender_penalty)) {
    if (name == term::defender_reward && columns_.has(term::attacker_penalty)) {
      return negated(columns_[term::attacker_penalty]);
    }
    if (name == term::defender_penalty && columns_.has(term::attacker_reward)) {
      return negated(columns_[term::attacker_reward]);
    }
  }
  const View values = columns_[name];
  return {values.begin(), values.end()};
}

}  // namespace gw
