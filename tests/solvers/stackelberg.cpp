#include "support/samples.hpp"

using namespace test;

namespace {

// The linear program for each attacked target, solved by bisection on that target's coverage.
double equilibrium_by_target(const GameData& data) {
  double best = -HUGE_VAL;
  for (Index attacked = 0; attacked < data.targets(); ++attacked) {
    const auto feasible = [&](double x) {
      const double level = data.attacker_utility(attacked, x) + 1e-13;
      double spent = x;
      for (Index t = 0; t < data.targets(); ++t) {
        if (t == attacked) continue;
        if (data.attacker_utility(t, data.highest(t)) > level) return false;
        const bool held = data.attacker_utility(t, data.lowest(t)) <= level;
        spent +=
            held ? data.lowest(t)
                 : (data.attacker_reward[t] - level) / (data.attacker_reward[t] - data.attacker_penalty[t]);
      }
      return spent <= data.resources + 1e-13;
    };
    double low = data.lowest(attacked);
    double high = data.highest(attacked);
    if (!feasible(low)) continue;
    for (int i = 0; i < 60; ++i) (feasible((low + high) / 2) ? low : high) = (low + high) / 2;
    best = std::max(best, data.defender_utility(attacked, low));
  }
  return best;
}

}  // namespace

TEST_CASE("equilibria and maximin from other solvers") {
  CHECK_NEAR(solve(eight_targets(3).game(), rational()).value, 2.72780765871, 1e-10);
  CHECK_NEAR(solve(eight_targets(3).game(), maximin()).value, -0.554592130212, 1e-10);

  const Plan saturated =
      solve(GameData{2, {10, 2, 2}, {-1, -8, -8}, {1, 10, 10}, {-1, -1, -1}}.game(), rational());
  CHECK_NEAR(saturated.value, 2.3, 1e-12);
  CHECK_NEAR(saturated.coverage, (Vector{1, 0.3, 0.3}), 1e-12);

  const Plan indifferent = solve(GameData{1, {5, 3}, {5, -1}, {10, 0}, {-10, 0}}.game(), rational());
  CHECK(indifferent.value == 10);
}

TEST_CASE("the equilibrium is the best of one linear program per target") {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const GameData data = awkward_game(random, 1 + random.below(9));
    const Plan plan = solve(data.game(), rational());
    CHECK(data.allows(plan.coverage));
    CHECK_NEAR(plan.value, equilibrium_by_target(data), 1e-9);
    CHECK(plan.value == evaluate(data.game(), rational(), plan.coverage));
    CHECK((plan.bound == plan.value && plan.outcome == GW_OUTCOME_OPTIMAL));
  }
}

TEST_CASE("maximin is the equilibrium against an attacker who wants the defender's loss") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const GameData data = awkward_game(random, 1 + random.below(9));
    GameData hostile = data;
    hostile.attacker_reward = data.in_unit(-1).defender_penalty;
    hostile.attacker_penalty = data.in_unit(-1).defender_reward;
    const Plan plan = solve(data.game(), maximin());
    CHECK(data.allows(plan.coverage));
    CHECK_NEAR(plan.value, equilibrium_by_target(hostile), 1e-9);
  }
}

TEST_CASE("the equilibrium does not depend on the payoffs' unit or origin") {
  const GameData data = eight_targets(3);
  for (const Model& model : {rational(), maximin()}) {
    const Plan plain = solve(data.game(), model);
    for (const auto& [unit, origin] : {std::pair(1e-290, 0.0), {1e-9, 0}, {1e290, 0}, {1, 1e12}}) {
      const Plan plan = solve(data.in_unit(unit, origin).game(), model);
      CHECK_NEAR(plan.coverage, plain.coverage, 1e-14);
      CHECK(plan.attack_probability == plain.attack_probability);
    }
  }
}

TEST_CASE("identical targets share the resources") {
  const Plan plan = solve(GameData{30'000, Vector(100'000, 7), Vector(100'000, -3)}.game(), rational());
  CHECK_NEAR(plan.coverage, Vector(100'000, 0.3), 1e-14);
  CHECK_NEAR(plan.value, -4, 1e-13);
}
