// The longest path through the states (tick, place), by dynamic programming from the end.
//
// With r ticks left at a place, the best walk takes some arc and then the best walk from its far end. For the
// worth alone, only as many ticks as the longest arc takes are kept. Time is never coarsened here, since the
// bound rests on this number. O(ticks x arcs).
#include "solvers/routes/longest_walk.hpp"

#include <algorithm>
#include <bit>

#include "base/memory.hpp"
#include "base/work.hpp"

namespace gw::routes {
namespace {

// The most that a walk from each state to the end is worth.
class BestOnward {
 public:
  BestOnward(const WalkGraph& graph, View prices, bool keeps_all, const Options& options) : graph_(graph) {
    arcs_.reserve(graph.arcs.size());
    Id longest = 0;
    for (const Arc& arc : graph.arcs) {
      const auto& [first, second] = arc.shares;
      arcs_.push_back(
          {prices[first.target] * first.effort + prices[second.target] * second.effort, arc.ticks, arc.to});
      longest = std::max(longest, arc.ticks);
    }
    const Index kept = keeps_all ? Index{graph.ticks} + 1 : std::bit_ceil(Index{longest} + 1);
    mask_ = keeps_all ? no_id : static_cast<Id>(kept - 1);
    const Index places = graph.places();
    check_memory(options, places, real(kept) * sizeof(double));
    best_ = filled(kept * places, -infinity);

    const Index ticks_between_reports = 1 + 10'000'000 / arcs_.size();
    for (Id left = 0; left <= graph.ticks; ++left) {
      for (Id place = 0; place < places; ++place) {
        if (left < graph.to_end[place] || left + graph.from_start[place] > graph.ticks) continue;
        double most = place == graph.end ? 0 : -infinity;
        for (Id a = graph.first_arc[place]; a < graph.first_arc[place + 1]; ++a)
          most = std::max(most, by_arc(left, a));
        best_[state(left, place)] = most;
      }
      if ((left + 1) % ticks_between_reports == 0) report_progress(options, real(left) / graph.ticks);
    }
  }

  double from(Id left, Id place) const { return best_[state(left, place)]; }
  double by_arc(Id left, Id a) const {
    const PricedArc& arc = arcs_[a];
    return arc.ticks <= left ? arc.worth + from(left - arc.ticks, arc.to) : -infinity;
  }

 private:
  struct PricedArc {
    double worth;
    Id ticks;
    Id to;
  };

  Index state(Id left, Id place) const { return (left & mask_) * graph_.places() + place; }

  const WalkGraph& graph_;
  std::vector<PricedArc> arcs_;
  Id mask_;
  Vector best_;
};

}  // namespace

double longest_walk(const WalkGraph& graph, View prices, const Options& options) {
  if (graph.targets.empty()) return 0;
  return BestOnward(graph, prices, false, options).from(graph.ticks, graph.start);
}

std::vector<Id> steps_of_longest_walk(const WalkGraph& graph, View prices, const Options& options) {
  const BestOnward onward(graph, prices, true, options);
  std::vector<Id> steps;
  Id place = graph.start;
  for (Id left = graph.ticks; place != graph.end || onward.from(left, place) > 0;) {
    Id best = graph.first_arc[place];
    for (Id a = best + 1; a < graph.first_arc[place + 1]; ++a) {
      if (onward.by_arc(left, a) > onward.by_arc(left, best)) best = a;
    }
    if (!(onward.by_arc(left, best) > -infinity)) break;  // prices that are not numbers
    steps.push_back(best);
    left -= graph.arcs[best].ticks;
    place = graph.arcs[best].to;
  }
  graph.append_way_home(place, steps);
  return steps;
}

}  // namespace gw::routes
