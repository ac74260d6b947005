#include "solvers/routes/beat.hpp"

#include <algorithm>
#include <numeric>

#include "numerics/projection.hpp"
#include "solvers/routes/enumeration.hpp"
#include "solvers/routes/longest_walk.hpp"
#include "solvers/routes/polish.hpp"

namespace gw::routes {

Beat::Beat(const Network& network, const Matching& matching, Index team_number, const Options& options)
    : patrols_(network.teams()[team_number].patrols) {
  if (network.lists_tours()) {
    list_tours(network, matching, network.teams()[team_number], options.effort_scale.value_or(1));
  } else {
    targets_ = graph_.emplace(network, matching, team_number, options).targets;
    sweeper_.emplace(*graph_, ticks_of_a_layer(*graph_));
  }
}

// A tour's rows for the same target are independent chances, which is to say that their efforts add up.
void Beat::list_tours(const Network& network, const Matching& matching, const Team& team, double scale) {
  listed_.emplace_back();
  for (const Index tour : team.tours) {
    std::vector<std::pair<Id, double>> chances;
    for (const Index row : network.tours()[tour].rows) {
      const auto& [place, effort, coverage] = network.tour_visits()[row];
      const double chance = network.needs_effort_scale() ? chance_of(effort / scale) : coverage;
      if (const auto target = matching.of_place[place]; target && chance > 0)
        chances.emplace_back(*target, chance);
    }
    std::sort(chances.begin(), chances.end());
    Route route{{static_cast<Id>(tour)}, {}, {}, 1};
    for (const auto& [target, chance] : chances) {
      if (route.targets.empty() || route.targets.back() != target) {
        route.targets.push_back(target);
        route.amounts.push_back(0);
      }
      route.amounts.back() += (1 - route.amounts.back()) * chance;
    }
    targets_.insert(targets_.end(), route.targets.begin(), route.targets.end());
    listed_.push_back(std::move(route));
  }
  std::sort(targets_.begin(), targets_.end());
  targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
  for (Route& route : listed_) {
    for (Id& target : route.targets)
      target = static_cast<Id>(std::lower_bound(targets_.begin(), targets_.end(), Index{target}) -
                               targets_.begin());
  }
}

void Beat::try_to_list(Index copies, double most_bytes) {
  // A larger graph has too many walks, unless they are so short that a sweep finds the best anyway.
  constexpr Index most_places = 40;
  if (!graph_ || graph_->places() > most_places) return;
  listed_ = all_routes(*graph_, copies, most_bytes).value_or(std::vector<Route>());
}

double Beat::try_to_add_rough_sweeps(double most_bytes) {
  if (!graph_ || !sweeper_) return 0;
  const double bytes = 2 * real(graph_->arcs.size()) * (sizeof(Sweeper::Stride) + sizeof(Id));
  const Id ticks = ticks_of_a_rough_layer(*graph_);
  if (ticks == sweeper_->layer_ticks() || bytes > most_bytes) return 0;
  rough_sweeper_.emplace(*graph_, ticks);
  return bytes;
}

// The bound rests on the very best walk, which a sweep may miss if its layers hold several ticks. But it is
// sought in each round only where that costs about as little as a sweep.
double Beat::try_to_add_best_walk(double most_bytes) {
  constexpr double most_bytes_of_a_table = 32e6;
  if (!graph_ || !sweeper_ || sweeper_->layer_ticks() == 1) return 0;
  const double bytes = real(graph_->places()) * (graph_->ticks + 1) * sizeof(double);
  finds_best_walk_ = bytes <= std::min({2 * sweeper_->bytes(), most_bytes_of_a_table, most_bytes});
  return finds_best_walk_ ? bytes : 0;
}

std::vector<Route> Beat::first_routes(Index count) const {
  if (!graph_)
    return {listed_.begin(), listed_.begin() + static_cast<std::ptrdiff_t>(std::min(count, listed_.size()))};
  std::vector<Route> routes;
  for (std::vector<Id>& steps : short_walks(*graph_, count))
    routes.push_back(graph_->route(std::move(steps), Tally::chance));
  return routes;
}

Vector Beat::listed_worths(View prices) const {
  Vector worths;
  worths.reserve(listed_.size());
  for (const Route& route : listed_) worths.push_back(route.worth(prices));
  return worths;
}

std::vector<Route> Beat::good_routes(const WalkRequest& request, const Options& options) const {
  std::vector<Route> routes;
  if (targets_.empty()) return routes;
  if (has_list_for(request.tally) || !graph_ || !sweeper_) {
    const Vector worths = listed_worths(request.prices);
    std::vector<Index> order;
    for (Index r = 0; r < worths.size(); ++r) {
      if (worths[r] > request.floor) order.push_back(r);
    }
    const auto last = order.begin() + static_cast<std::ptrdiff_t>(std::min(request.most, order.size()));
    std::partial_sort(order.begin(), last, order.end(), [&](Index a, Index b) {
      return std::tuple(worths[b], listed_[a].moves, a) < std::tuple(worths[a], listed_[b].moves, b);
    });
    std::for_each(order.begin(), last, [&](Index r) { routes.push_back(listed_[r]); });
    return routes;
  }
  Polisher polisher(*graph_, request.prices, options);
  const Sweeper& sweeper = request.is_rough && rough_sweeper_ ? *rough_sweeper_ : *sweeper_;
  for (std::vector<Id>& steps : sweeper.good_walks(*graph_, request, options)) {
    if (request.tally == Tally::chance) steps = polisher.polished(steps);
    routes.push_back(graph_->route(std::move(steps), request.tally));
  }
  if (request.tally == Tally::effort && finds_best_walk_)
    routes.push_back(graph_->route(steps_of_longest_walk(*graph_, request.prices, options), request.tally));
  return routes;
}

std::vector<Route> Beat::with_other_stops(const std::vector<const Route*>& routes, const WalkRequest& request,
                                          const Options& options) const {
  std::vector<Route> others;
  if (targets_.empty() || has_list_for(request.tally) || !graph_) return others;
  Polisher polisher(*graph_, request.prices, options);
  for (const Route* route : routes) {
    Route other = graph_->route(polisher.with_other_stops(route->steps, request.tally), request.tally);
    if (other.worth(request.prices) > request.floor) others.push_back(std::move(other));
  }
  return others;
}

double Beat::bytes_to_find_routes(Tally tally) const {
  return has_list_for(tally) || !sweeper_ ? 32 * real(listed_.size()) : sweeper_->bytes();
}

double Beat::most_worth(View prices, Tally tally, const Options& options) const {
  if (has_list_for(tally) || !graph_)
    return best_capped_mean(listed_worths(prices), options.most_probability);
  return longest_walk(*graph_, prices, options);
}

}  // namespace gw::routes
