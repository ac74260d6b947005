// Every restless bound against exact answers, on the structured arms where rounding and slow mixing bite.
#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "support/planners.hpp"

using namespace test;

namespace {

Vector identity(Index states) {
  Vector rows(states * states);
  for (Index s = 0; s < states; ++s) rows[s * states + s] = 1;
  return rows;
}

// Poachers climb a rung while left alone, and patrols push them down one.
ArmData ladder(Index states) {
  ArmData arm{Vector(states * states),
              Vector(states * states),
              identity(states),
              {},
              Vector(states, 1 / static_cast<double>(states))};
  for (double& share : arm.observation) share = 0.6 * share + 0.4 / static_cast<double>(states);
  for (Index s = 0; s < states; ++s) {
    arm.passive[s * states + s] = 0.9;
    arm.passive[s * states + std::min(s + 1, states - 1)] += 0.1;
    arm.active[s * states + s] = 0.7;
    arm.active[s * states + (s > 0 ? s - 1 : 0)] += 0.3;
    arm.reward.push_back(static_cast<double>(s));
  }
  return arm;
}

// Each state leads to one other, so cycles and absorbing states are common, and the state is always known.
struct CertainArm {
  CertainArm(Random& random, double unit, double origin) {
    const Index states = 2 + random.below(5);
    for (Index s = 0; s < states; ++s) {
      passive.push_back(random.below(states));
      active.push_back(random.below(states));
      steps.push_back(s == 0 ? 0 : (s == 1 ? 1 : random.one_of({0, 0.25, 0.5, 1})));
    }
    start = random.below(states);
    data = {Vector(states * states), Vector(states * states), identity(states), {}, Vector(states)};
    for (Index s = 0; s < states; ++s) {
      data.passive[s * states + passive[s]] = data.active[s * states + active[s]] = 1;
      data.reward.push_back(origin + unit * steps[s]);
    }
    data.belief[start] = 1;
  }

  // For rewards of `steps`: the best of all policies, each of which runs into a cycle, a geometric series.
  double value(Index from, double discount, double subsidy) const {
    double best = -1e300;
    for (Index policy = 0; policy < Index{1} << steps.size(); ++policy) {
      std::map<Index, std::pair<double, double>> met;
      double earned = 0;
      double weight = 1;
      Index s = from;
      for (; met.try_emplace(s, earned, weight).second; weight *= discount) {
        const bool patrols = (policy >> s & 1U) != 0;
        earned += weight * (patrols ? steps[s] : subsidy);
        s = patrols ? active[s] : passive[s];
      }
      best = std::max(best, met[s].first + (earned - met[s].first) / (1 - weight / met[s].second));
    }
    return best;
  }

  double advantage(double discount, double subsidy) const {
    return steps[start] - subsidy +
           discount * (value(active[start], discount, subsidy) - value(passive[start], discount, subsidy));
  }

  Indices passive;
  Indices active;
  Vector steps;
  Index start = 0;
  ArmData data;
};

// A patrol sees the state exactly, so a policy is how long to wait after seeing each state. This is the
// advantage of patrolling now, by value iteration over those waits.
double advantage_if_seen(const ArmData& arm, double discount, double subsidy) {
  constexpr Index rounds = 70;  // at a discount of 0.7, later ones count for less than 1e-10
  const Index states = arm.belief.size();
  Vector patrolled(states);  // what a patrol earns from each state, with all that follows
  const auto patrol = [&](const Vector& belief) {
    return std::inner_product(belief.begin(), belief.end(), patrolled.begin(), 0.0);
  };
  const auto best_wait = [&](Vector belief, Index shortest) {
    double best = subsidy / (1 - discount);
    double weight = 1;
    for (Index wait = 0; wait < rounds; ++wait, weight *= discount) {
      if (wait >= shortest)
        best = std::max(best, subsidy * (1 - weight) / (1 - discount) + weight * patrol(belief));
      const Vector before = std::exchange(belief, Vector(states));
      for (Index k = 0; k < states * states; ++k) belief[k % states] += before[k / states] * arm.passive[k];
    }
    return best;
  };
  for (Index sweep = 0; sweep < rounds; ++sweep) {
    for (Index s = 0; s < states; ++s) {
      const double* row = &arm.active[s * states];
      patrolled[s] = arm.reward[s] + discount * best_wait(Vector(row, row + states), 0);
    }
  }
  return patrol(arm.belief) - best_wait(arm.belief, 1);
}

double bound_on(const std::vector<ArmData>& arms, Index patrols, double discount) {
  double bound = 0;
  call(gw_planner_bound, restless(GW_METHOD_MYOPIC, arms, patrols, discount), Index{1'000'000}, nullptr,
       &bound);
  return bound;
}

}  // namespace

