#include "planners/restless/belief_mesh.hpp"

#include <algorithm>

namespace gw::restless {

BeliefMesh::BeliefMesh(Index states) : states_(states), nodes_(states), beliefs_(states * states), cells_(1) {
  for (Index s = 0; s < states; ++s) {
    beliefs_[s * states + s] = 1;
    corners_.push_back(static_cast<Id>(s));
  }
}

BeliefMesh::BeliefMesh(Index states, Index nodes) : BeliefMesh(states) {
  for (Index cell = 0; states > 1 && nodes_ < nodes && cell < 32 * nodes; ++cell) {
    halve(cell, best_edge([&](Edge edge) { return squared_length(cell, edge); }));
  }
}

double BeliefMesh::squared_length(Index cell, Edge edge) const {
  const double* a = belief(corners(cell)[edge.a]);
  const double* b = belief(corners(cell)[edge.b]);
  double total = 0;
  for (Index s = 0; s < states_; ++s) total += (a[s] - b[s]) * (a[s] - b[s]);
  return total;
}

Id BeliefMesh::add_node(View belief) {
  beliefs_.insert(beliefs_.end(), belief.begin(), belief.end());
  return static_cast<Id>(nodes_++);
}

Id BeliefMesh::middle(Index cell, Edge edge) {
  const auto [a, b] = std::minmax(corners(cell)[edge.a], corners(cell)[edge.b]);
  const auto [found, is_new] = middles_.try_emplace(std::uint64_t{a} << 32U | b, static_cast<Id>(nodes_));
  if (is_new) {
    for (Index s = 0; s < states_; ++s) beliefs_.push_back((belief(a)[s] + belief(b)[s]) / 2);
    ++nodes_;
  }
  return found->second;
}

void BeliefMesh::halve(Index cell, Edge edge) {
  const Id node = middle(cell, edge);
  cells_[cell] = {static_cast<Id>(cells_.size()), node, edge};
  for (const Index lost : {edge.b, edge.a}) {
    cells_.emplace_back();
    for (Index s = 0; s < states_; ++s) corners_.push_back(s == lost ? node : Id{corners(cell)[s]});
  }
}

}  // namespace gw::restless
