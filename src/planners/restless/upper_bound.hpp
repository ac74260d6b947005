// An upper bound on an arm's value: that of the finite Markov decision process on a graph of beliefs.
#pragma once

#include "numerics/fixed_point.hpp"
#include "planners/restless/belief_graph.hpp"

namespace gw::restless {

// What the linear solver spends on each unknown in a sweep, besides the sweep's own products.
inline constexpr Index products_per_unknown = 8;

// Also replaces what is not a number, so that a solve that went astray can break no proof.
void keep_within(Span values, Range range);

class UpperBound {
 public:
  UpperBound(BeliefGraph& graph, FixedPointSolver& solver, Effort& effort);

  // Solves the process at a subsidy, with about `slack` lost to stopping early.
  void solve(double subsidy, double slack);
  // The proved bound on what an action is worth at the root.
  double at_root(bool patrols) const { return action_value(graph_.root(), patrols) + allowance_; }
  // How fast the root's advantage of patrolling falls as the subsidy rises, under the best policy.
  double fall() const;
  // About how often the best policy comes to each node, discounted, after either action at the root.
  Vector visits() const;

  // What follows are estimates, which prove nothing.
  View values() const { return values_; }
  // The discounted number of rounds without a patrol, which is the slope of the value in the subsidy.
  double idle_rounds(Index node) const { return idle_rounds_[node]; }
  bool patrols(Index node) const { return patrols_[node] != 0; }
  double action_value(Index node, bool patrols) const;

  // Gives the graph's newest node, which was made at this link, its first value and action.
  void add_node(Index link);
  // Returns the value of the better action. It opens the node if a patrol may be that.
  double choose_action(Index node);

 private:
  struct Move {
    Id to;
    double weight;
  };

  double expected(BeliefGraph::Links links, const Vector& values) const;
  double patrol_value_from_origin(Index node) const;
  Range improve_policy();
  void list_moves();
  void evaluate(Vector& values, double for_a_gain, double for_staying_away, double accuracy);

  BeliefGraph& graph_;
  FixedPointSolver& solver_;
  Effort& effort_;
  double discount_;
  double subsidy_ = 0;
  double largest_value_ = 0;  // that any policy can have at this subsidy
  double allowance_ = infinity;

  // For each node.
  Vector values_;
  Vector patrol_values_;  // as of the node's last choice of action
  Vector idle_rounds_;
  std::vector<std::uint8_t> patrols_;

  // The policy's chain, in which a node's moves to itself are summed in advance.
  std::vector<Move> moves_;
  std::vector<Index> ends_;  // of each node's moves
  Vector stays_;             // the discounted rounds that a node keeps what arrives there
  Vector rewards_;
};

}  // namespace gw::restless
