#include <algorithm>
#include <functional>

#include "support/samples.hpp"

using namespace test;

namespace {

void check_case(const Model& model, double resources, double value, const Vector& coverage) {
  const Plan plan = solve(eight_targets(resources).game(), model);
  CHECK_NEAR(plan.value, value, 1e-10);
  CHECK_NEAR(plan.coverage, coverage, 1e-8);
  CHECK(plan.outcome == GW_OUTCOME_OPTIMAL);
  CHECK_NEAR(plan.bound, plan.value, 1e-10 * 19);
}

Model random_model(Random& random) {
  if (random.chance(0.5)) return qr(random.one_of({0, 1e-9, 1e-3, 0.76, 5, 100, 1e4}));
  const double scale = random.one_of({0, 1, 300});
  return suqr({{"coverage", -random.one_of({0, 1e-12, 0.1, 9.85, 100, 1e4})},
               {"attacker_reward", 0.37 * scale},
               {"attacker_penalty", 0.15 * scale}});
}

}  // namespace

TEST_CASE("QR and SUQR plans from other solvers") {
  check_case(qr(0.76), 3, 0.218579358371,
             {0.569234711736, 0.579552114738, 0.183031976102, 0.208533758046, 0.505297919305, 0.471953813419,
              0.298006755915, 0.184388950739});
  check_case(qr(100), 3, 2.62110449111,
             {0.492380275839, 0.530316745078, 0.15120594067, 0.356615645276, 0.436340297708, 0.587193126244,
              0.373997864524, 0.0719501046611});
  check_case(suqr(published_weights()), 3, 0.0467275413599,
             {0.569187702423, 0.532780424722, 0.245980615318, 0.195087348104, 0.467347678734, 0.411286376084,
              0.284902997266, 0.293426857347});
  check_case(suqr(published_weights()), 8, 5.79183563066,
             {1, 1, 0.980706405705, 0.950502296472, 0.978847044343, 0.931664044998, 1, 0.872368244829});
}

TEST_CASE("on awkward games the plan is feasible and proved, and nothing tried beats the bound") {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const GameData data = awkward_game(random, seed % 50 == 0 ? 600 : 1 + random.below(9));
    const Game game = data.game();
    const Model model = random_model(random);
    const Plan plan = solve(game, model);
    REQUIRE(data.allows(plan.coverage));
    CHECK(plan.outcome == GW_OUTCOME_OPTIMAL);
    CHECK(plan.value == evaluate(game, model, plan.coverage));
    CHECK((plan.bound >= plan.value && plan.bound <= plan.value + 2e-9));

    double best = -HUGE_VAL;
    for (const double reach : {1.0, 1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-6}) {
      Vector other = feasible_coverage(random, data);
      for (Index t = 0; t < other.size(); ++t) other[t] = std::lerp(plan.coverage[t], other[t], reach);
      best = std::max(best, evaluate(game, model, other));
    }
    if (data.targets() <= 3 && seed % 5 == 0) {
      for_each_on_grid(data, 20,
                       [&](const Vector& other) { best = std::max(best, evaluate(game, model, other)); });
    }
    CHECK(best <= plan.bound + 1e-14);
  }
}

TEST_CASE("at the optimum, coverage earns the same at the margin wherever it is free to move") {
  // The sizes fill a lane, a block and a sample, or just fail to. A sample of sorted targets misleads.
  for (const Index targets : {7U, 8U, 255U, 257U, 767U, 769U, 1000U, 8193U}) {
    for (const bool sorted : {false, true}) {
      CAPTURE(targets);
      Random random(7);
      GameData data = plain_game(random, targets, 0.2 * static_cast<double>(targets));
      if (sorted) std::ranges::sort(data.attacker_reward);
      const Plan plan = solve(data.game(), suqr(published_weights()));
      double least_covered = HUGE_VAL;
      double most = 0;
      for (Index t = 0; t < targets; ++t) {
        const double margin =
            plan.attack_probability[t] * (data.defender_reward[t] - data.defender_penalty[t] -
                                          9.85 * (data.defender_utility(t, plan.coverage[t]) - plan.value));
        most = std::max(most, margin);
        if (plan.coverage[t] > 0) least_covered = std::min(least_covered, margin);
      }
      CHECK_NEAR(least_covered / most, 1, 1e-9);
      CHECK_NEAR(total(plan.coverage) / data.resources, 1, 5e-13);
    }
  }
}

