// Making a walk one that a ranger would accept, and better if that is easy.
#pragma once

#include "solvers/routes/walk_graph.hpp"

namespace gw::routes {

class Polisher {
 public:
  // The prices are for the chance of finding an attack at each of the team's targets.
  Polisher(const WalkGraph& graph, View prices, const Options& options);

  // Spreads the walk's spare time over its best stops, and leaves out each short loop, such as pacing between
  // two cells, whose time is worth as much in stops.
  std::vector<Id> polished(const std::vector<Id>& steps);
  // Keeps the walk's moves, and spends its spare time at the stops along it that are best by the tally.
  std::vector<Id> with_other_stops(const std::vector<Id>& steps, Tally tally);

 private:
  struct Halt {
    double rate;  // what one more stop here gains for each tick
    Id arc;

    bool operator<(const Halt& other) const {
      return std::pair(rate, other.arc) < std::pair(other.rate, arc);
    }
  };

  double take(Id arc);
  void forget(const std::vector<Id>& steps);
  double gain_of_stop(Id arc) const;
  double worth_with_best_stops(const std::vector<Id>& moves);
  std::vector<Id> with_best_stops(const std::vector<Id>& moves);
  std::vector<Id> with_chosen_stops(const std::vector<Id>& moves);
  bool drop_a_loop(std::vector<Id>& moves, Index first, double& worth);
  bool is_as_good(double after, double before, Index moves_saved) const;
  void drop_repeated_pacing(std::vector<Id>& moves, double& worth);

  const WalkGraph& graph_;
  View prices_;
  const Options& options_;
  double toll_ = 0;            // the share of the present walk's worth that each move must earn
  std::uint64_t taken_ = 1;    // the arcs that have been valued, as a measure of work
  std::uint64_t next_report_;  // of progress, by that measure
  Vector left_;                // each price, times the chance that the walk so far has missed an attack there
  std::vector<std::uint64_t>
      considered_at_;        // for each place, that measure when its stop was last considered
  std::vector<Halt> halts_;  // a heap
  std::vector<Id> chosen_;   // the stops of the last walk that was valued
  std::vector<Id> shorter_;
};

}  // namespace gw::routes
