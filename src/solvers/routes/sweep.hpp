// Finding many good walks at given prices.
#pragma once

#include "solvers/routes/walk_graph.hpp"

namespace gw::routes {

struct WalkRequest {
  View prices;  // by the team's own targets
  Tally tally;
  double par;             // the worth of the walks in use, which sets the price of time
  double floor;           // only walks that are worth more are wanted,
  Index most;             // and only so many
  bool is_rough = false;  // whether to save time at some cost in worth
};

// The ticks in a layer of time, for a full sweep and for a rough one. They are often the same.
Id ticks_of_a_layer(const WalkGraph& graph);
Id ticks_of_a_rough_layer(const WalkGraph& graph);

class Sweeper {
 public:
  Sweeper(const WalkGraph& graph, Id layer_ticks);

  Id layer_ticks() const { return layer_ticks_; }
  // What a call of good_walks takes.
  double bytes() const;

  // The arcs of each of many good walks. The graph must be the one that this was made for.
  std::vector<std::vector<Id>> good_walks(const WalkGraph& graph, const WalkRequest& request,
                                          const Options& options) const;

  // An arc as a sweep takes it. A short stop is repeated until it fills a layer of time.
  struct Stride {
    Id to;
    Id ticks;
    Id ticks_to_finish;  // its own, and then the least to the far end of the sweep
    Id arc;
    std::array<Share, 2> shares;
  };

  // The graph as seen from the start, or with its arcs turned round from the end.
  struct Direction {
    Id origin;
    std::vector<Stride> strides;
    std::vector<Id> first_stride;
  };

 private:
  Direction direction(const WalkGraph& graph, Heading heading) const;

  Id layer_ticks_;
  Index labels_;
  Direction outward_;
  Direction homeward_;
  bool is_symmetric_;  // so that one sweep serves both ways
};

}  // namespace gw::routes
