// Let each link move to a corner of its mixture, at random. That gives the patrols information that they do
// not have, so the value v of this finite process is at least the arm's (Lovejoy, 1991; Hauskrecht, 2000):
//
//   v(i) = max(subsidy + discount * P0 v (i), gain(i) + discount * P1 v (i)).
//
// What a patrol is worth is convex in the belief too. So at a closed node it is at most the mixture of what
// it is worth at the corners of the node's origin, and the node is opened only once that beats staying away.
//
// The process is solved by policy iteration. A policy's value is one sparse linear system, whatever the
// discount, and is linear in the subsidy, which gives the next subsidy its starting values. The proof does
// not rely on that solve: if the right-hand side exceeds any v by at most r, the solution is at most v + r /
// (1 - discount) (MacQueen, 1966). A sweep costs O(nodes * branches * states), and a subsidy takes some tens
// of them.
#include "planners/restless/upper_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/arrays.hpp"

namespace gw::restless {
namespace {

// Policy iteration takes a handful of steps. This only ends one that rounding makes go round in circles.
constexpr int most_policies = 60;
// A policy that may yet change is evaluated only until its residual has shrunk this much.
constexpr double residual_share = 1.0 / 10;
// The idle rounds only guide the search, and this residual leaves their differences right to a few percent.
// It is smaller where the advantage falls slowly, since that fall is such a difference.
constexpr double idle_rounds_accuracy = 2e-3;
constexpr int passes_for_visits = 6;

}  // namespace

void keep_within(Span values, Range range) {
  for (double& value : values) value = value >= range.lowest ? std::min(value, range.highest) : range.lowest;
}

UpperBound::UpperBound(BeliefGraph& graph, FixedPointSolver& solver, Effort& effort)
    : graph_(graph),
      solver_(solver),
      effort_(effort),
      discount_(graph.arm().discount),
      values_(graph.nodes()),
      patrol_values_(graph.nodes()),
      idle_rounds_(graph.nodes()),
      patrols_(graph.nodes()) {}

double UpperBound::expected(BeliefGraph::Links links, const Vector& values) const {
  const Id* corners = graph_.corners(links.begin);
  const double* weights = graph_.weights(links.begin);
  double total = 0;
  for (Index k = 0; k < (links.end - links.begin) * graph_.states(); ++k)
    total += weights[k] * values[corners[k]];
  return total;
}

double UpperBound::action_value(Index node, bool patrols) const {
  return (patrols ? graph_.gain(node) : subsidy_) +
         discount_ * expected(graph_.links_of(node, patrols), values_);
}

// The origin can miss the node's belief, and its weights can miss 1. Either moves a value by that share of
// the largest. Origins can rest on each other to any depth, so each adds its own allowance.
double UpperBound::patrol_value_from_origin(Index node) const {
  double value = 4 * graph_.most_miss() * largest_value_;
  for (Index j = 0; j < graph_.states(); ++j)
    value += graph_.origin_weights(node)[j] * patrol_values_[graph_.origin_corners(node)[j]];
  return value;
}

double UpperBound::choose_action(Index node) {
  const double passive = action_value(node, false);
  double& active = patrol_values_[node];
  if (!graph_.is_open(node)) {
    active = patrol_value_from_origin(node);
    if (active > passive) graph_.open(node);
  }
  if (graph_.is_open(node)) active = action_value(node, true);
  patrols_[node] = active > passive ? 1 : 0;
  return std::max(active, passive);
}

void UpperBound::add_node(Index link) {
  const Index node = values_.size();
  const auto mixed = [&](const Vector& values) {
    return expected({link, link + 1}, values) / graph_.chance(link);
  };
  values_.push_back(mixed(values_));
  idle_rounds_.push_back(mixed(idle_rounds_));
  patrol_values_.push_back(0);
  patrols_.push_back(0);
  values_[node] = std::min(values_[node], choose_action(node));
}

// Returns the range of the residuals.
Range UpperBound::improve_policy() {
  Range residuals{infinity, -infinity};
  for (Index node = 0; node < values_.size(); ++node) {
    const double residual = choose_action(node) - values_[node];
    residuals = {std::min(residuals.lowest, residual), std::max(residuals.highest, residual)};
  }
  effort_.spend(graph_.links() * graph_.states());
  return residuals;
}

void UpperBound::list_moves() {
  const Index nodes = values_.size();
  moves_.resize(graph_.links() * graph_.states());
  ends_.resize(nodes + 1);
  stays_.resize(nodes);
  Index count = 0;
  for (Index node = 0; node < nodes; ++node) {
    const auto [begin, end] = graph_.links_of(node, patrols(node));
    const Id* corners = graph_.corners(begin);
    const double* weights = graph_.weights(begin);
    double staying = 0;
    for (Index k = 0; k < (end - begin) * graph_.states(); ++k) {
      moves_[count] = {corners[k], weights[k]};
      staying += corners[k] == node ? weights[k] : 0;
      count += corners[k] != node && weights[k] > epsilon * epsilon ? 1U : 0U;
    }
    stays_[node] = 1 / (1 - discount_ * std::min(staying, 1.0));
    for (Index k = ends_[node]; k < count; ++k) moves_[k].weight *= discount_ * stays_[node];
    ends_[node + 1] = count;
  }
  effort_.spend(2 * count);
}

// The sweeps are Gauss-Seidel's, from the newest node to the oldest, which is against the flow of beliefs.
void UpperBound::evaluate(Vector& values, double for_a_gain, double for_staying_away, double accuracy) {
  const Index nodes = values.size();
  rewards_.resize(nodes);
  for (Index node = 0; node < nodes; ++node)
    rewards_[node] = stays_[node] * (patrols(node) ? for_a_gain * graph_.gain(node) : for_staying_away);
  const auto sweep = [this](Span x, double share) {
    for (Index node = x.size(); node-- > 0;) {
      double total = share * rewards_[node];
      for (Index k = ends_[node]; k < ends_[node + 1]; ++k) total += moves_[k].weight * x[moves_[k].to];
      x[node] = total;
    }
    return effort_.spend_sweep(ends_.back() + products_per_unknown * x.size());
  };
  solver_.solve(values, sweep, accuracy);
  keep_within(values, {0, graph_.arm().possible_values(for_staying_away).highest});
}

void UpperBound::solve(double subsidy, double slack) {
  const ScaledArm& arm = graph_.arm();
  const double change = subsidy - std::exchange(subsidy_, subsidy);
  for (Index node = 0; node < values_.size(); ++node) values_[node] += change * idle_rounds_[node];
  largest_value_ = arm.possible_values(subsidy).highest;
  keep_within(values_, {0, largest_value_});

  const double rounds = 1 / (1 - discount_);
  const double enough = std::max(slack, arm.rounding()) / rounds;
  effort_.start_request();
  Range residuals = improve_policy();
  for (int policy = 0; residuals.width() > enough && policy < most_policies && effort_.has_time(); ++policy) {
    list_moves();
    evaluate(values_, 1, subsidy, std::max(enough / 3, residual_share * residuals.width()));
    residuals = improve_policy();
  }
  // A mixture that misses its arrival can gain or lose that share of the largest value in every round, both
  // in the value itself and in the bound from the residuals.
  const double excess = discount_ * rounds * residuals.highest;
  const double size = largest_value_ + std::abs(excess);
  allowance_ = excess + arm.rounding() + arm.relative_rounding() * std::abs(excess) +
               2 * graph_.most_miss() * size * rounds;

  effort_.start_request();
  list_moves();
  evaluate(idle_rounds_, 0, 1, idle_rounds_accuracy * std::clamp(std::abs(fall()) * 8, 1 - discount_, 1.0));
}

double UpperBound::fall() const {
  const auto after = [&](bool patrols) {
    return expected(graph_.links_of(graph_.root(), patrols), idle_rounds_);
  };
  return 1 + discount_ * (after(false) - after(true));
}

// Chance is pushed forward through the nodes in their order. What is still under way after the last pass is
// spread like the later half of the passes.
Vector UpperBound::visits() const {
  const Index nodes = values_.size();
  Vector arriving(nodes);
  for (Index link = graph_.links_of(graph_.root(), false).begin;
       link < graph_.links_of(graph_.root(), true).end; ++link) {
    for (Index j = 0; j < graph_.states(); ++j)
      arriving[graph_.corners(link)[j]] += discount_ * graph_.weights(link)[j];
  }
  Vector early(nodes);
  Vector late(nodes);
  for (int pass = 0; pass < passes_for_visits; ++pass) {
    Vector& visits = 2 * pass < passes_for_visits ? early : late;
    for (Index node = 0; node < nodes; ++node) {
      const double chance = std::exchange(arriving[node], 0);
      if (chance < BeliefGraph::least_chance) continue;
      visits[node] += chance * stays_[node];
      for (Index k = ends_[node]; k < ends_[node + 1]; ++k)
        arriving[moves_[k].to] += chance * moves_[k].weight;
    }
  }
  effort_.spend(passes_for_visits * ends_.back());
  const double scale = 1 + sum(arriving) / (1 - discount_) / (sum(late) + BeliefGraph::least_chance);
  for (Index node = 0; node < nodes; ++node) early[node] += scale * late[node];
  return early;
}

}  // namespace gw::restless
