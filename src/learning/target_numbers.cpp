#include "learning/target_numbers.hpp"

#include <algorithm>
#include <utility>

namespace gw {

TargetNumbers::TargetNumbers(const History& history, const Choices& choices)
    : choices_(choices), target_(history.target()), by_row_(history.highest_target() >= history.rows()) {
  const Index rows = choices.attacks.size();
  if (!by_row_) {
    numbers_.resize(history.highest_target() + 1);
    Index unseen = numbers_.size();
    for (Index row = 0; row < rows && unseen > 0; ++row)
      unseen -= 1 - std::exchange(numbers_[target_of(row)], 1);
    for (std::uint32_t& number : numbers_)
      count_ += std::exchange(number, static_cast<std::uint32_t>(count_));
    return;
  }
  std::vector<Index> present(rows);
  for (Index row = 0; row < rows; ++row) present[row] = target_of(row);
  std::sort(present.begin(), present.end());
  present.erase(std::unique(present.begin(), present.end()), present.end());
  count_ = present.size();
  numbers_.resize(rows);
  for (Index row = 0; row < rows; ++row) {
    const auto place = std::lower_bound(present.begin(), present.end(), target_of(row)) - present.begin();
    numbers_[row] = static_cast<std::uint32_t>(place);
  }
}

}  // namespace gw