TEST_CASE("a huge loss at a target that is never attacked takes no digits from the value") {
  const GameData data{1, {1, 1, -1000}, {0, 0, -1000}, {3, 5, 0}, {1, 2, -1e17}};
  const Model model = suqr({{"coverage", 0}, {"attacker_reward", 1}});
  CHECK_NEAR(evaluate(data.game(), model, {0.5, 0.5, 0}), (2 + 3.5) / 2, 1e-15);
}

TEST_CASE("against an attacker who ignores coverage, it goes where it gains most") {
  const Plan plan = solve(GameData{1.5, {1, 1, 1}, {0, 0, 0}, {1, 5, 3}, {0, 0, 0}}.game(), qr(0));
  CHECK_NEAR(plan.coverage, (Vector{0, 1, 0.5}), 1e-12);
  CHECK_NEAR(plan.value, 6.5 / 3, 1e-12);
}

TEST_CASE("one target, no resources, ample resources and identical targets") {
  const Model model = suqr(published_weights());
  CHECK_NEAR(solve(GameData{0.25, {4}, {-4}}.game(), model).value, -2, 1e-11);
  CHECK(solve(eight_targets(0).game(), model).coverage == Vector(8, 0));
  CHECK_NEAR(solve(eight_targets(1e9).game(), model).value, 5.79183563066, 1e-10);
  const Plan alike = solve(GameData{30'000, Vector(100'000, 7), Vector(100'000, -3)}.game(), model);
  CHECK_NEAR(alike.coverage, Vector(100'000, 0.3), 1e-12);
  CHECK(alike.outcome == GW_OUTCOME_OPTIMAL);
}

TEST_CASE("the plan does not depend on the payoffs' unit or origin") {
  const GameData data = eight_targets(3);
  const Plan plain = solve(data.game(), qr(0.76));
  for (const auto& [unit, origin] : {std::pair(1e-290, 0.0), {1e-9, 0}, {1e290, 0}, {1, 1e12}}) {
    const Plan plan = solve(data.in_unit(unit, origin).game(), qr(0.76 / unit));
    CHECK_NEAR(plan.coverage, plain.coverage, 1e-11);
    CHECK(plan.outcome == GW_OUTCOME_OPTIMAL);
  }
}

TEST_CASE("a solve cut short returns a feasible plan, a bound that holds, and no claim") {
  const GameData data = eight_targets(3);
  for (std::int64_t limit = 1; limit < 40; ++limit) {
    const Plan plan = solve(data.game(), qr(100), options({{GW_OPTION_WORK_LIMIT, limit}}));
    CHECK(data.allows(plan.coverage));
    CHECK(plan.bound >= 2.62110449110);
    CHECK((plan.outcome == GW_OUTCOME_OPTIMAL) == (plan.bound - plan.value <= 19e-10));
    CHECK(plan.warnings.size() == (plan.outcome == GW_OUTCOME_LIMIT ? 1 : 0));
    if (limit == 1) CHECK(plan.outcome == GW_OUTCOME_LIMIT);
  }
}

TEST_CASE("sorted rows, or one huge payoff in the first row, need no more passes than usual") {
  for (const Index targets : {769U, 1000U, 8200U}) {
    CAPTURE(targets);
    Random random(targets);
    GameData sorted{static_cast<double>(targets) / 5, random.uniforms(targets, 1, 10),
                    random.uniforms(targets, -10, -1)};
    GameData led = sorted;
    std::ranges::sort(sorted.attacker_reward, std::greater());
    led.attacker_penalty[0] = -3000;
    for (const GameData& data : {sorted, led}) {
      const Plan plan = solve(data.game(), suqr(published_weights()), options({{GW_OPTION_WORK_LIMIT, 7}}));
      CHECK(plan.outcome == GW_OUTCOME_OPTIMAL);
    }
  }
}
