#include "solvers/priced_targets.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "numerics/pack_math.hpp"

namespace gw {
namespace {

constexpr Index capacity = LogitBlock::capacity;
constexpr Index blocks_worth_a_thread = 64;
// Those of a sample lie far apart, and take longer to fetch.
constexpr Index sampled_runs_worth_a_thread = 48;
// The average target is that of at most about this many, evenly spaced.
constexpr Index targets_in_a_guess = 32;
// A sample is short runs of targets, one for each block. From so many blocks up it has fewer and longer runs.
constexpr Index targets_in_a_short_run = 32;
constexpr Index blocks_for_long_runs = 32;

// The utility of the targets that pad a block: their weight is negligible, and products with it stay finite.
constexpr double never_attacked = -1e150;

constexpr std::array<double, capacity> block_of(double value) {
  std::array<double, capacity> values{};
  values.fill(value);
  return values;
}
constexpr std::array default_lower_limits = block_of(0);
constexpr std::array default_upper_limits = block_of(1);

Index in_whole_lanes(Index count) { return (count + pack::lanes - 1) / pack::lanes * pack::lanes; }

// Empty if coverage deters at every target.
Vector useful_upper_limits(const Game& game, const LinearUtility& utility, Index threads) {
  if (least_deterrence_of(utility, threads) > 0) return {};
  const View deterrence = utility.deterrence;
  const auto [reward, penalty] = game.defender();
  Vector limits = filled(game.targets());
  for (Index t = 0; t < limits.size(); ++t)
    limits[t] = deterrence[t] > 0 || reward[t] > penalty[t] ? game.coverage_max(t) : game.coverage_min(t);
  return limits;
}

const double* first_or_null(View values) { return values.empty() ? nullptr : values.data(); }

LogitSums joined(LogitSums a, LogitSums b) {
  if (a.shift < b.shift) std::swap(a, b);
  const double factor = exp(b.shift - a.shift);
  return {.coverage = a.coverage + b.coverage,
          .unpriced_coverage = a.unpriced_coverage + b.unpriced_coverage,
          .by_level = a.by_level + b.by_level,
          .by_log_price = a.by_log_price + b.by_log_price,
          .unsettled = a.unsettled + b.unsettled,
          .shift = a.shift,
          .weight = a.weight + factor * b.weight,
          .excess = a.excess + factor * b.excess,
          .error_bound = a.error_bound + std::max(factor, 1e-200) * b.error_bound};
}

}  // namespace

PricedTargets::PricedTargets(const Game& game, const LinearUtility& utility, double unit,
                             const Options& options)
    : targets_(game.targets()),
      sums_((targets_ + capacity - 1) / capacity),
      coverage_(filled(in_whole_lanes(targets_))),
      weights_(std::make_unique_for_overwrite<double[]>(coverage_.size())),
      useful_limits_(useful_upper_limits(game, utility, options.threads)),
      all_{.intercept = utility.intercept.data(),
           .deterrence = utility.deterrence.data(),
           .reward = game.defender().reward.data(),
           .penalty = game.defender().penalty.data(),
           .lowest = first_or_null(game.lower_limits()),
           .highest = first_or_null(useful_limits_.empty() ? game.upper_limits() : useful_limits_),
           .coverage = coverage_.data(),
           .weight = weights_.get(),
           .count = targets_,
           .origin = game.defender_range().lowest,
           .scale = 1 / unit},
      last_(block_from((sums_.size() - 1) * capacity)),
      threads_(options.threads),
      kernel_(options.kernel) {
  prefer_large_pages(weights_.get(), coverage_.size() * sizeof(double));
  if (targets_ < coverage_.size()) pad_last_block();
}

LogitBlock PricedTargets::block_from(Index first) const {
  return {.intercept = all_.intercept + first,
          .deterrence = all_.deterrence + first,
          .reward = all_.reward + first,
          .penalty = all_.penalty + first,
          .lowest = all_.lowest == nullptr ? default_lower_limits.data() : all_.lowest + first,
          .highest = all_.highest == nullptr ? default_upper_limits.data() : all_.highest + first,
          .coverage = all_.coverage + first,
          .weight = all_.weight + first,
          .count = std::min(capacity, targets_ - first),
          .origin = all_.origin,
          .scale = all_.scale};
}

// Fills its lanes with targets that are never attacked or covered.
void PricedTargets::pad_last_block() {
  const std::array<std::pair<const double**, double>, 6> columns{{{&last_.intercept, never_attacked},
                                                                  {&last_.deterrence, 1},
                                                                  {&last_.reward, all_.origin},
                                                                  {&last_.penalty, all_.origin},
                                                                  {&last_.lowest, 0},
                                                                  {&last_.highest, 0}}};
  const Index padded = in_whole_lanes(last_.count);
  padding_.resize(columns.size() * padded);
  double* copy = padding_.data();
  for (const auto& [column, filler] : columns) {
    std::fill(std::copy_n(*column, last_.count, copy), copy + padded, filler);
    *column = std::exchange(copy, copy + padded);
  }
  last_.count = padded;
}

template <class Job>
void PricedTargets::for_each_block(const Job& job) const {
  parallel_for(sums_.size(), blocks_worth_a_thread, threads_, [&](Index begin, Index end) {
    dispatch(kernel_, [&]<Index Width>() {
      for (Index k = begin; k < end; ++k) job(LogitKernels<Width>(), k);
    });
  });
}

template <class Job>
LogitSums PricedTargets::pass(const Job& job) {
  for_each_block([&](auto kernels, Index k) { job(kernels, block(k), sums_[k]); });
  return pairwise(
      0, sums_.size(), 1, [&](Index k, Index /*end*/) { return sums_[k]; }, joined);
}

Prices PricedTargets::guess(double resources) const {
  const double coverage = std::min(resources / real(targets_), 1.0);
  Prices total{};
  double count = 0;
  const Index stride = (targets_ / targets_in_a_guess) | 1U;
  for (Index t = stride / 2; t < targets_; t += stride, ++count) {
    const double spread = (all_.reward[t] - all_.penalty[t]) * all_.scale;
    total.level += (all_.penalty[t] - all_.origin) * all_.scale + spread * coverage;
    total.log_price +=
        all_.intercept[t] + pack::rough_log(std::max(spread, least_spread)) - all_.deterrence[t] * coverage;
  }
  return {total.level / count, total.log_price / count};
}

// The runs lie in the middles of equal parts of the game. Rows are often sorted, and the first ones are then
// the least typical.
LogitSums PricedTargets::estimate(Prices prices) {
  const bool short_runs = sums_.size() < blocks_for_long_runs;
  const Index length = short_runs ? targets_in_a_short_run : capacity;
  const Index runs = short_runs ? sums_.size() : 1 + sums_.size() / (sums_.size() < 256 ? 11 : 31);
  parallel_for(runs, sampled_runs_worth_a_thread, threads_, [&](Index begin, Index end) {
    dispatch(kernel_, [&]<Index Width>() {
      for (Index k = begin; k < end; ++k) {
        LogitBlock part = block_from(in_whole_lanes(targets_ / (2 * runs) * (2 * k + 1) - length / 2));
        part.count = length;
        LogitKernels<Width>::sketch(part, prices, sums_[k]);
        LogitKernels<Width>::weigh_roughly(part, prices, sums_[k]);
      }
    });
  });
  LogitSums all = std::accumulate(sums_.data() + 1, sums_.data() + runs, sums_[0], joined);
  for (double* part :
       {&all.coverage, &all.unpriced_coverage, &all.by_level, &all.by_log_price, &all.weight, &all.excess})
    *part *= real(targets_) / real(runs * length);
  return all;
}

double PricedTargets::highest_level() const {
  Vector levels(sums_.size());
  for_each_block([&](auto kernels, Index k) { levels[k] = kernels.highest_level(block(k)); });
  return largest(levels);
}

void PricedTargets::find_log_gains() {
  if (!log_gains_.empty()) return;
  log_gains_ = filled(coverage_.size());
  for_each_block([&](auto kernels, Index k) { kernels.find_log_gains(block(k), &log_gains_[k * capacity]); });
}

LogitSums PricedTargets::choose(Prices prices) {
  find_log_gains();
  return pass([&](auto kernels, const LogitBlock& block, LogitSums& sums) {
    kernels.choose(block, log_gains_of(block), prices, sums);
    kernels.weigh(block, prices, sums);
    kernels.prove(block, prices, sums);
  });
}

LogitSums PricedTargets::sketch(Prices prices) {
  return pass([&](auto kernels, const LogitBlock& block, LogitSums& sums) {
    kernels.sketch(block, prices, sums);
    kernels.weigh_roughly(block, prices, sums);
  });
}

LogitSums PricedTargets::follow(Prices prices, Weighing weighing) {
  return pass([&](auto kernels, const LogitBlock& block, LogitSums& sums) {
    kernels.follow(block, prices, sums);
    if (weighing == Weighing::rough) return kernels.weigh_roughly(block, prices, sums);
    kernels.weigh(block, prices, sums);
    if (weighing == Weighing::proved) kernels.prove(block, prices, sums);
  });
}

LogitSums PricedTargets::blend(Prices from, double to_log_price, double share) {
  find_log_gains();
  return pass([&](auto kernels, const LogitBlock& block, LogitSums& sums) {
    std::array<double, capacity> to{};
    kernels.choose(block, log_gains_of(block), {from.level, to_log_price}, sums);
    std::copy_n(block.coverage, block.count, to.begin());
    kernels.choose(block, log_gains_of(block), from, sums);
    for (Index i = 0; i < block.count; ++i) {
      const double between = block.coverage[i] + share * (to[i] - block.coverage[i]);
      block.coverage[i] = std::clamp(between, block.lowest[i], block.highest[i]);
    }
    sums.coverage = sum({block.coverage, block.count}, kernel_);
    kernels.weigh(block, from, sums);
    kernels.prove(block, from, sums);
  });
}

Vector PricedTargets::take_coverage() {
  coverage_.resize(targets_);
  return std::move(coverage_);
}

}  // namespace gw