TEST_CASE("indices, policies and bounds hold for deterministic arms at any scale") {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    const double unit = random.one_of({0x1p-34, 1, 0x1p34});
    const double origin = unit * random.one_of({0, 0, -3, 0x1p30});
    const double discount = random.one_of({0.5, 0.9, 0.99, 0.999});
    const CertainArm arm(random, unit, origin);
    const bool brief = trial % 4 == 0;
    const Whittle found =
        indices_of({arm.data}, discount, brief ? options({{GW_OPTION_WORK_LIMIT, 3}}) : options());
    const double index = (found.index[0] - origin) / unit;
    const double error = found.error_bound[0] / unit;
    CHECK(arm.advantage(discount, index - error) > -1e-9);
    CHECK(arm.advantage(discount, index + error) < 1e-9);
    CHECK((brief || error <= 1.01e-4));

    const auto policy =
        policy_of(arm.data, discount, origin + unit / 2, options({{GW_OPTION_WORK_LIMIT, 2000}}));
    CHECK_NEAR(choice_at(policy, arm.data.belief).value,
               origin / (1 - discount) + unit * arm.value(arm.start, discount, 0.5),
               gw_policy_error_bound(policy) + 1e-10 * unit);

    // Beside a site that always pays the same, the arm faces that pay as a subsidy.
    const ArmData steady{{1}, {1}, {1}, {origin + unit / 2}, {1}};
    CHECK(bound_on({arm.data, steady}, 1, discount) >=
          origin / (1 - discount) + unit * (arm.value(arm.start, discount, 0.5) - 1e-10));
  }
}

TEST_CASE("indices hold for arms of many states that a patrol sees exactly") {
  Random random(3);
  for (Index trial = 0; trial < 12; ++trial) {
    CAPTURE(trial);
    const Index states = 3 + trial % 6;
    ArmData arm = trial % 4 == 0 ? ladder(states) : random_arm(random, states, states, 4);
    arm.observation = identity(states);
    for (double& reward : arm.reward) reward = random.one_of({0, 0.5, 1});
    arm.reward.front() = 0;
    arm.reward.back() = random.one_of({1, 1e6});
    const Whittle found = indices_of({arm}, 0.7);
    const double range = arm.reward.back();
    CHECK(found.error_bound[0] <= 1e-4 * range);
    CHECK(advantage_if_seen(arm, 0.7, found.index[0] - found.error_bound[0]) > -1e-9 * range);
    CHECK(advantage_if_seen(arm, 0.7, found.index[0] + found.error_bound[0]) < 1e-9 * range);
  }
}

TEST_CASE("periodic arms with exact observations get true indices and bounds") {
  const ArmData flipping{{0, 1, 1, 0}, {0.67, 0.33, 0.5, 0.5}, identity(2), {0, 1}, {0, 1}};
  const Whittle found = indices_of({flipping}, 0.999);
  CHECK(found.error_bound[0] <= 1e-4);
  CHECK_NEAR(found.index[0], 1, found.error_bound[0]);

  const std::vector<ArmData> arms{{{0, 1, 0.5, 0.5}, {0, 1, 1, 0}, identity(2), {0, 1}, {0.6, 0.4}},
                                  {{0, 1, 0, 1}, {0, 1, 1, 0}, identity(2), {0, 1}, {1, 0}},
                                  {{0.95, 0.05, 0.04, 0.96}, identity(2), identity(2), {0, 1}, {0.6, 0.4}}};
  const double bound = bound_on(arms, 1, 0.99);
  CHECK(bound >= simulate(restless(GW_METHOD_MYOPIC, arms, 1, 0.99), 500, 50).mean);
  CHECK(bound <= 100);
}

TEST_CASE("ladders get good indices from little work, and the busy one is patrolled") {
  for (Index states = 3; states <= 6; ++states) {
    CAPTURE(states);
    const Whittle rough = indices_of({ladder(states)}, 0.9, options({{GW_OPTION_WORK_LIMIT, 300}}));
    const Whittle fine = indices_of({ladder(states)}, 0.9, real_option(GW_OPTION_TOLERANCE, 0.02));
    const auto range = static_cast<double>(states - 1);
    CHECK(fine.error_bound[0] <= 0.02 * range);
    CHECK_NEAR(rough.index[0], fine.index[0], std::min(rough.error_bound[0], 0.1 * range));
    if (states == 5) CHECK_NEAR(fine.index[0], 1.89, 0.08);  // by point-based value iteration
    if (states == 5) CHECK_NEAR(rough.index[0], 1.89, 0.08);
  }
  ArmData empty = ladder(5);
  empty.belief = {1, 0, 0, 0, 0};
  const Planner planner = restless(GW_METHOD_WHITTLE, {empty, ladder(5), ladder(5)}, 1, 0.9);
  CHECK(next(planner, options({{GW_OPTION_WORK_LIMIT, 100}})) == Indices{1});
  CHECK(next(planner) == Indices{1});
}

