// As POMCP, each simulation draws a state, follows upper confidence bounds down the tree and adds a node.
// Three changes make a small budget count. A choice is measured by its advantage over the default policy in
// the same scenario, which cancels most of the noise. A node's value is its best choice's and not the mean of
// all it tried, so exploring costs its parent nothing. And exploration follows the size of a node's own
// advantages, so no constant depends on the unit.
#include "planners/tree_search.hpp"

#include <algorithm>
#include <cmath>

#include "base/work.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

using Id = std::uint32_t;  // 0 for none

constexpr Index most_children = 128;
constexpr std::uint64_t most_baselines = 8192;

struct Node {
  std::uint64_t observation = 0;
  double value = 0;
  double squares = 0;  // of the advantages tried here
  Id tried = 0;
  Id visits = 0;
  Id first_edge = 0;
  Id sibling = 0;
};

// A node's edges are linked in the order of their choices.
struct Edge {
  double advantages = 0;
  double squares = 0;
  double futures = 0;  // the children's values times their visits
  Id visits = 0;
  Id first_child = 0;
  Id next = 0;
  Id children = 0;

  double mean() const { return (advantages + futures) / visits; }
};

static_assert(sizeof(Node) == 40 && sizeof(Edge) == 40, "the limit must bind alike everywhere");

class Tree {
 public:
  Tree(Simulator& simulator, const SearchBudget& budget)
      : simulator_(simulator), breadth_(std::min(budget.breadth, simulator.choices())) {
    const std::uint64_t room =
        std::min(budget.tree_bytes / (sizeof(Node) + sizeof(Edge)), budget.simulations + 2);
    most_nodes_ = static_cast<Index>(std::max<std::uint64_t>(room, 2));
    most_edges_ = std::max(most_nodes_, breadth_ + 2);
    nodes_.reserve(most_nodes_);
    edges_.reserve(most_edges_);
    nodes_.resize(2);
    edges_.resize(1);
    for (Index k = 0; k < breadth_; ++k) add_edge(root, static_cast<Id>(k));
    for (Index k = 0; k <= simulator.choices(); ++k)
      cautions_.push_back(std::sqrt(2 * log(static_cast<double>(std::max<Index>(k, 2)))));
  }

  void simulate() {
    path_.clear();
    for (Id node = root; node != 0;) {
      const auto [edge, choice] = select(node);
      if (edge == 0) {
        path_.push_back({node, 0});
        break;
      }
      if (choice != 0) record(node, edge, simulator_.advantage(choice));
      path_.push_back({node, edge});
      node = path_.size() < simulator_.horizon() && edges_[edge].visits > 0
                 ? child_of(edge, simulator_.step(choice))
                 : 0;
    }
    double gained = 0;
    for (Index depth = path_.size(); depth-- > 0;) {
      Node& node = nodes_[path_[depth].node];
      const double before = node.value * node.visits++;
      if (path_[depth].edge != 0) {
        ++edges_[path_[depth].edge].visits;
        edges_[path_[depth].edge].futures += gained;
        node.value = -infinity;
        for_each_value(node, [&](double value) { node.value = std::max(node.value, value); });
      }
      gained = node.value * node.visits - before;
    }
  }

  Vector root_values() const {
    Vector values;
    for_each_value(nodes_[root], [&](double value) { values.push_back(value); });
    return values;
  }

 private:
  static constexpr Id root = 1;

  struct Visit {
    Id node;
    Id edge;
  };

  Id add_edge(Id node, Id after) {
    (after == 0 ? nodes_[node].first_edge : edges_[after].next) = static_cast<Id>(edges_.size());
    edges_.emplace_back();
    return static_cast<Id>(edges_.size() - 1);
  }

  void record(Id node, Id edge, double advantage) {
    edges_[edge].advantages += advantage;
    edges_[edge].squares += advantage * advantage;
    nodes_[node].squares += advantage * advantage;
    ++nodes_[node].tried;
  }

