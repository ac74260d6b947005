// Arms learned from patrol logs.
#pragma once

#include "base/options.hpp"
#include "planners/restless/forward_backward.hpp"

namespace gw::restless {

struct PatrolFit {
  Index states() const { return sites[0].arm.states(); }

  std::vector<Site> sites{};  // with their beliefs for the round after the logs
  std::vector<Vector> initial{};
  double log_likelihood = 0;
  gw_outcome outcome = GW_OUTCOME_CONVERGED;
  Warnings warnings{};
};

// The logs lie end to end, `rounds` for each site.
PatrolFit fit_patrols(Log logs, Index rounds, Index states, Vector reward, const Options& options);

}  // namespace gw::restless
