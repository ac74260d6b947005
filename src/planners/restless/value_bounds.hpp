// Proved bounds on what patrolling and staying away are worth at one belief, for any subsidy.
#pragma once

#include "base/work.hpp"
#include "numerics/fixed_point.hpp"
#include "planners/restless/belief_mesh.hpp"
#include "planners/restless/scaled_arm.hpp"

namespace gw::restless {

struct ActionValues {
  Range passive;
  Range active;

  Range advantage() const { return {active.lowest - passive.highest, active.highest - passive.lowest}; }
  double likely_advantage() const { return active.highest - passive.highest; }
  Range value() const;
};

// All is in the arm's own unit. The work limit counts thousands of products.
class ValueBounds {
 public:
  ValueBounds(const ScaledArm& arm, View belief, const Options& options);

  // On the mesh as it stands, with no more than `slack` lost to stopping the iterations.
  ActionValues at(double subsidy, double slack);
  // Narrows the next bounds, most of all near the last subsidy.
  void refine();
  bool exhausted() const;

  // Refines until the bounds are `enough`, or the work runs out.
  template <class Enough>
  ActionValues narrowed(double subsidy, const Enough& enough) {
    for (double width = 1;; refine()) {
      const ActionValues values = at(subsidy, width / 16);
      width = values.advantage().width();
      if (enough(values) || exhausted() || width < 16 * arm_.rounding()) return values;
    }
  }

 private:
  void link_new_nodes();
  template <Index States>
  ActionValues iterate(double slack);
  template <Index States>
  double look_above(Index node, Index from, Index to, const double* values) const;
  double look_below(Index node, Index from, Index to) const;
  template <Index States>
  void mix_plans(Index link, const double* plans, double* mixture) const;
  template <Index States>
  void follow_plans(const double* from, double* to) const;
  double settle_values(Vector& values, const Backup& backup, double slack);

  template <class Visit>
  void for_each_link_taken(const Visit& visit) const;
  void update_visits();
  void halve(Index link);

  const ScaledArm& arm_;
  Index states_;
  Index branches_;
  Kernel kernel_;
  Work work_;
  BeliefMesh mesh_;
  Id root_;
  double subsidy_ = 0;
  std::int64_t sweeps_ = 0;  // that the plans last took, which shows how slowly the beliefs mix

  // For each link: one branch from one node.
  std::vector<Id> cells_;
  Vector arrivals_;  // the next belief times its chance
  Vector weights_;   // the same, as a mixture of its cell's corners
  Vector rarities_;  // one over its chance

  // For each node.
  Vector gains_;
  Vector above_;
  Vector plans_;  // what its plan earns from each state
  Vector visits_;
  std::vector<std::uint8_t> patrols_;
};

}  // namespace gw::restless
