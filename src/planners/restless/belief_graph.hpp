// Some of the beliefs that an arm can reach from one belief, and how each leads to the others.
#pragma once

#include <map>
#include <optional>

#include "planners/restless/effort.hpp"
#include "planners/restless/mixture.hpp"
#include "planners/restless/scaled_arm.hpp"

namespace gw::restless {

// The nodes are the certainties of each state, then the root, and then beliefs that can follow those. A link
// is one branch from one node. Its arrival, the next belief times its chance, is seldom a node, and so it is
// written as a mixture of nodes. Where a patrol is plainly the worse action, its links are not worth the
// search for mixtures. So a node is closed at first: its patrol's links keep the mixtures of certainties.
class BeliefGraph {
 public:
  // It is not safe to divide by a smaller chance. A link that is less likely keeps the mixture of
  // certainties.
  static constexpr double least_chance = 1e-200;

  struct Links {
    Index begin;
    Index end;
  };

  BeliefGraph(const ScaledArm& arm, View root, Kernel kernel, Effort& effort);

  const ScaledArm& arm() const { return arm_; }
  Index states() const { return states_; }
  Index nodes() const { return gains_.size(); }
  Index links() const { return chances_.size(); }
  Index root() const { return states_; }

  const double* belief(Index node) const { return mixer_.belief(node); }
  double gain(Index node) const { return gains_[node]; }
  Links links_of(Index node, bool patrols) const {
    const Index first = node * branches_;
    return patrols ? Links{first + 1, first + branches_} : Links{first, first + 1};
  }

  const double* arrival(Index link) const { return &arrivals_[link * states_]; }
  double chance(Index link) const { return chances_[link]; }
  // One over the sum of its weights, or 0 if that is too small to divide by.
  double rarity(Index link) const { return rarities_[link]; }
  const Id* corners(Index link) const { return &corners_[link * states_]; }
  const double* weights(Index link) const { return &weights_[link * states_]; }
  // The most by which a mixture misses its arrival, summed over the states, for each unit of chance.
  double most_miss() const { return 4 * epsilon * real(states_ * branches_); }
  bool arrives_at_a_node(Index link) const;

  bool is_open(Index node) const { return open_[node] != 0; }
  // A node's origin is a mixture of older nodes that equals its belief. The first nodes are open, and have
  // none.
  const Id* origin_corners(Index node) const { return &origin_corners_[node * states_]; }
  const double* origin_weights(Index node) const { return &origin_weights_[node * states_]; }
  // Finds mixtures for the links of a closed node's patrol.
  void open(Index node);

  // Mixtures are chosen to make these values least, to within `precision`.
  void set_values(View values, double precision);
  void set_value(Index node, double value);
  void relink(Index link);
  // Makes a node of the belief at which a link arrives. No mixture takes it in before its value is set.
  Index add_node_at(Index link);
  // A node at the belief at which a link arrives, if there is one.
  std::optional<Index> node_at(Index link) const;
  // Puts all of a link's weight on such a node.
  void arrive_at(Index link, Index node);

 private:
  void add_node(View belief);
  double key_of(const double* shares) const;
  bool is_at(Index link, Index node) const;
  Index heaviest_place(Index link) const;
  Mixture mixture(Index link);
  void link_anew(Index node, Index branch);
  void improve(Index link);
  void place_on_line(Index link, Id start);

  const ScaledArm& arm_;
  Effort& effort_;
  Index states_;
  Index branches_;
  Mixer mixer_;
  double precision_ = 0;
  double root_value_ = 0;
  Vector scratch_;
  std::vector<Id> hints_;
  std::multimap<double, Id> by_key_;  // the nodes, if there are more than two states

  // For each node. With two states the beliefs lie on a line, and each knows its neighbours there.
  Vector gains_;
  std::vector<std::uint8_t> open_;
  std::vector<Id> origin_corners_;
  Vector origin_weights_;
  std::vector<Id> previous_;
  std::vector<Id> next_;

  // For each link.
  Vector arrivals_;
  Vector chances_;
  Vector rarities_;
  std::vector<Id> corners_;
  Vector weights_;
};

}  // namespace gw::restless
