// A team's beat: the targets that it can reach, and the routes that it can take.
#pragma once

#include <optional>

#include "solvers/routes/sweep.hpp"

namespace gw::routes {

class Beat {
 public:
  Beat(const Network& network, const Matching& matching, Index team_number, const Options& options);

  // The game's numbers of the targets, in rising order. Prices and routes count along this list.
  const std::vector<Index>& targets() const { return targets_; }
  Index patrols() const { return patrols_; }
  // Null for tours.
  const WalkGraph* graph() const { return graph_ ? &*graph_ : nullptr; }

  // Where every route is listed, the best at any prices is found exactly. Tours always are. A list is tallied
  // by chance, so it cannot serve where effort adds up.
  bool has_list_for(Tally tally) const { return !listed_.empty() && tally == Tally::chance; }
  const std::vector<Route>& listed() const { return listed_; }
  void try_to_list(Index copies, double most_bytes);

  // Two aids, which are added if they are of use and fit. Each returns the bytes that it takes. With the
  // second, the good routes include the very best where effort adds up.
  double try_to_add_rough_sweeps(double most_bytes);
  double try_to_add_best_walk(double most_bytes);

  // That many different routes, or all if there are fewer. The first is to stay in, or the quickest.
  std::vector<Route> first_routes(Index count) const;
  // Routes that are worth much at the request's prices.
  std::vector<Route> good_routes(const WalkRequest& request, const Options& options) const;
  // These routes with their spare time spent at the stops along them that are best at the request's prices.
  std::vector<Route> with_other_stops(const std::vector<const Route*>& routes, const WalkRequest& request,
                                      const Options& options) const;
  bool has_rough_sweeps() const { return rough_sweeper_.has_value(); }
  double bytes_to_find_routes(Tally tally) const;

  // No mixture of routes is worth more at these prices, which are at least 0. To tally by chance takes a
  // list.
  double most_worth(View prices, Tally tally, const Options& options) const;

 private:
  void list_tours(const Network& network, const Matching& matching, const Team& team, double scale);
  Vector listed_worths(View prices) const;

  Index patrols_;
  std::vector<Index> targets_;
  std::vector<Route> listed_;
  std::optional<WalkGraph> graph_;
  std::optional<Sweeper> sweeper_;
  std::optional<Sweeper> rough_sweeper_;
  bool finds_best_walk_ = false;
};

}  // namespace gw::routes
