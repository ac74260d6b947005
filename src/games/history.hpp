// What was seen in past rounds: for each round and target, the coverage, the features and the attacks.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "base/types.hpp"
#include "games/terms.hpp"
#include "numerics/neighbours.hpp"

namespace gw {

// Rows are held by rising round and then rising target, so that no result depends on the order in which they
// came. Arguments, and the places of errors, are in the host's order.
class History {
 public:
  History(std::span<const std::int64_t> round, std::vector<Index> target, Vector coverage, Vector attacks);

  void add_feature(std::string_view name, Vector values);
  void set_detection(Vector detection);
  void set_caught(Vector caught);
  void set_effort(Vector effort);
  // These two are by target number.
  void set_names(Names names);
  void set_coordinates(Coordinates coordinates);

  // The same rows with other values, which are in this history's own order. Empty ones are left out, and so
  // is the effort.
  History with_outcomes(Vector coverage, Vector detection, Vector attacks) const;

  // The same history, from the start of one round to that of another.
  History rounds_between(Index first, Index end) const;

  Index rows() const { return attacks_.size(); }
  Index rounds() const { return round_starts_.size() - 1; }
  // A round's rows run from its start to the next one's.
  Index round_start(Index round) const { return round_starts_[round]; }
  std::span<const Index> round_starts() const { return round_starts_; }

  std::span<const Index> target() const { return target_; }
  View attacks() const { return attacks_; }
  // Empty if every attack is noticed.
  View detection() const { return detection_; }
  // Empty if unknown.
  View caught() const { return caught_; }
  // Empty unless it stands in place of the coverage.
  View effort() const { return effort_; }
  const Names& names() const { return names_; }
  const Coordinates& coordinates() const { return coordinates_; }
  // How many target numbers there are from 0, counting those that have only a name or coordinates.
  Index targets() const;
  Index highest_target() const { return highest_target_; }
  const Columns& columns() const { return columns_; }

  // As columns()[name], but takes missing defender payoffs as zero-sum.
  Vector term(std::string_view name) const;

  // Where the host gave this row.
  Index host_row(Index row) const { return order_.empty() ? row : order_[row]; }

 private:
  template <class Value>
  std::vector<Value> sorted(std::vector<Value> values) const;
  void check_targets_below(Index count) const;

  std::vector<Index> order_;  // empty if the rows came sorted
  std::vector<Index> round_starts_;
  std::vector<Index> target_;
  Index highest_target_ = 0;
  Vector attacks_;
  Vector detection_;
  Vector caught_;
  Vector effort_;
  Names names_;
  Coordinates coordinates_;
  Columns columns_;
};

}  // namespace gw
