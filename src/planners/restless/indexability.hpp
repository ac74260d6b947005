// Whether the beliefs at which staying away is best only grow with the subsidy.
#pragma once

#include "base/options.hpp"
#include "planners/restless/arm.hpp"

namespace gw::restless {

struct Indexability {
  gw_indexable verdict;
  // A proved witness for GW_INDEXABLE_NO.
  Vector belief{};
  double passive_at = unknown;
  double active_at = unknown;
};

Indexability check_indexability(const Arm& arm, double discount, const Options& options);

// The same on a coarse mesh, which goes on to the fine one only if the arm comes near to failing.
Indexability screen_indexability(const Arm& arm, double discount, const Options& options);

}  // namespace gw::restless