TEST_CASE("a belief that misses 1 by rounding lowers no bound") {
  const ArmData frozen{identity(2), identity(2), identity(2), {0, 1}, {0, 1 - 9e-13}};
  const ArmData idle{{1}, {1}, {1}, {0}, {1}};
  CHECK(bound_on({frozen, idle}, 1, 0.5) >= 2);
  const Whittle found = indices_of({frozen}, 0);
  CHECK_NEAR(found.index[0], 1, found.error_bound[0]);
}

// Patrolling state 0 earns nothing for ever, while one round away earns the subsidy m and then 1 for ever.
// The two tie where m + discount / (1 - discount) is 0.
TEST_CASE("indices far below the rewards are found at discounts near 1") {
  const ArmData ripening{{0, 1, 0, 1}, identity(2), identity(2), {0, 1}, {1, 0}};
  for (const double discount : {0.9, 0.99, 0.999}) {
    const Whittle found = indices_of({ripening}, discount);
    CHECK(found.error_bound[0] <= 1e-4);
    CHECK_NEAR(found.index[0], -discount / (1 - discount), found.error_bound[0]);
  }
}

TEST_CASE("slow arms are proved within little work") {
  const auto error_within = [](const ArmData& arm, double discount, double tolerance, std::int64_t work) {
    const Options limited = options({{GW_OPTION_WORK_LIMIT, work}});
    call(gw_options_set_real, limited, GW_OPTION_TOLERANCE, tolerance);
    return indices_of({arm}, discount, limited).error_bound[0] / static_cast<double>(arm.levels() - 1);
  };
  CHECK(error_within(slow_to_change(), 0.99, 1e-4, 2000) <= 1e-4);
  CHECK(error_within(ladder(3), 0.99, 0.01, 200'000) <= 0.01);
  CHECK(error_within(ladder(5), 0.9, 0.01, 50'000) <= 0.01);
  CHECK(error_within(ladder(4), 0.99, 0.01, 400'000) <= 0.01);
}

TEST_CASE("sites with small rewards are ranked rightly beside one with huge rewards") {
  ArmData huge = slow_to_change();
  huge.reward = {0, 1e20};
  CHECK(next(restless(GW_METHOD_WHITTLE, {huge, quick_to_recover(), slow_to_change()}, 2, 0.9)) ==
        Indices{0, 2});
}

TEST_CASE("equal rewards give an optimal policy and an exact index") {
  Random random(2);
  for (const double reward : {0.0, 0.1, -7e-10, 3e10}) {
    ArmData arm = random_arm(random, 3, 3);
    arm.reward.assign(3, reward);
    CHECK(indices_of({arm}, 0.99).index[0] == reward);
    for (const double subsidy : {reward - 1, reward + 1}) {
      const auto policy = policy_of(arm, 0.75, subsidy);
      const Choice choice = choice_at(policy, arm.belief);
      CHECK(gw_policy_outcome(policy) == GW_OUTCOME_OPTIMAL);
      CHECK(choice.patrols == (subsidy < reward ? 1 : 0));
      CHECK_NEAR(choice.value, 4 * std::max(reward, subsidy), 1e-14 * std::abs(choice.value));
    }
  }
}

TEST_CASE("a state that became less likely than any double comes back, also after saving") {
  const ArmData frozen{identity(2), identity(2), {0.9, 0.1, 0.2, 0.8}, {0, 1}, {0.5, 0.5}};
  const double log_odds = 600 * std::log(0.09 / 0.16);
  Log log(600, 0);
  log.resize(1200, 1);
  const Arm arm = frozen.arm();
  double log_likelihood = 0;
  call(gw_arm_observe, arm, log.data(), log.size(), &log_likelihood);
  CHECK_NEAR(log_likelihood, std::log(0.5) + 600 * std::log(0.16), 1e-8);
  CHECK_NEAR(std::log(data_of(arm).belief[0]), log_odds, 1e-8);

  Planner planner = restless(GW_METHOD_MYOPIC, {frozen}, 1, 0.9);
  for (Index round = 0; round < log.size(); ++round) {
    if (round == 600) {
      planner = loaded_planner(saved(planner));
      const Arm copy = create(gw_arm_destroy, gw_planner_arm, planner, Index{0});
      call(gw_arm_observe, copy, &log[round], Index{600}, nullptr);
      CHECK(data_of(copy).belief == data_of(arm).belief);
    }
    observe(planner, {0}, {static_cast<Index>(log[round])});
  }
  CHECK(data_of(create(gw_arm_destroy, gw_planner_arm, planner, Index{0})).belief == data_of(arm).belief);
}
