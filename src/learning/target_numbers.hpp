// The targets that have rows among some choices, numbered from 0 in their own order.
#pragma once

#include <cstdint>

#include "learning/choices.hpp"

namespace gw {

class TargetNumbers {
 public:
  // Both must outlive this.
  TargetNumbers(const History& history, const Choices& choices);

  Index count() const { return count_; }

  // Calls `job(place, number)` on each row of a round, with places from 0.
  template <class Job>
  void for_each_in(Index round, Job job) const {
    const Index start = choices_.starts[round];
    const Index rows = choices_.starts[round + 1] - start;
    const Index first = of(start);
    // Most histories list every target in every round, which spares reading them.
    if (of(start + rows - 1) - first + 1 == rows) {
      for (Index place = 0; place < rows; ++place) job(place, first + place);
    } else {
      for (Index place = 0; place < rows; ++place) job(place, of(start + place));
    }
  }

 private:
  Index target_of(Index row) const { return target_[choices_.history_row(row)]; }
  Index of(Index row) const { return numbers_[by_row_ ? row : target_of(row)]; }

  const Choices& choices_;
  std::span<const Index> target_;
  bool by_row_;  // if the history's own numbers are too high to index a table
  std::vector<std::uint32_t> numbers_;
  Index count_ = 0;
};

}  // namespace gw
