// The rows of a history that say something about the attacker, prepared for a likelihood.
#pragma once

#include <deque>

#include "base/error.hpp"
#include "games/history.hpp"

namespace gw {

// A value for each of the choices' rows. Its contrast is its difference from the round's reference row, times
// `scale`, and lies within (-2, 2). The scale is 0 if only rounding tells the values of any round apart.
struct Term {
  View values;
  double scale = 0;
};

// Some rows, in rounds. A round's rows run from its start to the next one's.
struct RowSubset {
  std::vector<Index> starts{0};
  std::vector<Index> rows;
};

// Rounds that had attacks, without their rows of detection 0. They view the history where they can, and
// otherwise hold what their views and terms need.
class Choices {
 public:
  explicit Choices(const History& history, Index threads = 1)
      : Choices(history, history.attacks(), threads) {}
  // With other attacks on the history's rows, which must outlive this.
  Choices(const History& history, View attacks_by_row, Index threads);
  // Some rows of other choices, which then stand for the history. Each round must have an attack.
  Choices(const Choices& whole, RowSubset subset);
  Choices(const Choices&) = delete;
  Choices(Choices&&) noexcept = default;
  Choices& operator=(const Choices&) = delete;

  std::span<const Index> starts;  // a round's rows run from its start to the next one's
  std::vector<Index> reference;   // an attacked row of each round
  View attacks;
  View offset;  // log(detection), or empty
  double total_attacks = 0;
  Index attacked_rows = 0;
  Warnings warnings;

  Index rounds() const { return reference.size(); }
  Index threads() const { return threads_; }
  Index history_row(Index row) const { return subset_.rows.empty() ? row : subset_.rows[row]; }

  // Of a value for each of the history's rows, which must outlive this.
  View select(View by_history_row);
  Term term(const History& history, std::string_view name);
  // Of a value for each of these rows.
  Term term(View values) const;

 private:
  Term term(View values, Range range) const;
  void keep_only_informative_rows(const History& history);
  // Finds each round's reference row, and the totals. Returns whether every round has an attack.
  bool find_attacks();

  Index threads_;
  RowSubset subset_;  // of the history; empty if no row is left out
  std::deque<Vector> held_;
};

}  // namespace gw
