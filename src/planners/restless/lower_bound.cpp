// The plans form a stochastic finite-state controller (Poupart and Boutilier, 2003). A node's plan takes the
// upper bound's action there, and goes on with the plan of a corner of the next link's mixture, drawn by its
// weight. With M_k the matrix of branch k, and w the weights as shares of 1, the alpha vectors solve the
// linear system
//
//   alpha_i = reward_i + discount * sum_k M_k sum_j w_ikj alpha_j.
//
// The proof does not rely on the solve: if the right-hand side exceeds any alpha by at least r, the solution
// is at least alpha + r / (1 - discount). Point-based backups (Pineau, Gordon and Thrun, 2003) then put the
// best action and corner in front of those plans. The controller itself cannot take the best corner, since
// that of a slowly drifting belief is often its own node, which would wait for ever. A sweep costs O(nodes *
// branches * states^2).
#include "planners/restless/lower_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "planners/distribution.hpp"

namespace gw::restless {

LowerBound::LowerBound(const BeliefGraph& graph, const UpperBound& upper, FixedPointSolver& solver,
                       Effort& effort)
    : graph_(graph),
      upper_(upper),
      solver_(solver),
      effort_(effort),
      states_(graph.states()),
      plans_(graph.nodes() * states_) {}

// The alpha vector of taking an action, and then going on with `successor(link)`. `share` is the part of the
// rewards that counts.
template <class States, class Successor>
auto LowerBound::back_up(States states, Index node, bool patrols, double share,
                         const Successor& successor) const {
  const ScaledArm& arm = graph_.arm();
  const auto [begin, end] = graph_.links_of(node, patrols);
  auto plan = for_each_state(states);
  const double* moves = arm.moves(0) + (patrols ? states * states : 0);
  for (Index link = begin; link < end; ++link, moves += states * states) {
    const double* next = successor(link);
    for (Index s = 0; s < states; ++s) plan[s] += short_dot(moves + s * states, next, states);
  }
  for (Index s = 0; s < states; ++s)
    plan[s] = share * (patrols ? arm.gains[s] : subsidy_) + arm.discount * plan[s];
  return plan;
}

// The first corner takes whatever chance the others leave, so that the chances sum to 1 however they are
// rounded.
template <class States>
auto LowerBound::follow_plan(States states, Index node, const double* plans, double share) const {
  auto mixed = for_each_state(states);
  return back_up(states, node, upper_.patrols(node), share, [&](Index link) {
    const Id* corners = graph_.corners(link);
    const double* first = plans + corners[0] * states;
    for (Index s = 0; s < states; ++s) mixed[s] = first[s];
    for (Index j = 1; j < states; ++j) {
      const double chance = graph_.weights(link)[j] * graph_.rarity(link);
      for (Index s = 0; s < states; ++s) mixed[s] += chance * (plans[corners[j] * states + s] - first[s]);
    }
    return mixed.data();
  });
}

// Gauss-Seidel's, from the newest node to the oldest.
template <class States>
void LowerBound::sweep(States states, Span plans, double share) const {
  for (Index node = graph_.nodes(); node-- > 0;) {
    const auto plan = follow_plan(states, node, plans.data(), share);
    for (Index s = 0; s < states; ++s) plans[node * states + s] = plan[s];
  }
}

Index LowerBound::products_in_a_sweep() const {
  Index products = products_per_unknown * plans_.size();
  for (Index node = 0; node < graph_.nodes(); ++node) {
    const auto [begin, end] = graph_.links_of(node, upper_.patrols(node));
    products += (end - begin) * states_ * states_;
  }
  return products;
}

void LowerBound::add_node() {
  with_states(states_, [&](auto states) {
    plans_.resize(graph_.nodes() * states);
    const auto plan = follow_plan(states, graph_.nodes() - 1, plans_.data(), 1);
    std::copy_n(plan.data(), states_, &plans_[plans_.size() - states]);
  });
}

void LowerBound::solve(double subsidy, double slack) {
  const ScaledArm& arm = graph_.arm();
  const double change = subsidy - std::exchange(subsidy_, subsidy);
  for (Index node = 0; node < graph_.nodes(); ++node) {
    for (Index s = 0; s < states_; ++s) plans_[node * states_ + s] += change * upper_.idle_rounds(node);
  }
  const Index products = products_in_a_sweep();

  const double rounds = 1 / (1 - arm.discount);
  double least_residual = infinity;
  effort_.start_request();
  with_states(states_, [&](auto states) {
    const auto counted_sweep = [&](Span plans, double share) {
      sweep(states, plans, share);
      return effort_.spend_sweep(products);
    };
    solver_.solve(plans_, std::ref(counted_sweep), std::max(slack, arm.rounding()) / rounds);
    keep_within(plans_, arm.possible_values(subsidy));
    for (Index node = 0; node < graph_.nodes(); ++node) {
      const auto plan = follow_plan(states, node, plans_.data(), 1);
      for (Index s = 0; s < states; ++s)
        least_residual = std::min(least_residual, plan[s] - plans_[node * states + s]);
    }
  });
  effort_.spend(products);
  proved_ = plans_;
  for (double& value : proved_) value += least_residual * rounds;
  keep_within(proved_, arm.possible_values(subsidy));  // no policy earns less
  size_ = 0;
  note_size(plans_);
  note_size(proved_);
}

void LowerBound::note_size(View plans) {
  for (const double value : plans) size_ = std::max(size_, std::abs(value));
}

// Once for the residuals, and once for the backups of `improve`.
double LowerBound::rounding() const {
  return 2 * std::max(graph_.arm().rounding(), graph_.arm().relative_rounding() * size_);
}

template <class States>
void LowerBound::improve_at(States states, Index node) {
  const auto best_corner = [&](Index link) {
    const double* best = proved_.data();
    double most = -infinity;
    for (Index j = 0; j < states; ++j) {
      const double* plan = &proved_[graph_.corners(link)[j] * states];
      const double earned = short_dot(plan, graph_.arrival(link), states);
      best = earned > most ? plan : best;
      most = std::max(most, earned);
    }
    return best;
  };
  double* kept = &proved_[node * states];
  for (const bool patrols : {false, true}) {
    if (patrols && !graph_.is_open(node)) continue;
    const auto plan = back_up(states, node, patrols, 1, best_corner);
    if (short_dot(plan.data(), graph_.belief(node), states) > short_dot(kept, graph_.belief(node), states))
      for (Index s = 0; s < states; ++s) kept[s] = plan[s];
  }
}

void LowerBound::improve() {
  with_states(states_, [&](auto states) {
    for (Index node = graph_.nodes(); node-- > 0;) improve_at(states, node);
  });
  note_size(proved_);
  effort_.spend(graph_.links() * states_ * states_);
}

// From the root, the best of all the plans goes on.
double LowerBound::at_root(bool patrols) const {
  const auto [begin, end] = graph_.links_of(graph_.root(), patrols);
  double future = 0;
  for (Index link = begin; link < end; ++link) {
    double best = -infinity;
    for (Index at = 0; at < proved_.size(); at += states_)
      best = std::max(best, short_dot(&proved_[at], graph_.arrival(link), states_));
    future += best;
  }
  return (patrols ? graph_.gain(graph_.root()) : subsidy_) + graph_.arm().discount * future - rounding();
}

// Each corner's plan earns more at its own belief than at the link's, where the value bends.
double LowerBound::gap_at(Index link) const {
  return with_states(states_, [&](auto states) {
    double gap = 0;
    for (Index j = 0; j < states; ++j) {
      const Id corner = graph_.corners(link)[j];
      const double* plan = &plans_[corner * states];
      gap += graph_.weights(link)[j] * (short_dot(plan, graph_.belief(corner), states) -
                                        short_dot(plan, graph_.arrival(link), states) * graph_.rarity(link));
    }
    return gap;
  });
}

}  // namespace gw::restless
