// Proved bounds on what patrolling and staying away are worth at one belief, for any subsidy.
#pragma once

#include "planners/restless/lower_bound.hpp"

namespace gw::restless {

// What each action is worth at one belief and subsidy, if the best policy follows it.
struct ActionValues {
  Range passive;
  Range active;
  // Estimates, which prove nothing: the advantage, and how fast it falls as the subsidy rises.
  double likely_advantage;
  double fall;

  // How much more a patrol is worth than staying away.
  Range advantage() const { return {active.lowest - passive.highest, active.highest - passive.lowest}; }
  bool decided() const { return advantage().lowest > 0 || advantage().highest <= 0; }
  Range value() const;
};

// All is in the arm's own unit.
class ValueBounds {
 public:
  ValueBounds(const ScaledArm& arm, View belief, const Options& options);
  ValueBounds(const ValueBounds&) = delete;
  ValueBounds& operator=(const ValueBounds&) = delete;

  // On the beliefs chosen so far, with about `slack` lost to stopping the solves early. The bounds hold also
  // when the work has run out.
  ActionValues at(double subsidy, double slack);
  // Adds beliefs, which narrows the next bounds most of all near the last subsidy. It must follow `at`.
  // It adds no more than should leave this share of the gap between them.
  void refine(double share_wanted = 0);

  // Whether the work or the room for more beliefs has run out.
  bool exhausted() const { return effort_.exhausted() || graph_.nodes() >= most_nodes_; }
  std::int64_t spent() const { return effort_.spent(); }
  // Whether bounds this far apart are as close as rounding lets them come.
  bool within_rounding(double width) const;

  // Refines until the bounds are `enough`, or the work or the precision runs out.
  template <class Enough>
  ActionValues narrowed(double subsidy, const Enough& enough) {
    constexpr int most_refinements = 100;  // by then they have long stopped adding beliefs
    int refinements = 0;
    for (double width = 1;; refine()) {
      const ActionValues values = at(subsidy, slack_for(width));
      width = values.advantage().width();
      if (enough(values) || exhausted() || within_rounding(width) || ++refinements == most_refinements)
        return values;
    }
  }

  // The slack that is small beside bounds of this width, also once a refinement has narrowed them.
  static double slack_for(double width) { return width / 12; }

 private:
  // A link's share of the gap between the bounds.
  struct LinkGap {
    double gap;
    Index link;
    double visits;

    bool operator<(const LinkGap& other) const {
      return gap != other.gap ? gap < other.gap : link > other.link;
    }
  };
  struct Gaps {
    std::vector<LinkGap> queue;  // of the links that have no node yet
    double total = 0;            // of all that have been queued
  };

  Gaps link_gaps();
  void note_gaps(Gaps& gaps, Index node, bool patrols, double visits) const;
  void add_nodes(Gaps& gaps, Index allowed);
  void relink(Index node, const std::vector<bool>& weak);

  const ScaledArm& arm_;
  Index most_nodes_;
  Effort effort_;
  FixedPointSolver solver_;
  BeliefGraph graph_;
  UpperBound upper_;
  LowerBound lower_;
  double slack_ = 0;
};

}  // namespace gw::restless
