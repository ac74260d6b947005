#include "games/history.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"

namespace gw {
namespace {

// Notes where each round starts, for as long as the rows rise by round and target. Returns how many do.
Index find_rounds(std::span<const std::int64_t> round, std::span<const Index> target,
                  std::vector<Index>& starts) {
  starts = {0};
  Index row = 1;
  for (; row < round.size(); ++row) {
    if (round[row] > round[row - 1]) {
      starts.push_back(row);
    } else if (round[row] < round[row - 1] || target[row] <= target[row - 1]) {
      break;
    }
  }
  starts.push_back(row);
  return row;
}

// The rows by round and target.
std::vector<Index> sorting_order(std::span<const std::int64_t> round, const std::vector<Index>& target) {
  const auto key = [&](Index row) { return std::tuple(round[row], target[row], row); };
  std::vector<decltype(key(0))> keys(round.size());
  for (Index row = 0; row < keys.size(); ++row) keys[row] = key(row);
  const bool by_round = std::is_sorted(round.begin(), round.end());
  for (auto first = keys.begin(), end = first; first != keys.end(); first = end) {
    end = std::find_if(first, keys.end(), [&](const auto& other) {
      return by_round && std::get<0>(other) != std::get<0>(*first);
    });
    std::sort(first, end);
  }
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

History::History(std::span<const std::int64_t> round, std::vector<Index> target, Vector coverage,
                 Vector attacks)
    : columns_(round.size()) {
  check_size("rows", round.size(), limits::rows);
  checked_range("attacks", attacks, 0, limits::attacks);
  target_ = std::move(target);
  if (find_rounds(round, target_, round_starts_) < round.size()) {
    order_ = sorting_order(round, target_);
    target_ = sorted(std::move(target_));
    const Index row = find_rounds(sorted(std::vector(round.begin(), round.end())), target_, round_starts_);
    if (row < round.size()) {
      fail(GW_ERROR_INVALID_VALUE, {"target", host_row(row)}, "this target appears twice in its round");
    }
  }
  for (const Index end : round_starts().subspan(1))
    highest_target_ = std::max(highest_target_, target_[end - 1]);
  attacks_ = sorted(std::move(attacks));
  if (!coverage.empty()) add_feature(term::coverage, std::move(coverage));
}

void History::add_feature(std::string_view name, Vector values) {
  check_length(name, values.size(), rows());
  if (!order_.empty()) check_finite(name, values);  // while a fault has the host's place
  if (name == term::coverage) {
    if (!effort_.empty()) fail(GW_ERROR_INVALID_VALUE, name, "the history has effort in its place");
    checked_range(name, values, 0, 1);
  }

  constexpr std::array pairs{std::pair(term::attacker_reward, term::attacker_penalty),
                             std::pair(term::defender_reward, term::defender_penalty)};
  for (const auto& [reward, penalty] : pairs) {
    const std::string_view partner = name == reward ? penalty : reward;
    if ((name != reward && name != penalty) || !columns_.has(partner)) continue;
    const View held = columns_[partner];
    check_finite(name, values);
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

void History::set_caught(Vector caught) {
  check_length("caught", caught.size(), rows());
  check_within("caught", caught, 0, limits::attacks);
  caught = sorted(std::move(caught));
  for (Index row = 0; row < rows(); ++row) {
    if (caught[row] > attacks_[row]) {
      fail(GW_ERROR_INVALID_VALUE, {"caught", host_row(row)}, "{} is above the attacks, {}", caught[row],
           attacks_[row]);
    }
  }
  caught_ = std::move(caught);
}

void History::set_effort(Vector effort) {
  check_length("effort", effort.size(), rows());
  if (columns_.has(term::coverage))
    fail(GW_ERROR_INVALID_VALUE, "effort", "the history has coverage already; create it without");
  checked_range("effort", effort, 0, limits::effort);
  effort_ = sorted(std::move(effort));
}

void History::check_targets_below(Index count) const {
  if (highest_target_ < count) return;
  for (Index row = 0; row < rows(); ++row) check_index({"target", host_row(row)}, target_[row], count);
}

void History::set_coordinates(Coordinates coordinates) {
  const Index count = coordinates.x.size();
  if (!names_.empty()) check_length("x", count, names_.size());
  check_targets_below(count);
  check_coordinates(coordinates);
  coordinates_ = std::move(coordinates);
}

Index History::targets() const {
  if (const Index listed = std::max(names_.size(), coordinates_.x.size()); listed > 0) return listed;
  if (highest_target_ >= limits::targets) {
    fail(GW_ERROR_TOO_LARGE, "target", "{} is too high; number the targets from 0", highest_target_);
  }
  return highest_target_ + 1;
}

History History::with_outcomes(Vector coverage, Vector detection, Vector attacks) const {
  History result = *this;
  result.effort_ = Vector();
  result.columns_.remove(term::coverage);
  if (!coverage.empty()) result.columns_.add(term::coverage, std::move(coverage));
  result.detection_ = std::move(detection);
  result.attacks_ = std::move(attacks);
  return result;
}

void History::set_names(Names names) {
  check_names("names", names);
  if (!coordinates_.x.empty()) check_length("names", names.size(), coordinates_.x.size());
  check_targets_below(names.size());
  names_ = std::move(names);
}

History History::rounds_between(Index first, Index end) const {
  const auto part = [&]<class Value>(std::span<const Value> values) {
    if (!values.empty()) values = values.subspan(round_start(first), round_start(end) - round_start(first));
    return std::vector<Value>(values.begin(), values.end());
  };
  std::vector<std::int64_t> round;
  for (Index r = first; r < end; ++r)
    round.resize(round_start(r + 1) - round_start(first), static_cast<std::int64_t>(r));
  History result(round, part(target()), {}, part(attacks()));
  for (const std::string& name : columns_.names()) result.columns_.add(name, part(columns_[name]));
  result.detection_ = part(detection());
  result.caught_ = part(caught());
  result.effort_ = part(effort());
  result.names_ = names_;
  result.coordinates_ = coordinates_;
  return result;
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
  return copy_of(columns_[name]);
}

}  // namespace gw
