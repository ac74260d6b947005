// A host's list of arms.
#pragma once

#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"
#include "planners/restless/sites.hpp"

namespace gw::api {

inline restless::Sites copy_in_sites(const gw_arm* const* arms, Index count, double discount) {
  check_size("arms", count, limits::sites);
  std::vector<const restless::Site*> sites;
  for (const gw_arm* arm : copy_in(arms, count, "arms")) {
    require_pointer(arm, {"arms", sites.size()});
    sites.push_back(arm);
  }
  return {sites, discount};
}

}  // namespace gw::api
