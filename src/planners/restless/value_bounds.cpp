// Only the beliefs that can be reached from the one in question matter, so both bounds work on a graph of
// those (belief_graph.hpp, upper_bound.cpp, lower_bound.cpp). The gap between them at the root is exactly
//
//   sum over links of (discounted visits to the link's node) * (what the link's mixture loses),
//
// and a refinement makes nodes of the arrivals with the largest terms, as GapMin does (Poupart, Kim and Kim,
// 2011). Each lets the graph grow by a share of its size, so all of them together cost a few times the last.
// That is O(nodes) for two states, and O(nodes^2 * branches * states) for more.
#include "planners/restless/value_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"

namespace gw::restless {
namespace {

// A refinement may add a share of the nodes within this range, and in any case this many.
constexpr Range growths{0.1, 0.8};
constexpr Index least_growth = 8;
// A link is worth a node from this multiple of a link's mean gap. Lesser gaps often vanish unaided, once the
// policy has changed.
constexpr double share_worth_a_node = 1.5;
// A link is worth a new mixture from this share of a node's mean gap, and waits for its turn again if that
// leaves less than this share of its own.
constexpr double share_worth_a_relink = 0.2;
constexpr double share_left_by_a_good_relink = 0.7;
// Point-based backups go on while they narrow the bounds by a tenth.
constexpr int most_backups = 10;
constexpr double share_left_by_a_good_backup = 0.9;
// Without a memory limit, this many weights of mixtures take some 100 MB.
constexpr double most_weights = 2e6;

// For each link and state there are an arrival, a corner, a weight and a move, and for each state a plan, two
// copies of the belief, an origin and the solver's work space. A vector that grows may hold twice what it
// needs.
Index room_for_nodes(const ScaledArm& arm, const Options& options) {
  const double weights = real(arm.branches() * arm.states());
  const double bytes = 2 * (36 * weights + 36 * real(arm.branches()) +
                            8 * real((5 + FixedPointSolver::vectors_kept) * arm.states()) + 150);
  check_memory(options, arm.states() + 1, bytes);
  return static_cast<Index>(std::max(std::min(memory_limit(options) / bytes, most_weights / weights), 0.0));
}

}  // namespace

Range ActionValues::value() const {
  return {std::max(passive.lowest, active.lowest), std::max(passive.highest, active.highest)};
}

ValueBounds::ValueBounds(const ScaledArm& arm, View belief, const Options& options)
    : arm_(arm),
      most_nodes_(room_for_nodes(arm, options)),
      effort_(options),
      solver_(options.kernel),
      graph_(arm, belief, options.kernel, effort_),
      upper_(graph_, solver_, effort_),
      lower_(graph_, upper_, solver_, effort_) {}

// Each of the four bounds in an advantage allows up to twice what the lower one does.
bool ValueBounds::within_rounding(double width) const { return width < 8 * lower_.rounding(); }

ActionValues ValueBounds::at(double subsidy, double slack) {
  slack_ = slack;
  upper_.solve(subsidy, slack / 2);
  lower_.solve(subsidy, slack / 2);
  const auto bounds = [&](bool patrols) { return Range{lower_.at_root(patrols), upper_.at_root(patrols)}; };
  ActionValues values{bounds(false), bounds(true), upper_.at_root(true) - upper_.at_root(false),
                      upper_.fall()};
  for (int backups = 0; backups < most_backups; ++backups) {
    const double width = values.advantage().width();
    lower_.improve();
    values.passive = bounds(false);
    values.active = bounds(true);
    if (values.advantage().width() > share_left_by_a_good_backup * width) break;
  }
  if (values.passive.width() >= 0 && values.active.width() >= 0) return values;
  // Bounds that cross prove nothing, and give way to those that hold for every arm.
  const Range any{std::min(subsidy, 0.0) - arm_.rounding(),
                  arm_.possible_values(subsidy).highest + arm_.rounding()};
  return {any, any, 0, 1};
}

// Mends the node's links that are `weak`. The other action's mixtures matter only if it comes to look the
// better one.
void ValueBounds::relink(Index node, const std::vector<bool>& weak) {
  const bool patrolled = upper_.patrols(node);
  const bool all = graph_.states() == 2 || node == graph_.root();
  bool changed = false;
  for (auto [link, end] = graph_.links_of(node, patrolled); link < end; ++link) {
    if (all || weak[link]) graph_.relink(link), changed = true;
  }
  if (!changed) return;
  upper_.choose_action(node);
  if (upper_.patrols(node) == patrolled && !all) return;
  for (auto [link, end] = graph_.links_of(node, !patrolled); link < end; ++link) graph_.relink(link);
  upper_.choose_action(node);
}

// The gap at the root is the sum of the links' gaps, each counted as often as the best policy takes it.
ValueBounds::Gaps ValueBounds::link_gaps() {
  Gaps gaps;
  const Vector visits = upper_.visits();
  const Index root = graph_.root();
  gaps.queue.reserve(2 * graph_.links());
  for (Index node = 0; node < graph_.nodes(); ++node)
    note_gaps(gaps, node, upper_.patrols(node), visits[node] + (node == root ? 1 : 0));
  note_gaps(gaps, root, !upper_.patrols(root), 1);
  effort_.spend(graph_.links() * graph_.states() * graph_.states());
  return gaps;
}

void ValueBounds::note_gaps(Gaps& gaps, Index node, bool patrols, double visits) const {
  for (auto [link, end] = graph_.links_of(node, patrols); link < end && visits > 0; ++link) {
    const double gap = visits * lower_.gap_at(link);
    if (gap > 0) gaps.queue.push_back({gap, link, visits}), gaps.total += gap;
  }
}

// The worst links go first, and a new node's own links join the queue, so that long paths grow at once.
void ValueBounds::add_nodes(Gaps& gaps, Index allowed) {
  std::vector<LinkGap>& queue = gaps.queue;
  const Index most_nodes = std::min(graph_.nodes() + allowed, most_nodes_);
  if (queue.empty()) return;
  std::make_heap(queue.begin(), queue.end());
  const double mean = gaps.total / real(queue.size() + allowed);
  const double negligible = std::min(share_worth_a_node * mean, queue[0].gap / 2);
  while (!queue.empty() && queue[0].gap > negligible && graph_.nodes() < most_nodes && !effort_.exhausted()) {
    std::pop_heap(queue.begin(), queue.end());
    const LinkGap worst = queue.back();
    queue.pop_back();
    graph_.relink(worst.link);  // the nodes added meanwhile may have mended it
    if (graph_.chance(worst.link) < BeliefGraph::least_chance || graph_.arrives_at_a_node(worst.link))
      continue;
    const Index queued = queue.size();
    if (const double gap = worst.visits * lower_.gap_at(worst.link);
        gap < worst.gap * share_left_by_a_good_relink) {
      queue.push_back({gap, worst.link, worst.visits});
    } else if (const std::optional<Index> known = graph_.node_at(worst.link)) {
      graph_.arrive_at(worst.link, *known);
    } else {
      const Index node = graph_.add_node_at(worst.link);
      upper_.add_node(worst.link);
      lower_.add_node();
      graph_.set_value(node, upper_.values()[node]);
      graph_.arrive_at(worst.link, node);
      note_gaps(gaps, node, upper_.patrols(node), arm_.discount * worst.visits * graph_.chance(worst.link));
    }
    for (Index k = queued; k < queue.size(); ++k) std::push_heap(queue.data(), queue.data() + k + 1);
  }
}

void ValueBounds::refine(double share_wanted) {
  graph_.set_values(upper_.values(), std::max(slack_, arm_.rounding()) * (1 - arm_.discount));
  Gaps gaps = link_gaps();
  const double worth_a_relink = share_worth_a_relink * gaps.total / real(graph_.nodes());
  // The gap falls about as 1 / nodes^2.
  const double growth = share_wanted > 0
                            ? std::clamp(1 / std::sqrt(share_wanted) - 1, growths.lowest, growths.highest)
                            : growths.highest;
  add_nodes(gaps, std::max(least_growth, static_cast<Index>(growth * real(graph_.nodes()))));
  std::vector<bool> weak(graph_.links());
  for (const LinkGap& left : gaps.queue) weak[left.link] = left.gap >= worth_a_relink;
  for (Index node = 0; node < graph_.nodes() && !effort_.exhausted(); ++node) relink(node, weak);
}

}  // namespace gw::restless
