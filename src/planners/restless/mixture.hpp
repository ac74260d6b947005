// The cheapest way to write a belief as a mixture of given ones.
#pragma once

#include <array>
#include <span>
#include <type_traits>
#include <vector>

#include "base/kernel.hpp"
#include "base/limits.hpp"
#include "planners/restless/belief_mesh.hpp"

namespace gw::restless {

// Calls `job(states)`, with a constant for the usual numbers of states, so that the compiler unrolls its
// loops.
template <class Job>
auto with_states(Index states, const Job& job) {
  switch (states) {
    case 2: return job(std::integral_constant<Index, 2>{});
    case 3: return job(std::integral_constant<Index, 3>{});
    case 4: return job(std::integral_constant<Index, 4>{});
    case 5: return job(std::integral_constant<Index, 5>{});
    case 6: return job(std::integral_constant<Index, 6>{});
    default: return job(states);
  }
}

// Room for a number for each state, which the compiler can keep in registers if there are few.
template <class Number = double, class States>
auto for_each_state(States /*states*/) {
  if constexpr (std::is_integral_v<States>) {
    return std::array<Number, limits::states>{};
  } else {
    return std::array<Number, States::value>{};
  }
}

// A belief times its chance, as weights on as many independent beliefs, its corners, as there are states.
struct Mixture {
  std::span<Id> corners;
  Span weights;
};

// A growing set of beliefs, each with a cost. The first must be the certainties of each state, in order.
class Mixer {
 public:
  Mixer(Index states, Kernel kernel);

  Index size() const { return costs_.size(); }
  const double* belief(Index number) const { return &beliefs_[number * states_]; }
  void add(View belief, double cost);
  void set_cost(Index number, double cost);

  // The mixture of the certainties.
  static void start(View target, Mixture mixture);

  struct Limits {
    double precision;  // a belief must save more than this, for each unit of weight, to be brought in
    double miss;       // the most by which a mixture may miss its target, summed over the states
    Index scans;       // of all the beliefs
  };
  // Makes a mixture cheaper, trying the beliefs in `hints` first. Returns the products that it took.
  Index improve(View target, Mixture mixture, std::span<const Id> hints, Limits limits);

 private:
  template <class States>
  class Simplex;

  double& in_block(Index number, Index row);
  // Makes candidates of some beliefs whose slopes less their cost exceed `least`, among them the best.
  void scan(const double* slopes, double least);

  Index states_;
  Kernel kernel_;
  Vector beliefs_;  // end to end
  Vector costs_;
  // The same in blocks, for scans. Each has a row of negated costs, and one for each state but the first.
  Vector blocks_;
  Vector room_;  // for a Simplex of many states
  std::vector<Id> candidates_;
};

}  // namespace gw::restless
