// The beliefs over some states, cut into simplices by halving edges. Any belief is a mixture of its cell's
// corners.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/types.hpp"

namespace gw::restless {

// The number of a cell or of a node. Cell 0 is the whole, and its corners are the first nodes.
using Id = std::uint32_t;

struct Edge {
  std::uint8_t a;  // places among a cell's corners
  std::uint8_t b;
};

// A cell's first half has the middle in place of corner b, and its second in place of corner a.
struct Cell {
  Id halves = 0;  // the first of the two, or 0
  Id middle = 0;
  Edge edge{};
};

// Takes a point's weights on a cell's corners down to a cell without halves. `replace(place, node)` follows
// the corners.
template <class Replace>
Id descend(std::span<const Cell> cells, Id cell, double* weights, const Replace& replace) {
  while (cells[cell].halves != 0) {
    const auto& [halves, middle, edge] = cells[cell];
    const bool second = weights[edge.a] < weights[edge.b];
    const Index lost = second ? edge.a : edge.b;
    weights[second ? edge.b : edge.a] -= weights[lost];
    weights[lost] *= 2;
    replace(lost, middle);
    cell = halves + (second ? 1 : 0);
  }
  return cell;
}

class BeliefMesh {
 public:
  explicit BeliefMesh(Index states);
  // Cut evenly, until it has about this many nodes.
  BeliefMesh(Index states, Index nodes);

  Index states() const { return states_; }
  Index nodes() const { return nodes_; }
  const std::vector<Cell>& cells() const { return cells_; }
  const double* belief(Index node) const { return &beliefs_[node * states_]; }
  const Id* corners(Index cell) const { return &corners_[cell * states_]; }

  Id locate(Id cell, double* weights) const {
    return descend(cells_, cell, weights, [](Index, Id) {});
  }
  double squared_length(Index cell, Edge edge) const;
  // The edge of a cell with the highest score.
  template <class Score>
  Edge best_edge(const Score& score) const {
    Edge best{0, 1};
    double highest = -infinity;
    for (Index a = 0; a < states_; ++a) {
      for (Index b = a + 1; b < states_; ++b) {
        const Edge edge{static_cast<std::uint8_t>(a), static_cast<std::uint8_t>(b)};
        if (const double value = score(edge); value > highest) best = edge, highest = value;
      }
    }
    return best;
  }

  Id add_node(View belief);
  // The node halfway along an edge, which cells share.
  Id middle(Index cell, Edge edge);
  void halve(Index cell, Edge edge);

 private:
  Index states_;
  Index nodes_;
  Vector beliefs_;
  std::vector<Cell> cells_;
  std::vector<Id> corners_;
  std::unordered_map<std::uint64_t, Id> middles_;
};

}  // namespace gw::restless
