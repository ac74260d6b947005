// The Whittle index: the least subsidy at which staying away is as good as patrolling.
#pragma once

#include "base/options.hpp"
#include "planners/restless/arm.hpp"

namespace gw::restless {

// As a share of the rewards' range.
inline constexpr double default_index_tolerance = 1e-4;

// At the lower end a patrol is proved better, and at the upper end no better. The ends are at most 2 *
// `error` apart, unless the work runs out.
Range whittle_index(const Arm& arm, View belief, double discount, double error, const Options& options);

inline double middle_of(Range range) { return range.lowest + range.width() / 2; }

}  // namespace gw::restless
