// A walk is its moves and its stops. Given the moves, each further stop at a place gains less than the last,
// so taking the best stop again and again fills the time well, and best of all when stops are equally long.
#include "solvers/routes/polish.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/work.hpp"

namespace gw::routes {
namespace {

constexpr Index longest_loop = 4;
// A move must earn this share of the walk's worth more than stopping would. On a walk of very many moves the
// toll is lower, so that all of them together stay within the second share.
constexpr double toll_of_a_move = 1e-4;
constexpr double most_tolls = 0.05;
// Each trial of a loop values the whole walk again, which would make a very long walk cost the square of its
// length. So the trials end once they have valued this many arcs.
constexpr Index most_arcs_valued = 300'000;
constexpr Index arcs_between_reports = 3'000'000;

}  // namespace

Polisher::Polisher(const WalkGraph& graph, View prices, const Options& options)
    : graph_(graph),
      prices_(prices),
      options_(options),
      next_report_(arcs_between_reports),
      left_(prices.begin(), prices.end()),
      considered_at_(graph.places()) {}

double Polisher::take(Id arc) {
  double gain = 0;
  for (const Share& share : graph_.arcs[arc].shares) {
    gain += left_[share.target] * (1 - share.miss);
    left_[share.target] *= share.miss;
  }
  return gain;
}

void Polisher::forget(const std::vector<Id>& steps) {
  for (const Id arc : steps) {
    for (const Share& share : graph_.arcs[arc].shares) left_[share.target] = prices_[share.target];
  }
}

double Polisher::gain_of_stop(Id arc) const {
  const Share& share = graph_.arcs[arc].shares[0];
  return left_[share.target] * (1 - share.miss);
}

double Polisher::worth_with_best_stops(const std::vector<Id>& moves) {
  double worth = 0;
  Id spare = graph_.ticks;
  for (const Id move : moves) {
    worth += take(move);
    spare -= graph_.arcs[move].ticks;
  }
  halts_.clear();
  const auto consider = [&](Id stop) {
    if (stop == no_id || graph_.arcs[stop].ticks > spare || gain_of_stop(stop) <= 0) return;
    halts_.push_back({gain_of_stop(stop) / graph_.arcs[stop].ticks, stop});
    std::push_heap(halts_.begin(), halts_.end());
  };
  // A place that is passed twice is considered once, or each stop there would leave many rates out of date.
  const auto consider_place = [&](Id place) {
    if (std::exchange(considered_at_[place], taken_) != taken_) consider(graph_.stops[place]);
  };
  consider_place(graph_.start);
  for (const Id move : moves) consider_place(graph_.arcs[move].to);

  chosen_.clear();
  while (!halts_.empty() && spare > 0) {
    std::pop_heap(halts_.begin(), halts_.end());
    const auto [rate, stop] = halts_.back();
    halts_.pop_back();
    const Id ticks = graph_.arcs[stop].ticks;
    // The rate is out of date if the same target has had a stop since.
    if (ticks <= spare && gain_of_stop(stop) / ticks >= rate) {
      worth += take(stop);
      spare -= ticks;
      chosen_.push_back(stop);
    }
    consider(stop);
  }
  forget(moves);
  forget(chosen_);
  taken_ += 1 + moves.size() + chosen_.size();
  return worth;
}

std::vector<Id> Polisher::with_best_stops(const std::vector<Id>& moves) {
  worth_with_best_stops(moves);
  return with_chosen_stops(moves);
}

std::vector<Id> Polisher::with_other_stops(const std::vector<Id>& steps, Tally tally) {
  std::vector<Id> moves;
  std::copy_if(steps.begin(), steps.end(), std::back_inserter(moves),
               [&](Id step) { return !graph_.arcs[step].is_stop(); });
  if (tally == Tally::chance) return with_best_stops(moves);
  // Where effort adds up, the best stop stays the best.
  Id spare = graph_.ticks;
  Halt best{0, no_id};
  for (const Id move : moves) {
    spare -= graph_.arcs[move].ticks;
    const Id stop = graph_.stops[graph_.arcs[move].to];
    if (stop == no_id) continue;
    const Share& share = graph_.arcs[stop].shares[0];
    const double rate = prices_[share.target] * share.effort / graph_.arcs[stop].ticks;
    if (rate > best.rate) best = {rate, stop};
  }
  chosen_.assign(best.arc == no_id ? 0 : spare / graph_.arcs[best.arc].ticks, best.arc);
  return with_chosen_stops(moves);
}

// All of a place's stops come at its first visit.
std::vector<Id> Polisher::with_chosen_stops(const std::vector<Id>& moves) {
  std::sort(chosen_.begin(), chosen_.end());
  std::vector<Id> steps;
  steps.reserve(moves.size() + chosen_.size());
  const auto stop_at = [&](Id place) {
    const auto [first, last] = std::equal_range(chosen_.begin(), chosen_.end(), graph_.stops[place]);
    steps.insert(steps.end(), first, last);
    chosen_.erase(first, last);
  };
  stop_at(graph_.start);
  for (const Id move : moves) {
    steps.push_back(move);
    stop_at(graph_.arcs[move].to);
  }
  return steps;
}

// Compares the worths of a walk after and before some of its moves are left out.
bool Polisher::is_as_good(double after, double before, Index moves_saved) const {
  constexpr double rounding = 1e-12;
  return after >= before - (toll_ * real(moves_saved) + rounding) * std::abs(before);
}

// Tries in one go to leave out every step there and back along a leg that the walk has taken before.
void Polisher::drop_repeated_pacing(std::vector<Id>& moves, double& worth) {
  std::map<Id, Index> uses;
  shorter_.clear();
  for (const Id move : moves) {
    if (!shorter_.empty() && graph_.arcs[shorter_.back()].from == graph_.arcs[move].to &&
        uses[shorter_.back()] > 1) {
      --uses[shorter_.back()];
      shorter_.pop_back();
    } else {
      ++uses[move];
      shorter_.push_back(move);
    }
  }
  if (const double without = worth_with_best_stops(shorter_);
      is_as_good(without, worth, moves.size() - shorter_.size())) {
    std::swap(moves, shorter_);
    worth = without;
  }
}

bool Polisher::drop_a_loop(std::vector<Id>& moves, Index first, double& worth) {
  for (Index end = first + 2; end <= std::min(first + longest_loop, moves.size()); ++end) {
    if (graph_.arcs[moves[end - 1]].to != graph_.arcs[moves[first]].from) continue;
    shorter_.assign(moves.begin(), moves.begin() + static_cast<std::ptrdiff_t>(first));
    shorter_.insert(shorter_.end(), moves.begin() + static_cast<std::ptrdiff_t>(end), moves.end());
    const double without = worth_with_best_stops(shorter_);
    if (is_as_good(without, worth, end - first)) {
      std::swap(moves, shorter_);
      worth = without;
      return true;
    }
  }
  return false;
}

std::vector<Id> Polisher::polished(const std::vector<Id>& steps) {
  double as_given = 0;
  std::vector<Id> moves;
  for (const Id step : steps) {
    as_given += take(step);
    if (!graph_.arcs[step].is_stop()) moves.push_back(step);
  }
  forget(steps);

  const Index moves_given = moves.size();
  toll_ = std::min(toll_of_a_move, most_tolls / real(moves_given + 1));
  const std::uint64_t enough = taken_ + most_arcs_valued;
  double worth = worth_with_best_stops(moves);
  if (real(moves_given) * real(moves_given + chosen_.size()) > real(most_arcs_valued))
    drop_repeated_pacing(moves, worth);
  for (Index first = 0; first < moves.size() && taken_ < enough;) {
    // Dropping one loop may close another that began just before it.
    first = drop_a_loop(moves, first, worth) ? first - std::min(first, longest_loop - 1) : first + 1;
  }
  if (taken_ >= next_report_) {
    next_report_ = taken_ + arcs_between_reports;
    report_progress(options_, 1);
  }
  return is_as_good(worth, as_given, moves_given - moves.size()) ? with_best_stops(moves) : steps;
}

}  // namespace gw::routes
