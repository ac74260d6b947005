// An arm's Whittle index at the nodes of a mesh, and in between by interpolation.
#pragma once

#include "base/options.hpp"
#include "planners/restless/arm.hpp"
#include "planners/restless/belief_mesh.hpp"

namespace gw::restless {

class IndexTable {
 public:
  IndexTable() = default;
  IndexTable(std::vector<Cell> cells, Vector indices)
      : cells_(std::move(cells)), indices_(std::move(indices)) {}
  IndexTable(Reader& in, Index states);
  void save(Writer& out) const;

  // Allocates nothing.
  double at(View belief) const;

  Index bytes() const { return cells_.size() * sizeof(Cell) + indices_.size() * sizeof(double); }

 private:
  std::vector<Cell> cells_;
  Vector indices_;
};

// Quick, and of no stated accuracy.
IndexTable rough_table(const Arm& arm, double discount, const Options& options);

// Halves cells until interpolation is well within `accuracy` at the middle of every edge, for two or three
// halvings running. That is a check and not a proof. Fails if the table grows too large.
IndexTable accurate_table(const Arm& arm, double discount, double accuracy, const Options& options);

}  // namespace gw::restless
