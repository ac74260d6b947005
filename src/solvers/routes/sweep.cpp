// Good walks at given prices, from one sweep outward and one homeward.
//
// The best walk is an orienteering problem, which is NP-hard, because a second visit to a target gains less
// than the first. So each sweep keeps one walk, a label, for each place and layer of time, and counts what an
// arc truly gains after that walk. Joining the two sweeps at each place then gives a good walk through every
// place. A layer may hold several ticks. Labels keep their exact ticks, so every walk can be walked, and
// those in one layer are compared after paying for their time. O(layers x arcs), and the moves of the trail.
#include "solvers/routes/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "base/memory.hpp"
#include "base/work.hpp"
#include "solvers/routes/labels.hpp"

namespace gw::routes {
namespace {

constexpr Id wanted_layers = 48;
constexpr double most_labels = 600'000;
// Moving the trail from one label to the next can cost as much as a walk is long, so a sweep may cost the
// square of its layers. This still allows a walk of a week in legs of one minute.
constexpr Id most_layers = 5'000;
// For walks that fall behind their ticks by taking arcs shorter than a layer.
constexpr Id spare_layers = 4;

// A whole walk, as a label of each sweep at the same place.
struct Join {
  double worth = -infinity;
  Id out = no_id;
  Id home = no_id;
  Id stops = 0;  // between the two
};

// The two halves of a walk may cover the same targets, so the sum of their worths is only a guide. It picks a
// join from each part of the day, and the true worth decides among those.
constexpr Index parts_of_the_day = 3;

std::array<Join, parts_of_the_day> promising_joins(const Sweep& out, const Sweep& home, Id place, Id ticks,
                                                   std::vector<Id>& scratch) {
  scratch.clear();
  for (Id label = home.latest_at(place); label != no_id; label = home.earlier(label))
    scratch.push_back(label);
  std::array<Join, parts_of_the_day> joins;
  Index unused = scratch.size();  // the ways home are tried from the quickest, as the way out gets shorter
  for (Id label = out.latest_at(place); label != no_id; label = out.earlier(label)) {
    const auto fits = [&](Id way_home) { return out.ticks(label) + home.ticks(way_home) <= ticks; };
    while (unused > 0 && fits(scratch[unused - 1])) --unused;
    if (unused == scratch.size() || !fits(scratch[unused])) continue;
    const double worth = out.worth(label) + home.worth(scratch[unused]);
    Join& best = joins[out.ticks(label) * parts_of_the_day / (ticks + 1)];
    if (worth > best.worth) best = {worth, label, scratch[unused]};
  }
  return joins;
}

std::vector<Join> best_joins(const WalkGraph& graph, const Sweep& out, const Sweep& home,
                             const WalkRequest& request) {
  Trail trail(out.labels(), out.direction(), request.prices);
  std::vector<Join> joins;
  std::vector<Id> scratch;
  for (Id place = 0; place < graph.places(); ++place) {
    Join best;
    for (Join join : promising_joins(out, home, place, graph.ticks, scratch)) {
      if (join.worth <= request.floor) continue;
      if (request.tally == Tally::chance) {
        trail.go_to(join.out);
        join.worth = out.worth(join.out);
        home.trace(join.home, [&](Id number) {
          const Stride& stride = home.direction().strides[number];
          join.worth += trail.gain_of(stride);
          trail.take(stride);
        });
      }
      if (join.worth > best.worth) best = join;
    }
    if (best.worth > request.floor) joins.push_back(best);
  }
  return joins;
}

// Given time to spare, the sweeps send every walk through the same few dear targets. So for each place there
// is also the walk that goes there and back quickly, and stops there for the rest of the time.
std::vector<Join> long_stays(const WalkGraph& graph, const Sweep& out, const Sweep& home,
                             const WalkRequest& request) {
  std::vector<Join> stays;
  for (Id place = 0; place < graph.places(); ++place) {
    Join stay{0, out.earliest_at(place), home.earliest_at(place)};
    if (graph.stops[place] == no_id || stay.out == no_id || stay.home == no_id) continue;
    const Id travel = out.ticks(stay.out) + home.ticks(stay.home);
    const Arc& stop = graph.arcs[graph.stops[place]];
    if (travel + stop.ticks > graph.ticks) continue;
    stay.stops = (graph.ticks - travel) / stop.ticks;
    // As if effort added up, which is enough to rank them.
    stay.worth = out.worth(stay.out) + home.worth(stay.home) +
                 request.prices[stop.shares[0].target] * stop.shares[0].effort * stay.stops;
    if (stay.worth > request.floor) stays.push_back(stay);
  }
  return stays;
}

// A sweep cannot come to a place that is more steps away than it has layers, and may lose the quickest way to
// one at the edge of the team's reach. So that every target can be covered, these are the quickest walks
// along the dearest arcs at such places. A stop is repeated for all the spare time.
std::vector<std::vector<Id>> walks_beyond(const WalkGraph& graph, const Sweep& out, const Sweep& home,
                                          const WalkRequest& request) {
  std::vector<bool> is_missed(graph.places());
  for (Id place = 0; place < graph.places(); ++place) {
    const Id there = out.earliest_at(place);
    const Id back = home.earliest_at(place);
    is_missed[place] = there == no_id || back == no_id || out.ticks(there) + home.ticks(back) > graph.ticks;
  }
  const auto repeats = [&](const Arc& arc) {
    return arc.is_stop() ? (graph.ticks - graph.from_start[arc.to] - graph.to_end[arc.to]) / arc.ticks : 1;
  };
  std::vector<std::pair<double, Id>> dearest;  // each arc's worth, negated
  for (Id a = 0; a < graph.arcs.size(); ++a) {
    const Arc& arc = graph.arcs[a];
    if (!is_missed[arc.from] && !is_missed[arc.to]) continue;
    double worth = 0;
    for (const Share& share : arc.shares) worth += request.prices[share.target] * share.effort * repeats(arc);
    if (worth > 0) dearest.emplace_back(-worth, a);
  }
  std::sort(dearest.begin(), dearest.end());
  dearest.resize(std::min(dearest.size(), request.most / 8));
  std::vector<std::vector<Id>> walks;
  for (const auto& [worth, a] : dearest) {
    std::vector<Id>& steps = walks.emplace_back(graph.way_out(graph.arcs[a].from));
    steps.insert(steps.end(), repeats(graph.arcs[a]), a);
    graph.append_way_home(graph.arcs[a].to, steps);
  }
  return walks;
}

// The homeward sweep may be the outward one again, whose strides have the same numbers but the opposite arcs.
std::vector<Id> steps_of(const WalkGraph& graph, const Sweep& out, const Sweep& home,
                         const Direction& homeward, const Join& join) {
  std::vector<Id> steps;
  const auto append = [&](const Stride& stride) {
    steps.insert(steps.end(), stride.ticks / graph.arcs[stride.arc].ticks, stride.arc);
  };
  out.trace(join.out, [&](Id stride) { append(out.direction().strides[stride]); });
  std::reverse(steps.begin(), steps.end());
  steps.insert(steps.end(), join.stops, graph.stops[join.out % graph.places()]);
  home.trace(join.home, [&](Id stride) { append(homeward.strides[stride]); });
  return steps;
}

bool look_the_same(const Direction& a, const Direction& b) {
  const auto is_same = [](const Stride& x, const Stride& y) {
    const auto amounts = [](const Stride& stride) {
      const auto& [first, second] = stride.shares;
      return std::minmax({std::pair(first.target, first.effort), std::pair(second.target, second.effort)});
    };
    return x.to == y.to && x.ticks == y.ticks && amounts(x) == amounts(y);
  };
  return a.origin == b.origin && a.first_stride == b.first_stride &&
         std::equal(a.strides.begin(), a.strides.end(), b.strides.begin(), is_same);
}

}  // namespace

// Each step takes a walk to a later layer. So a layer is no longer than three quarters of the moves, unless
// that would take too many labels.
Id ticks_of_a_layer(const WalkGraph& graph) {
  std::vector<Id> moves;
  for (const Arc& arc : graph.arcs) {
    if (!arc.is_stop()) moves.push_back(arc.ticks);
  }
  std::sort(moves.begin(), moves.end());
  const Id short_move = moves.empty() ? graph.ticks : moves[moves.size() / 4];
  const auto affordable = static_cast<Id>(real(graph.places()) * graph.ticks / most_labels) + 1;
  return std::max({std::min(graph.ticks / wanted_layers, short_move), affordable, graph.ticks / most_layers});
}

// In a day that is much longer than the way to the farthest place and back, fewer steps still reach every
// place. The rest of the time then goes to stops.
Id ticks_of_a_rough_layer(const WalkGraph& graph) {
  Id farthest = 1;
  for (Id place = 0; place < graph.places(); ++place)
    farthest = std::max(farthest, graph.from_start[place] + graph.to_end[place]);
  const Id full = ticks_of_a_layer(graph);
  // A full layer is as long as a short move, and a quick way takes moves about this much longer.
  constexpr double usual_move = 1.5;
  const double stretch = real(graph.ticks) / farthest;
  const Id longer = static_cast<Id>(std::min(usual_move * stretch * full, real(graph.ticks) / wanted_layers));
  return stretch >= 2 && longer >= 2 * full ? longer : full;
}

Sweeper::Sweeper(const WalkGraph& graph, Id layer_ticks)
    : layer_ticks_(layer_ticks),
      labels_(graph.places() * (graph.ticks / layer_ticks_ + 1 + (layer_ticks_ > 1 ? spare_layers : 0))),
      outward_(direction(graph, Heading::outward)),
      homeward_(direction(graph, Heading::homeward)),
      is_symmetric_(look_the_same(outward_, homeward_)) {}

Direction Sweeper::direction(const WalkGraph& graph, Heading heading) const {
  const bool outward = heading == Heading::outward;
  Direction seen{outward ? graph.start : graph.end, std::vector<Stride>(graph.arcs.size()),
                 std::vector<Id>(graph.places() + 1)};
  for (const Arc& arc : graph.arcs) ++seen.first_stride[(outward ? arc.from : arc.to) + 1];
  std::partial_sum(seen.first_stride.begin(), seen.first_stride.end(), seen.first_stride.begin());
  std::vector<Id> next = seen.first_stride;
  for (Id a = 0; a < graph.arcs.size(); ++a) {
    const Arc& arc = graph.arcs[a];
    const Id to = outward ? arc.to : arc.from;
    Stride stride{to, arc.ticks, 0, a, arc.shares};
    for (Share& stop = stride.shares[0]; arc.is_stop() && stride.ticks < layer_ticks_;
         stride.ticks += arc.ticks) {
      stop.effort += arc.shares[0].effort;
      stop.miss *= arc.shares[0].miss;
    }
    stride.ticks_to_finish = stride.ticks + (outward ? graph.to_end : graph.from_start)[to];
    seen.strides[next[outward ? arc.from : arc.to]++] = stride;
  }
  // A sweep leaves a place at the first stride that would not finish in time.
  for (Id place = 0; place < graph.places(); ++place) {
    std::sort(seen.strides.begin() + seen.first_stride[place],
              seen.strides.begin() + seen.first_stride[place + 1], [](const Stride& a, const Stride& b) {
                return std::pair(a.ticks_to_finish, a.to) < std::pair(b.ticks_to_finish, b.to);
              });
  }
  return seen;
}

double Sweeper::bytes() const { return 2 * real(labels_) * (sizeof(Label) + 2 * sizeof(Id)); }

std::vector<std::vector<Id>> Sweeper::good_walks(const WalkGraph& graph, const WalkRequest& request,
                                                 const Options& options) const {
  const Sweep out(graph, outward_, layer_ticks_, labels_, request, Part(options, 0, 0.5).options);
  std::optional<Sweep> own_home;
  if (!is_symmetric_)
    own_home.emplace(graph, homeward_, layer_ticks_, labels_, request, Part(options, 0.5, 1).options);
  const Sweep& home = own_home ? *own_home : out;
  std::vector<Join> joins = best_joins(graph, out, home, request);
  const auto is_better = [](const Join& a, const Join& b) {
    return std::pair(b.worth, a.out) < std::pair(a.worth, b.out);
  };
  std::sort(joins.begin(), joins.end(), is_better);
  std::vector<Join> stays = long_stays(graph, out, home, request);
  std::sort(stays.begin(), stays.end(), is_better);
  stays.resize(std::min(stays.size(), request.most / 2));

  // The best walks are all alike, so the first pass takes only those joined at a place that no walk has
  // passed yet. The second takes the rest. It skips a join with the same worth as the last walk through its
  // place, which is almost surely that walk again.
  std::vector<std::vector<Id>> walks = walks_beyond(graph, out, home, request);
  for (const Join& stay : stays) walks.push_back(steps_of(graph, out, home, homeward_, stay));
  Vector worth_through(graph.places(), -infinity);
  for (const bool wants_new_place : {true, false}) {
    for (Join& join : joins) {
      if (walks.size() == request.most) return walks;
      const double passed = worth_through[join.out % graph.places()];
      const bool is_repeat = std::abs(passed - join.worth) <= 1e-9 * std::abs(join.worth);
      if (join.home == no_id || (wants_new_place ? passed > -infinity : is_repeat)) continue;
      walks.push_back(steps_of(graph, out, home, homeward_, join));
      for (const Id step : walks.back()) worth_through[graph.arcs[step].to] = join.worth;
      join.home = no_id;
    }
  }
  return walks;
}

}  // namespace gw::routes
