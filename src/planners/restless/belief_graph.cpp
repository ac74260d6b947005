// An arm's value is convex in the belief, so every mixture of nodes that equals a link's arrival bounds the
// value there from above, and the best is the one of least value. With two states that is the pair of
// neighbours on the line of beliefs, found by a short walk. With more it is a small linear program
// (mixture.cpp), whose first candidates are the corners that the same branch has at the surrounding nodes.
#include "planners/restless/belief_graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "planners/distribution.hpp"

namespace gw::restless {
namespace {

constexpr Index most_hints = 64;  // trying more would cost as much as a scan of all the nodes
// Few mixtures gain by more scans, and one that would gets them at the next refinement.
constexpr Index scans_for_a_mixture = 2;
constexpr Index products_in_a_walk = 16;
constexpr double prohibitive_cost = 1e100;
// As a share of the precision. It is small so that the term which breaks ties can tell.
constexpr double least_saving = 1.0 / 8;

}  // namespace

BeliefGraph::BeliefGraph(const ScaledArm& arm, View root, Kernel kernel, Effort& effort)
    : arm_(arm),
      effort_(effort),
      states_(arm.states()),
      branches_(arm.branches()),
      mixer_(states_, kernel),
      scratch_(states_) {
  for (Index s = 0; s < states_; ++s) {
    scratch_[s] = 1;
    add_node(scratch_);
    scratch_[s] = 0;
  }
  // A site's belief may miss 1 by 1e-12, which is far more than the bounds allow for rounding.
  const double total = std::accumulate(root.begin(), root.end(), 0.0);
  for (Index s = 0; s < states_; ++s) scratch_[s] = root[s] / total;
  add_node(scratch_);
  if (states_ == 2) {
    previous_ = {0, 2, 0};
    next_ = {2, 1, 1};
    for (Index link = 0; link < links(); ++link) relink(link);
  }
}

Mixture BeliefGraph::mixture(Index link) {
  return {{&corners_[link * states_], states_}, {&weights_[link * states_], states_}};
}

void BeliefGraph::add_node(View belief) {
  const Index first = links();
  if (states_ > 2) by_key_.emplace(key_of(belief.data()), static_cast<Id>(nodes()));
  mixer_.add(belief, prohibitive_cost);
  gains_.push_back(short_dot(belief.data(), arm_.gains.data(), states_));
  open_.push_back(1);
  arrivals_.resize(nodes() * branches_ * states_);
  corners_.resize(arrivals_.size());
  weights_.resize(arrivals_.size());
  for (Index link = first; link < first + branches_; ++link) {
    const Span next(&arrivals_[link * states_], states_);
    arm_.follow(belief.data(), link - first, next.data());
    chances_.push_back(std::accumulate(next.begin(), next.end(), 0.0));
    rarities_.push_back(chances_[link] < least_chance ? 0 : 1 / chances_[link]);
    Mixer::start(next, mixture(link));
    // A plan is also played from beliefs at which this branch is possible, and then goes on at the first
    // corner.
    if (chances_[link] == 0) {
      const Mixture unused = mixture(link);
      std::swap(unused.corners[0], unused.corners[arm_.likeliest_state_after(link - first)]);
    }
  }
  effort_.spend(branches_ * states_ * states_);
}

Index BeliefGraph::add_node_at(Index link) {
  const auto node = static_cast<Id>(nodes());
  for (Index s = 0; s < states_; ++s) scratch_[s] = arrival(link)[s] / chances_[link];
  add_node(scratch_);
  if (states_ == 2) {
    const Id left = corners(link)[0];
    previous_.push_back(left);
    next_.push_back(Id{next_[left]});
    previous_[next_[left]] = node;
    next_[left] = node;
    for (Index branch = 0; branch < branches_; ++branch) {
      const Index added = node * branches_ + branch;
      const Index nearby = left * branches_ + branch;
      if (chances_[added] >= least_chance)
        place_on_line(added, chances_[nearby] < least_chance ? 0 : corners(nearby)[0]);
    }
    return node;
  }
  open_[node] = 0;
  origin_corners_.resize(nodes() * states_);
  origin_weights_.resize(nodes() * states_);
  for (Index j = 0; j < states_; ++j) {
    origin_corners_[node * states_ + j] = corners(link)[j];
    origin_weights_[node * states_ + j] = weights(link)[j] / chances_[link];
  }
  link_anew(node, 0);
  return node;
}

void BeliefGraph::open(Index node) {
  open_[node] = 1;
  for (Index branch = 1; branch < branches_; ++branch) link_anew(node, branch);
}

void BeliefGraph::link_anew(Index node, Index branch) {
  const Index link = node * branches_ + branch;
  if (chances_[link] < least_chance) return;
  hints_.clear();
  for (Index j = 0; j < states_ && hints_.size() < most_hints; ++j) {
    if (origin_weights(node)[j] == 0) continue;
    for (const Id hint : std::span(corners(origin_corners(node)[j] * branches_ + branch), states_)) {
      if (hint >= root()) hints_.push_back(hint);
    }
  }
  improve(link);
}

// A number by which to look a belief up. The factors are at most 1, so two keys are no further apart than
// their beliefs, and they are in no simple ratio, so few beliefs share a key.
double BeliefGraph::key_of(const double* shares) const {
  constexpr double ratio = 0.7390851332151607;
  double key = 0;
  for (Index s = 0; s < states_; ++s) key = ratio * key + shares[s];
  return key;
}

bool BeliefGraph::is_at(Index link, Index node) const {
  const double allowed = most_miss() * chances_[link];
  double distance = 0;
  for (Index s = 0; s < states_ && distance <= allowed; ++s)
    distance += std::abs(belief(node)[s] * chances_[link] - arrival(link)[s]);
  return distance <= allowed;
}

Index BeliefGraph::heaviest_place(Index link) const {
  return static_cast<Index>(std::max_element(weights(link), weights(link) + states_) - weights(link));
}

bool BeliefGraph::arrives_at_a_node(Index link) const {
  return is_at(link, corners(link)[heaviest_place(link)]);
}

// On a line such a node is always a corner. Elsewhere the linear program can pass it over in a tie.
std::optional<Index> BeliefGraph::node_at(Index link) const {
  if (states_ == 2) return {};
  const double key = key_of(arrival(link)) / chances_[link];
  const double reach = 2 * most_miss();
  for (auto at = by_key_.lower_bound(key - reach); at != by_key_.end() && at->first <= key + reach; ++at) {
    effort_.spend(states_);
    if (is_at(link, at->second)) return at->second;
  }
  return {};
}

// The node takes the place of a corner that has weight, so the corners stay independent.
void BeliefGraph::arrive_at(Index link, Index node) {
  if (states_ == 2) return place_on_line(link, corners(link)[0]);
  const Mixture whole = mixture(link);
  const auto known = static_cast<Index>(std::ranges::find(whole.corners, node) - whole.corners.begin());
  const Index place = known < states_ ? known : heaviest_place(link);
  std::ranges::fill(whole.weights, 0);
  whole.corners[place] = static_cast<Id>(node);
  whole.weights[place] = chances_[link];
  rarities_[link] = 1 / chances_[link];
}

void BeliefGraph::set_values(View values, double precision) {
  precision_ = precision;
  root_value_ = values[root()];
  for (Index node = 0; node < nodes(); ++node) set_value(node, values[node]);
}

// Where the value is linear, a slightly convex term breaks the ties in favour of the nearest corners.
void BeliefGraph::set_value(Index node, double value) {
  mixer_.set_cost(node, value - root_value_ + precision_ * short_dot(belief(node), belief(node), states_));
}

void BeliefGraph::relink(Index link) {
  if (chances_[link] < least_chance) return;
  if (states_ == 2) return place_on_line(link, corners(link)[0]);
  hints_.clear();
  if (!arrives_at_a_node(link)) improve(link);
}

void BeliefGraph::improve(Index link) {
  effort_.spend(
      mixer_.improve({arrival(link), states_}, mixture(link), hints_,
                     {least_saving * precision_, most_miss() * chances_[link], scans_for_a_mixture}));
  rarities_[link] = 1 / std::accumulate(weights(link), weights(link) + states_, 0.0);
}

// A belief's place on the line is its share of the second state, from 0 at node 0 to 1 at node 1.
void BeliefGraph::place_on_line(Index link, Id start) {
  const auto place = [&](Id node) { return belief(node)[1]; };
  const double target = arrival(link)[1] / chances_[link];
  Id left = start;
  while (left != 0 && place(left) > target) left = previous_[left];
  while (next_[left] != 1 && place(next_[left]) <= target) left = next_[left];
  const double length = place(next_[left]) - place(left);
  const double share = length > 0 ? std::clamp((target - place(left)) / length, 0.0, 1.0) : 0;
  const Mixture pair = mixture(link);
  pair.corners[0] = left;
  pair.corners[1] = next_[left];
  pair.weights[0] = (1 - share) * chances_[link];
  pair.weights[1] = share * chances_[link];
  effort_.spend(products_in_a_walk);
}

}  // namespace gw::restless
