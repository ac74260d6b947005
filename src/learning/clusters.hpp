// Errors of a conditional logit's weights that allow for lasting differences between targets.
#pragma once

#include "base/options.hpp"
#include "learning/estimate.hpp"
#include "learning/likelihood.hpp"

namespace gw {

// All that it is given must outlive it.
class TargetClusters {
 public:
  TargetClusters(const History& history, const Choices& choices, const Options& options);

  // The targets whose sums a fit of so many terms should gather in its last pass. There are none if the
  // errors are not wanted, if no target recurs, or if there are hardly more targets than weights.
  TargetBatch first_batch(Index terms) const { return batch_from(0, terms); }

  // Adds the clustered errors to a finished estimate. `last` is that pass, unless it has no sums by target.
  void add_errors(const Names& names, std::span<const Term> terms, Likelihood last, Estimate& estimate) const;

 private:
  TargetBatch batch_from(Index first, Index terms) const;

  const Choices& choices_;
  const Options& options_;
  std::optional<TargetNumbers> numbers_;
};

}  // namespace gw
