// One round of a conditional logit at a time, for methods that need every row's part in the sums.
#pragma once

#include <functional>

#include "base/kernel.hpp"
#include "learning/choices.hpp"

namespace gw {

// Replaces a round's utilities by the attacks that they lead to expect, and returns its log-likelihood.
double expect_attacks(Span utilities, View attacks, Kernel kernel);

// Calls `job(part, first_round, end_round)` on `parts` runs of the rounds, on the choices' threads.
void for_each_run_of_rounds(const Choices& choices, Index parts,
                            const std::function<void(Index, Index, Index)>& job);
// So many that they can each have their own sums for every target at little cost.
Index parts_with_own_targets(const Choices& choices, Index targets);

// Moves numbers between a round's rows and their targets.
class RoundTargets {
 public:
  // `target` has a number for each of the choices' rows.
  RoundTargets(const Choices& choices, std::span<const Index> target, Index round, Kernel kernel);

  void add_to_targets(Span by_target, double factor, View by_row) const;
  void add_to_rows(Span by_row, double factor, View by_target) const;
  double dot_with_targets(View by_row, View by_target) const;

 private:
  std::span<const Index> target_;
  bool consecutive_;  // as in most histories, which list every target in every round
  Kernel kernel_;
};

class RoundColumns {
 public:
  RoundColumns(const Choices& choices, std::span<const Term> terms, Kernel kernel)
      : choices_(choices), terms_(terms), kernel_(kernel), columns_(terms.size()) {}

  // Takes up a round, with each term's contrasts as a column and the offset as its utilities.
  void load(Index round);
  // Adds the weighted columns to the utilities, and turns those into expected attacks. Returns the round's
  // log-likelihood.
  double expect(View weights);
  // Takes from each column its mean over the expected attacks.
  void centre();

  Index first_row() const { return first_; }
  Index rows() const { return expected_.size(); }
  View attacks() const { return choices_.attacks.subspan(first_, rows()); }
  Span utilities() { return expected_; }
  View expected() const { return expected_; }
  Span column(Index term) { return columns_[term]; }

 private:
  const Choices& choices_;
  std::span<const Term> terms_;
  Kernel kernel_;
  Index first_ = 0;
  Vector expected_;
  std::vector<Vector> columns_;
};

}  // namespace gw