  // Each choice's mean, less as many standard errors as the best of so many would gain by chance. The node's
  // own squares count as one sample, so that a choice tried once is not believed. Below the root a third of
  // that margin leaves the values least biased.
  template <class Use>
  void for_each_value(const Node& node, const Use& use) const {
    Index choices = 0;
    for (Id e = node.first_edge; e != 0 && edges_[e].visits > 0; e = edges_[e].next) ++choices;
    const double typical = node.tried > 0 ? node.squares / node.tried : 0;
    const double caution = cautions_[choices] * (&node == &nodes_[root] ? 1 : 0.3);
    for (Id e = node.first_edge; e != 0 && edges_[e].visits > 0; e = edges_[e].next) {
      const Edge& edge = edges_[e];
      const double spread = std::max(edge.squares - edge.advantages * edge.advantages / edge.visits, 0.0);
      use(edge.mean() - (e == node.first_edge ? 0 : caution * std::sqrt(spread + typical) / edge.visits));
    }
  }

  // A node takes on more choices as its visits grow. It has none at its first visit, or if there is no room.
  std::pair<Id, Index> select(Id id) {
    const Node& node = nodes_[id];
    if (node.visits == 0 && id != root) return {0, 0};
    const double typical = node.tried > 0 && node.squares > 0 ? node.squares / node.tried : 1e-200;
    const double curiosity = 6 * std::sqrt(typical * std::sqrt(static_cast<double>(node.visits)));
    std::pair<Id, Index> best{0, 0};
    double highest = -infinity;
    Index choice = 0;
    Id last = 0;
    for (Id e = node.first_edge; e != 0; last = e, e = edges_[e].next, ++choice) {
      if (edges_[e].visits == 0) return {e, choice};
      const double hope = edges_[e].mean() + curiosity / std::sqrt(static_cast<double>(edges_[e].visits));
      if (hope > highest) best = {e, choice}, highest = hope;
    }
    const bool widens =
        choice < simulator_.choices() && (choice < 2 || std::uint64_t{choice} * choice * 4 <= node.visits);
    return widens && edges_.size() < most_edges_ ? std::pair(add_edge(id, last), choice) : best;
  }

  Id child_of(Id edge, std::uint64_t observation) {
    for (Id child = edges_[edge].first_child; child != 0; child = nodes_[child].sibling) {
      if (nodes_[child].observation == observation) return child;
    }
    if (nodes_.size() == most_nodes_ || edges_[edge].children == most_children) return 0;
    nodes_.push_back({.observation = observation, .sibling = edges_[edge].first_child});
    ++edges_[edge].children;
    return edges_[edge].first_child = static_cast<Id>(nodes_.size() - 1);
  }

  Simulator& simulator_;
  Index breadth_;
  Index most_nodes_;
  Index most_edges_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<Visit> path_;
  Vector cautions_;  // by the number of choices
};

}  // namespace

Vector search_tree(Simulator& simulator, const SearchBudget& budget, Random& random, const Options& options) {
  Tree tree(simulator, budget);
  const std::uint64_t simulations = std::max<std::uint64_t>(budget.simulations, budget.breadth);
  const std::uint64_t stride = std::max<std::uint64_t>(simulations / most_baselines, 8);
  const auto unreported = static_cast<std::uint64_t>(std::clamp(50'000 / budget.steps, 1.0, 256.0));
  double baseline = 0;
  double baselines = 0;
  for (std::uint64_t done = 0; done < simulations; ++done) {
    simulator.start(random);
    if (done % stride == 0) baseline += simulator.rollout(), ++baselines;
    tree.simulate();
    const bool reports = done % unreported == 0;
    if (reports && report_progress(options, static_cast<double>(done) / static_cast<double>(simulations)) &&
        done >= budget.breadth)
      break;
  }
  Vector values = tree.root_values();
  for (double& value : values) value += baseline / baselines;
  return values;
}

}  // namespace gw
