// Limits on how many of a group of targets have a coverage above each of some thresholds.
#pragma once

#include <optional>

#include "numerics/matrix.hpp"

namespace gw::global {

// A target at the threshold may count as on either side.
struct Quota {
  double threshold;
  Index least;
  Index most;
};

// The thresholds cut coverage into bands, numbered from 0.
struct Group {
  std::vector<Index> members;
  std::vector<Quota> quotas;  // by rising threshold

  Index bands() const { return quotas.size() + 1; }
  Range band(Index k) const {
    return {k == 0 ? 0 : quotas[k - 1].threshold, k == quotas.size() ? 1 : quotas[k].threshold};
  }

  void add(Quota quota);
  // The most that the members pay together, with these tolls on the bands.
  double most_paid(View tolls) const;
};

// Each member is in the band that is best for it after the tolls.
struct Placement {
  std::vector<Index> bands;
  Vector tolls;
};

// The best that meets the quotas, if any does. A row of `worth` is a member's, with -infinity for a band that
// it cannot reach.
std::optional<Placement> place(const Matrix& worth, const std::vector<Quota>& quotas);

}  // namespace gw::global
