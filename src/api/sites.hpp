// A host's list of arms.
#pragma once

#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"
#include "planners/restless/sites.hpp"

namespace gw::api {

inline restless::Sites copy_in_sites(const gw_arm* const* arms, Index count, double discount,
                                     const Options& options) {
  check_size("arms", count, limits::sites);
  std::vector<const restless::Site*> sites;
  for (const gw_arm* arm : copy_in(arms, count, "arms")) {
    require_pointer(arm, {"arms", sites.size()});
    sites.push_back(arm);
  }
  double numbers = 0;
  for (const restless::Site* site : sites)
    numbers += real(site->arm.states() * (2 * site->arm.states() + site->arm.levels()));
  check_memory(options, 1, 800 * real(count) + 16 * numbers);
  return {sites, discount};
}

}  // namespace gw::api
