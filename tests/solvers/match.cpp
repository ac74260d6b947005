#include <algorithm>

#include "support/samples.hpp"

using namespace test;

namespace {

// As it is defined: the best, over the attacker's best responses q, of the least that any target allows.
double guarantee(const GameData& data, double beta, const Vector& x) {
  double best = -HUGE_VAL;
  for (Index q = 0; q < x.size(); ++q) {
    double value = data.defender_utility(q, x[q]);
    for (Index t = 0; t < x.size(); ++t) {
      const double his_loss = data.attacker_utility(q, x[q]) - data.attacker_utility(t, x[t]);
      value = his_loss < 0 ? -HUGE_VAL : std::min(value, data.defender_utility(t, x[t]) + beta * his_loss);
    }
    best = std::max(best, value);
  }
  return best;
}

}  // namespace

TEST_CASE("MATCH matches its linear programs, and runs from maximin to the equilibrium") {
  const Game game = eight_targets(3).game();
  CHECK_NEAR(solve(game, match(0)).value, -0.554592130212, 1e-10);
  CHECK_NEAR(solve(game, loaded(saved(match(1)))).value, 0.911226897744, 1e-10);
  for (const double beta : {1e7, 1e12, 1e300}) {
    const Plan plan = solve(game, match(beta));
    CHECK_NEAR(plan.value, 2.72780765871, 1e-5);
    CHECK((plan.outcome == GW_OUTCOME_OPTIMAL && plan.bound >= plan.value));
  }
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "beta: -1 is negative", match(-1));
}

TEST_CASE("no plan on a grid guarantees more than MATCH's") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const GameData data = awkward_game(random, 1 + random.below(3));
    const double beta = random.one_of({0, 0.3, 1, 4, 100});
    const Plan plan = solve(data.game(), match(beta));
    CHECK(data.allows(plan.coverage));
    CHECK_NEAR(plan.value, guarantee(data, beta, plan.coverage), 1e-11);
    CHECK(plan.value == evaluate(data.game(), match(beta), plan.coverage));
    double best = -HUGE_VAL;
    for_each_on_grid(data, 20,
                     [&](const Vector& coverage) { best = std::max(best, guarantee(data, beta, coverage)); });
    CHECK(best <= plan.bound + 1e-11);
  }
}
