// An arm whose beliefs are moved to the nodes of a mesh, solved for every subsidy at once. It proves nothing.
#pragma once

#include "base/options.hpp"
#include "planners/restless/belief_mesh.hpp"
#include "planners/restless/scaled_arm.hpp"

namespace gw::restless {

// A node that is passive at one subsidy and active at a higher one, both by the margin.
struct Reversal {
  Index node;
  double passive_at;
  double active_at;
  double margin;
};

struct Sweep {
  Vector indices;                   // where each node first turns passive
  std::vector<Reversal> reversals;  // the clearest first
  double least_fall;                // of a node's advantage, while that is near 0
};

// An even mesh of about this many nodes, if there is room to sweep it.
BeliefMesh mesh_to_sweep(Index states, Index nodes, const Options& options);
Sweep sweep_subsidies(const ScaledArm& arm, const BeliefMesh& mesh, Kernel kernel);

// How many nodes give a rough picture in about a millisecond.
inline Index rough_nodes(Index states) { return states == 2 ? 33 : 150 + states; }

}  // namespace gw::restless
