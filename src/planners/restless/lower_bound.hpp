// A lower bound on an arm's value: what a policy that can be played earns.
#pragma once

#include "planners/restless/upper_bound.hpp"

namespace gw::restless {

// Each node of the graph has a plan. What a plan earns from each state is its alpha vector.
class LowerBound {
 public:
  LowerBound(const BeliefGraph& graph, const UpperBound& upper, FixedPointSolver& solver, Effort& effort);

  // Evaluates the plans at a subsidy, with about `slack` lost to stopping early.
  void solve(double subsidy, double slack);
  // Raises the bound by one point-based backup at every node.
  void improve();
  // The proved bound on what an action is worth at the root.
  double at_root(bool patrols) const;
  // What that allows for rounding.
  double rounding() const;

  // What a link adds to the gap between the bounds each time that its node is reached.
  double gap_at(Index link) const;
  // Gives the graph's newest node its first plan.
  void add_node();

 private:
  void note_size(View plans);
  template <class States, class Successor>
  auto back_up(States states, Index node, bool patrols, double share, const Successor& successor) const;
  template <class States>
  auto follow_plan(States states, Index node, const double* plans, double share) const;
  template <class States>
  void sweep(States states, Span plans, double share) const;
  Index products_in_a_sweep() const;
  template <class States>
  void improve_at(States states, Index node);

  const BeliefGraph& graph_;
  const UpperBound& upper_;
  FixedPointSolver& solver_;
  Effort& effort_;
  Index states_;
  double subsidy_ = 0;
  double size_ = 0;  // of the largest entry of any alpha vector
  Vector plans_;     // the alpha vectors, end to end, as the linear solver left them
  Vector proved_;    // alpha vectors that some policy is proved to reach
};

}  // namespace gw::restless
