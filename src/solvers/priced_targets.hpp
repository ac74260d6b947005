// The targets of a concave logit problem, laid out for the kernels, and passes over all of them.
#pragma once

#include <memory>

#include "base/options.hpp"
#include "games/game.hpp"
#include "models/linear_utility.hpp"
#include "solvers/concave_logit.kernel.hpp"

namespace gw {

// Logarithms of prices that are 0 and infinite to every target.
inline constexpr double free_of_charge = -1e300;
inline constexpr double unaffordable = 1e200;

// Levels are measured from the defender's lowest payoff, in `unit`s.
class PricedTargets {
 public:
  PricedTargets(const Game& game, const LinearUtility& utility, double unit, const Options& options);

  // A guess, from the average target.
  Prices guess(double resources) const;

  // With many targets, the sums that `choose` would give can be estimated from a few of the blocks.
  bool has_sample() const { return stride() > 1; }
  LogitSums estimate(Prices prices);
  // What the best target earns at its upper limit.
  double highest_level() const { return highest_level_; }

  // Gives each target its best coverage at these prices.
  LogitSums choose(Prices prices);
  // Moves a share of the way from the coverage at one price to that at another.
  LogitSums blend(Prices from, double to_log_price, double share);

  void copy_coverage(Vector& coverage) const;

 private:
  Index stride() const { return sums_.size() < 32 ? 1 : (sums_.size() < 256 ? 11 : 31); }
  Index sampled_targets() const;
  template <class Job>
  LogitSums pass(const Job& job);

  Index targets_;
  std::unique_ptr<LogitBlock[]> blocks_;  // not a vector, which would clear them first
  std::vector<LogitSums> sums_;
  Index threads_;
  Kernel kernel_;
  double highest_level_ = 0;
};

}  // namespace gw
