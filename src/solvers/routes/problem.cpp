#include "solvers/routes/problem.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"
#include "base/work.hpp"

namespace gw::routes {
namespace {

constexpr double most_bytes_of_lists = 32e6;
// The two tables of travel times and the numbering of places, while one beat is made.
constexpr double bytes_of_a_place = 100;
// An arc and its two strides, or a row of a tour.
constexpr double bytes_of_a_step = 250;
// The exposures, slopes and prices of a search and of its best round.
constexpr double bytes_of_a_slot = 150;
// The samples of a target's curves, their envelope, and the knots of the proof.
constexpr double bytes_of_a_reached_target = 16'000;

// Covers the rounding of the sums behind an upper limit.
constexpr double generously = 1 + 1e-9;

// For each of a beat's targets, the least and the most that a route gives it if it gives any.
std::vector<Range> amount_ranges(const Beat& beat, Tally tally) {
  if (!beat.has_list_for(tally)) return beat.graph()->effort_ranges();
  std::vector<Range> ranges(beat.targets().size(), {0, 0});
  for (const Route& route : beat.listed()) {
    for (Index i = 0; i < route.targets.size(); ++i)
      ranges[route.targets[i]].highest = std::max(ranges[route.targets[i]].highest, route.amounts[i]);
  }
  return ranges;
}

std::vector<Reached> reached_targets(const Problem& problem, const std::vector<Index>& targets) {
  struct Totals {
    double fewest_patrols = infinity;
    double least_amount = infinity;
    double most_dose = 0;
    double most_effort = 0;
  };
  std::vector<Totals> totals(targets.size());
  for (Index team = 0; team < problem.teams(); ++team) {
    const double patrols = real(problem.beats[team].patrols());
    const std::vector<Range> ranges = amount_ranges(problem.beats[team], problem.relaxed_tally);
    for (Index own = 0; own < ranges.size(); ++own) {
      const auto [least, most] = ranges[own];
      Totals& total = totals[problem.reached_at[problem.first_slot[team] + own]];
      total.fewest_patrols = std::min(total.fewest_patrols, patrols);
      total.least_amount = std::min(total.least_amount, least / generously);
      total.most_dose += patrols * most;
      total.most_effort += patrols * (problem.is_listed() ? effort_for(most) : most);
    }
  }
  std::vector<Reached> reached;
  for (Index r = 0; r < targets.size(); ++r) {
    const Totals& total = totals[r];
    const DoseCurve curve = problem.is_listed()
                                ? DoseCurve::of_chances(total.fewest_patrols)
                                : DoseCurve::of_efforts(total.fewest_patrols, total.least_amount);
    reached.push_back(
        {targets[r], curve, total.most_dose, std::min(chance_of(total.most_effort) * generously, 1.0)});
  }
  return reached;
}

}  // namespace

Problem::Problem(const Network& network, const Matching& matching, double other_bytes, const Options& options)
    : most_probability(options.most_probability),
      fewest_routes(static_cast<Index>(std::ceil(1 / most_probability - 1e-12))) {
  const auto take = [&](double more) { check_memory(options, 1, bytes += more); };
  take(other_bytes + bytes_of_a_place * real(network.places().size()) +
       bytes_of_a_step * real(network.tour_visits().size()));
  std::vector<Index> targets;
  beats.reserve(network.teams().size());
  for (Index team = 0; team < network.teams().size(); ++team) {
    const Beat& beat = beats.emplace_back(network, matching, team, options);
    if (beat.graph() != nullptr) take(bytes_of_a_step * real(beat.graph()->arcs.size()));
    take(bytes_of_a_slot * real(beat.targets().size()));
    first_slot.push_back(targets.size());
    targets.insert(targets.end(), beat.targets().begin(), beat.targets().end());
    report_progress(options, 0);
  }
  first_slot.push_back(targets.size());

  std::sort(targets.begin(), targets.end());
  targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
  for (const Beat& beat : beats) {
    for (const Index target : beat.targets())
      reached_at.push_back(
          static_cast<Id>(std::lower_bound(targets.begin(), targets.end(), target) - targets.begin()));
  }
  take(bytes_of_a_reached_target * real(targets.size()));

  const double bytes_of_lists = std::min(most_bytes_of_lists, (memory_limit(options) - bytes) / 4);
  for (Beat& beat : beats) {
    beat.try_to_list(fewest_routes, bytes_of_lists / real(beats.size()));
    if (!beat.has_list_for(Tally::chance)) relaxed_tally = Tally::effort;
  }
  double most_to_find_routes = 0;
  for (const Beat& beat : beats) {
    most_to_find_routes = std::max({most_to_find_routes, beat.bytes_to_find_routes(Tally::chance),
                                    beat.bytes_to_find_routes(relaxed_tally)});
  }
  take(most_to_find_routes);
  // These only help, so they get a part of the memory that is to spare.
  const double spare = (memory_limit(options) - bytes) / 8;
  double most_for_best_walk = 0;
  for (Beat& beat : beats) {
    take(beat.try_to_add_rough_sweeps(spare / real(beats.size())));
    most_for_best_walk = std::max(most_for_best_walk, beat.try_to_add_best_walk(spare));
  }
  take(most_for_best_walk);
  reached = reached_targets(*this, targets);
}

bool Problem::has_rough_sweeps() const {
  return std::any_of(beats.begin(), beats.end(), [](const Beat& beat) { return beat.has_rough_sweeps(); });
}

}  // namespace gw::routes
