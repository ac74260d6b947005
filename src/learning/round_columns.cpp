#include "learning/round_columns.hpp"

#include <algorithm>
#include <bit>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {

double expect_attacks(Span utilities, View attacks, Kernel kernel) {
  const double top = largest(utilities, kernel);
  for (double& utility : utilities) utility -= top;
  const double earned = dot(attacks, utilities, kernel);
  exp_each(utilities, 0, kernel);
  const double total = sum(utilities, kernel);
  const double count = sum(attacks, kernel);
  const double factor = count / total;
  for (double& share : utilities) share *= factor;
  return earned - count * log(total);
}

void for_each_run_of_rounds(const Choices& choices, Index parts,
                            const std::function<void(Index, Index, Index)>& job) {
  parallel_for(parts, 1, choices.threads(), [&](Index begin, Index end) {
    for (Index part = begin; part < end; ++part)
      job(part, choices.rounds() * part / parts, choices.rounds() * (part + 1) / parts);
  });
}

Index parts_with_own_targets(const Choices& choices, Index targets) {
  constexpr Index rows_for_a_target = 24;
  constexpr Index least_rows = 16'384;
  constexpr Index most_parts_with_own_targets = 16;
  const Index affordable = choices.attacks.size() / std::max(targets * rows_for_a_target, least_rows);
  return std::bit_floor(
      std::clamp<Index>(affordable, 1, std::min(choices.rounds(), most_parts_with_own_targets)));
}

RoundTargets::RoundTargets(const Choices& choices, std::span<const Index> target, Index round, Kernel kernel)
    : target_(target.subspan(choices.starts[round], choices.starts[round + 1] - choices.starts[round])),
      consecutive_(target_.back() - target_.front() + 1 == target_.size()),
      kernel_(kernel) {}

void RoundTargets::add_to_targets(Span by_target, double factor, View by_row) const {
  if (consecutive_)
    return add_multiple(by_target.subspan(target_[0], target_.size()), factor, by_row, kernel_);
  for (Index i = 0; i < target_.size(); ++i) by_target[target_[i]] += factor * by_row[i];
}

void RoundTargets::add_to_rows(Span by_row, double factor, View by_target) const {
  if (consecutive_)
    return add_multiple(by_row, factor, by_target.subspan(target_[0], target_.size()), kernel_);
  for (Index i = 0; i < target_.size(); ++i) by_row[i] += factor * by_target[target_[i]];
}

double RoundTargets::dot_with_targets(View by_row, View by_target) const {
  if (consecutive_) return dot(by_row, by_target.subspan(target_[0], target_.size()), kernel_);
  double total = 0;
  for (Index i = 0; i < target_.size(); ++i) total += by_row[i] * by_target[target_[i]];
  return total;
}

void RoundColumns::load(Index round) {
  first_ = choices_.starts[round];
  expected_.assign(choices_.starts[round + 1] - first_, 0);
  if (!choices_.offset.empty()) std::copy_n(&choices_.offset[first_], rows(), expected_.begin());
  for (Index j = 0; j < terms_.size(); ++j) {
    const View values = terms_[j].values.subspan(first_, rows());
    const double origin = terms_[j].values[choices_.reference[round]];
    const double scale = terms_[j].scale;
    columns_[j].resize(rows());
    std::transform(values.begin(), values.end(), columns_[j].begin(),
                   [=](double value) { return (value - origin) * scale; });
  }
}

double RoundColumns::expect(View weights) {
  for (Index j = 0; j < weights.size(); ++j) add_multiple(expected_, weights[j], columns_[j], kernel_);
  return expect_attacks(expected_, attacks(), kernel_);
}

void RoundColumns::centre() {
  const double total = sum(expected_, kernel_);
  for (Vector& column : columns_) {
    const double mean = dot(expected_, column, kernel_) / total;
    for (double& value : column) value -= mean;
  }
}

}  // namespace gw
