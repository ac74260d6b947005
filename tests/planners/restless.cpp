#include <algorithm>
#include <array>
#include <numeric>

#include "support/planners.hpp"

using namespace test;

namespace {

constexpr std::array methods{GW_METHOD_RANDOM, GW_METHOD_MYOPIC, GW_METHOD_EXACT, GW_METHOD_WHITTLE,
                             GW_METHOD_POMCP};

Options looking(std::int64_t horizon, std::int64_t simulations = 200) {
  return options({{GW_OPTION_HORIZON, horizon}, {GW_OPTION_SIMULATIONS, simulations}});
}

double bound_of(const gw_planner* planner, Index rounds) {
  double bound = 0;
  call(gw_planner_bound, planner, rounds, nullptr, &bound);
  return bound;
}

double best_of(const Vector& values) { return *std::max_element(values.begin(), values.end()); }

}  // namespace

TEST_CASE("the joint optimum matches enumeration, and POMCP comes near it") {
  const std::vector arms{slow_to_change(), quick_to_recover()};
  const Vector expected{3.0947935498, 3.05118953734};
  const Planner exact = restless(GW_METHOD_EXACT, arms, 1, 0.9, looking(8));
  CHECK(next(exact) == Indices{0});
  CHECK_NEAR(values(exact), expected, 1e-9);
  const Planner search = restless(GW_METHOD_POMCP, arms, 1, 0.9, looking(8, 30'000));
  CHECK(next(search) == Indices{0});
  CHECK_NEAR(values(search), expected, 0.04);
}

TEST_CASE("POMCP loses ever less against the exact choice") {
  Random random(1);
  Vector losses(2);
  for (int trial = 0; trial < 25; ++trial) {
    const std::vector arms = random_arms(random, 3, 3);
    const Planner exact = restless(GW_METHOD_EXACT, arms, 1, 0.9, looking(4));
    next(exact);
    for (const Index k : {0U, 1U})
      losses[k] +=
          best_of(values(exact)) -
          values(exact)[next(restless(GW_METHOD_POMCP, arms, 1, 0.9, looking(4, k == 0 ? 1 : 10'000)))[0]];
  }
  CHECK(losses[1] <= losses[0]);
  CHECK(losses[1] / 25 < 1e-3);
}

TEST_CASE("the top-k search equals sorting all indices") {
  Random random(2);
  for (int trial = 0; trial < 12; ++trial) {
    std::vector arms = random_arms(random, 1 + random.below(25), 3);
    arms.insert(arms.end(), 3, arms[0]);
    const Vector index = indices_of(arms, 0.9).index;
    Indices order(arms.size());
    std::iota(order.begin(), order.end(), Index{0});
    std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return index[a] > index[b]; });
    order.resize(trial == 0 ? arms.size() : random.below(arms.size()));
    std::sort(order.begin(), order.end());
    CHECK(next(restless(GW_METHOD_WHITTLE, arms, order.size(), 0.9)) == order);
  }
}

TEST_CASE("tables are as accurate as stated") {
  Random random(3);
  for (int trial = 0; trial < 10; ++trial) {
    CAPTURE(trial);
    const ArmData arm =
        trial == 0 ? slow_to_change() : (trial == 1 ? three_states() : random_arm(random, 2, 2, 3));
    const double accuracy = trial == 1 ? 2e-2 : 1e-3;
    std::vector arms(60, arm);
    for (ArmData& site : arms) site.belief = random_arm(random, arm.states(), 1, 2).belief;
    const Planner planner = restless(GW_METHOD_WHITTLE, arms, 1, 0.9);
    call(gw_planner_tabulate, planner, accuracy, nullptr);
    next(planner);
    CHECK_NEAR(values(planner), indices_of(arms, 0.9).index,
               accuracy * std::abs(arm.reward.back() - arm.reward[0]));
  }
}

TEST_CASE("a simulation earns the exact value, and nothing beats the bound") {
  Random random(4);
  for (int trial = 0; trial < 6; ++trial) {
    CAPTURE(trial);
    const std::vector arms = random_arms(random, 3, 2);
    const Index patrols = 1 + random.below(2);
    const Planner exact = restless(GW_METHOD_EXACT, arms, patrols, 0.6, looking(3));
    next(exact);
    const Rewards rewards = simulate(exact, 3, 2000);
    CHECK_NEAR(rewards.mean, best_of(values(exact)), 4 * rewards.standard_error);
    CHECK(best_of(values(exact)) <= bound_of(exact, 3));

    double least = 1e300;
    for (int step = -100; step <= 200; step += 2) {
      double bound = -step / 100.0 * static_cast<double>(3 - patrols) / 0.4;
      for (const ArmData& arm : arms) bound += choice_at(policy_of(arm, 0.6, step / 100.0), arm.belief).value;
      least = std::min(least, bound);
    }
    CHECK((bound_of(exact, 1000) <= least + 1e-3 && bound_of(exact, 1000) >= least - 0.05));
  }
}

TEST_CASE("planners that must act alike meet the same luck") {
  Random random(5);
  const std::vector arms = random_arms(random, 3, 3);
  const Planner myopic = restless(GW_METHOD_MYOPIC, arms, 3, 0.9);
  const Rewards rewards = simulate(myopic, 20, 50);
  CHECK(simulate(restless(GW_METHOD_RANDOM, arms, 3, 0.9), 20, 50).by_run == rewards.by_run);
  CHECK(simulate(myopic, 20, 50, options({{GW_OPTION_SEED, 1}})).by_run != rewards.by_run);
}

TEST_CASE("a saved or cloned planner goes on exactly as the original, advised or not") {
  Random random(6);
  const std::vector arms = random_arms(random, 4, 3);
  for (const gw_method method : methods) {
    const Planner original = restless(method, arms, 2, 0.8, looking(3));
    call(gw_planner_set_names, original, Terms{"a", "b", "c", "Río"}.data(), Index{4});
    Vector belief = arms[3].belief;
    for (int round = 0; round < 6; ++round) {
      if (method == GW_METHOD_WHITTLE && round == 3) call(gw_planner_tabulate, original, 0.05, nullptr);
      const std::array copies{loaded_planner(saved(original)),
                              create(gw_planner_destroy, gw_planner_clone, original)};
      const Indices advised = next(original);
      const Indices made = round % 2 == 0 ? advised : Indices{3};
      observe(original, made, {1, 1});
      belief = arms[3].after(belief, made.back() == 3 ? 1 : -1);
      for (const Planner& copy : copies) {
        CHECK(next(copy) == advised);
        observe(copy, made, {1, 1});
        CHECK(saved(copy) == saved(original));
      }
    }
    CHECK((gw_planner_rounds(original) == 6 && gw_planner_method(original) == method));
    CHECK_NEAR(data_of(create(gw_arm_destroy, gw_planner_arm, original, Index{3})).belief[0],
               belief[0] / total(belief), 1e-13);
  }
}

TEST_CASE("an arm that is not indexable is reported, also after loading") {
  const Planner planner =
      loaded_planner(saved(restless(GW_METHOD_WHITTLE, {slow_to_change(), not_indexable()}, 1, 0.9)));
  next(planner);
  const auto warnings = warnings_of(gw_planner_warnings(planner), gw_planner_warning, planner);
  CHECK((warnings.size() == 1 && warnings[0].code == GW_WARNING_NOT_INDEXABLE && warnings[0].index == 1));
}

TEST_CASE("grouped warnings have one for all the sites that are not indexable, and keep the others") {
  for (const Index count : Indices{0, 1, 100}) {
    std::vector<ArmData> arms{slow_to_change(), slow_to_change()};
    arms[1].belief = {0.501, 0.499};
    arms.resize(2 + count, not_indexable());
    const Planner planner = restless(GW_METHOD_WHITTLE, arms, 1 + count, 0.9);
    next(planner, options({{GW_OPTION_WORK_LIMIT, 1}}));
    const auto each = warnings_of(gw_planner_warnings(planner), gw_planner_warning, planner);
    const auto grouped =
        warnings_of(gw_planner_grouped_warnings(planner), gw_planner_grouped_warning, planner);
    REQUIRE(each.size() > count);
    REQUIRE(grouped.size() == each.size() - count + std::min(count, Index{1}));
    for (Index k = 0; k < count; ++k) CHECK(static_cast<Index>(each[k].index) == 2 + k);
    CHECK(std::string(grouped.back().message) == each.back().message);
    CHECK(
        std::string(grouped[0].message) ==
        (count < 2
             ? each[0].message
             : "arms[2]: it is the first of 100 sites that are not indexable, so their ranks may be wrong"));
  }
}

TEST_CASE("POMCP never lists the choices among many sites") {
  Random random(7);
  CHECK(next(restless(GW_METHOD_POMCP, random_arms(random, 200, 2), 60, 0.9, looking(5, 100))).size() == 60);
}

TEST_CASE("a refusal leaves the planner as it was") {
  const std::vector arms{slow_to_change(), not_indexable()};
  const Planner planner = restless(GW_METHOD_MYOPIC, arms, 1, 0.9);
  const auto before = saved(planner);
  CHECK_REFUSED(GW_ERROR_IMPOSSIBLE, "observations[1]", observe(planner, {0, 1}, {1, 0}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "observations[0]: the level is 2", observe(planner, {0}, {2}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "sites[1]: site 0 appears twice", observe(planner, {0, 0}, {1, 1}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "sites[0]", observe(planner, {2}, {0}));
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "planner", call(gw_planner_tabulate, planner, 0.01, nullptr));
  CHECK(saved(planner) == before);
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "patrols: 3 is more than the 2 sites",
                restless(GW_METHOD_MYOPIC, arms, 3, 0.9));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "discount: 1 is not below 1", restless(GW_METHOD_MYOPIC, arms, 1, 1));
  CHECK_REFUSED(GW_ERROR_TOO_LARGE, "horizon", restless(GW_METHOD_EXACT, arms, 1, 0.9, looking(40)));
  CHECK_REFUSED(GW_ERROR_TOO_LARGE, "horizon", restless(GW_METHOD_EXACT, std::vector(60, arms[0]), 12, 0.9));
}
