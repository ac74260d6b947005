// Arms and planners through the C interface.
#pragma once

#include "support/samples.hpp"

namespace test {

using Arm = Handle<gw_arm>;
using Planner = Handle<gw_planner>;
using Indices = std::vector<Index>;
using Log = std::vector<std::int32_t>;

struct ArmData {
  Vector passive;
  Vector active;
  Vector observation;
  Vector reward;
  Vector belief;

  Index states() const { return belief.size(); }
  Index levels() const { return reward.size(); }
  Arm arm() const;
  // The next belief times the level's chance, by the definition.
  Vector after(const Vector& before, std::int32_t seen) const;
  Log simulated_log(Random& random, Index rounds, double patrolled) const;
};

ArmData data_of(const gw_arm* arm);
ArmData slow_to_change();
ArmData quick_to_recover();
ArmData three_states();
ArmData not_indexable();
// A high `sharpness` puts most of each row on one entry.
ArmData random_arm(Random& random, Index states, Index levels, int sharpness = 1);
std::vector<ArmData> random_arms(Random& random, Index count, Index most_states);

struct Whittle {
  Vector index;
  Vector error_bound;
  std::vector<gw_indexable> indexable;
};
Whittle indices_of(const std::vector<ArmData>& arms, double discount, const gw_options* options = nullptr);

struct Choice {
  double value;
  std::int32_t patrols;
};
Handle<gw_policy> policy_of(const ArmData& arm, double discount, double subsidy,
                            const gw_options* options = nullptr);
Choice choice_at(const gw_policy* policy, const Vector& belief);

Handle<gw_patrol_fit> fit_logs(const Log& logs, Index sites, Index states, const Vector& reward,
                               const gw_options* options = nullptr);

Planner restless(gw_method method, const std::vector<ArmData>& arms, Index patrols, double discount,
                 const gw_options* options = nullptr);
Indices next(gw_planner* planner, const gw_options* options = nullptr);
Vector values(const gw_planner* planner);
void observe(gw_planner* planner, const Indices& sites, const Indices& observations);
std::vector<std::uint8_t> saved(const gw_planner* planner);
Planner loaded_planner(const std::vector<std::uint8_t>& bytes);

struct Conservation {
  Vector penalty;
  Index levels;
  double lambda;
  Index horizon;
  std::vector<std::pair<Index, Index>> encounters{};  // protected, attacked
  Vector prior{};

  Planner planner(gw_method method, const gw_options* options = nullptr) const;
  // By the definition, after the first `rounds` encounters.
  Vector chances(const Indices& truth, Index rounds) const;
  void add_simulated(Random& random, Index rounds);
};

Conservation three_sites();

struct Marginals {
  Vector shares;
  double disagreement;
};
Marginals posterior(const gw_planner* planner, const gw_options* options = nullptr);

struct Rewards {
  double mean;
  double standard_error;
  Vector by_run;
};
Rewards simulate(const gw_planner* planner, Index rounds, Index runs, const gw_options* options = nullptr);

}  // namespace test
