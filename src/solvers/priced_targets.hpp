// The targets of a concave logit problem, cut into blocks for the kernels, and passes over all of them.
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

// How a pass weighs its coverage. Only with the last is the error bound of its sums a proof.
enum class Weighing : std::uint8_t { rough, exact, proved };

// Levels are measured from the defender's lowest payoff, in `unit`s. The game and the utility must outlast
// it.
class PricedTargets {
 public:
  PricedTargets(const Game& game, const LinearUtility& utility, double unit, const Options& options);
  PricedTargets(const PricedTargets&) = delete;
  PricedTargets& operator=(const PricedTargets&) = delete;

  // A guess, from the average target.
  Prices guess(double resources) const;

  // With many targets, the sums that `choose` would give can be estimated from a sample.
  bool has_sample() const { return targets_ >= 3 * LogitBlock::capacity; }
  LogitSums estimate(Prices prices);
  // What the best target earns at its upper limit.
  double highest_level() const;

  // Gives each target its best coverage at these prices, with a proved weighing.
  LogitSums choose(Prices prices);
  // Gives each about that, with a rough one.
  LogitSums sketch(Prices prices);
  // Moves each from the coverage of the last pass to near its best.
  LogitSums follow(Prices prices, Weighing weighing);
  // Moves a share of the way from the coverage at one price to that at another.
  LogitSums blend(Prices from, double to_log_price, double share);

  View coverage() const { return View(coverage_).first(targets_); }
  // No pass can follow this.
  Vector take_coverage();

 private:
  LogitBlock block(Index number) const {
    return number + 1 < sums_.size() ? block_from(number * LogitBlock::capacity) : last_;
  }
  LogitBlock block_from(Index first) const;
  void pad_last_block();
  void find_log_gains();
  const double* log_gains_of(const LogitBlock& block) const {
    return log_gains_.data() + (block.coverage - all_.coverage);
  }
  template <class Job>
  void for_each_block(const Job& job) const;
  template <class Job>
  LogitSums pass(const Job& job);

  Index targets_;
  std::vector<LogitSums> sums_;
  Vector coverage_;
  std::unique_ptr<double[]> weights_;  // not a vector, which would clear them first
  Vector log_gains_;                   // empty until a pass needs them
  Vector useful_limits_;  // upper limits that leave alone the targets where coverage does nothing
  Vector padding_;        // the last block's own columns
  LogitBlock all_;        // its limits are null where the game has none
  LogitBlock last_;
  Index threads_;
  Kernel kernel_;
};

}  // namespace gw
