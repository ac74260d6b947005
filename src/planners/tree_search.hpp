// Monte Carlo tree search over histories, for any problem that has a simulator and a default policy.
#pragma once

#include <cstdint>
#include <optional>

#include "base/options.hpp"
#include "numerics/random.hpp"

namespace gw {

// A scenario fixes the hidden state and all chances to come. Rewards are discounted to the root.
class Simulator {
 public:
  Simulator() = default;
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;
  virtual ~Simulator() = default;

  // Every history has as many choices, the more promising first. Choice 0 is the default policy's.
  virtual Index choices() const = 0;
  virtual Index horizon() const = 0;

  // Goes back to the root, in a new scenario.
  virtual void start(Random& random) = 0;
  // What the default policy earns from here on.
  virtual double rollout() = 0;
  // How much more a choice earns than that, if the default policy follows it.
  virtual double advantage(Index choice) = 0;
  // Returns what is observed.
  virtual std::uint64_t step(Index choice) = 0;
};

struct SearchBudget {
  std::uint64_t simulations;
  std::uint64_t tree_bytes;
  Index breadth;  // the root tries at least this many choices
  double steps;   // of one simulation: its rounds times the sites
};

// The value of each choice that the root tried, less a margin for its noise. The host can ask it to finish
// early.
Vector search_tree(Simulator& simulator, const SearchBudget& budget, Random& random, const Options& options);

}  // namespace gw
