#include <algorithm>

#include "support/samples.hpp"

using namespace test;

namespace {

using Curve = std::function<double(Index, double)>;

Weights weights_with(double on_coverage) {
  return {{"coverage", on_coverage}, {"attacker_reward", 0.37}, {"attacker_penalty", 0.15}};
}

Curve psu_curve(const GameData& data, double weight, double delta, double gamma) {
  return [=](Index t, double x) {
    const double raised = delta * std::pow(x, gamma);
    return weight * raised / (raised + std::pow(1 - x, gamma)) + 0.37 * data.attacker_reward[t] +
           0.15 * data.attacker_penalty[t];
  };
}

Curve through(const std::vector<Vector>& rows) {
  return [=](Index t, double x) {
    const double place = x * static_cast<double>(rows[t].size() - 1);
    const Index k = std::min(static_cast<Index>(place), rows[t].size() - 2);
    return rows[t][k] + (place - static_cast<double>(k)) * (rows[t][k + 1] - rows[t][k]);
  };
}

// The best value on a grid of coverage: bisection on the value, with a knapsack for each step.
double by_dynamic_programming(const GameData& data, const Curve& attacker, const Curve& defender,
                              Index steps) {
  const auto size = static_cast<double>(steps);
  const auto budget = static_cast<Index>(std::max(data.resources - total(data.coverage_min), 0.0) * size);
  double low = -20;
  double high = 20;
  while (high - low > 1e-9) {
    const double level = (low + high) / 2;
    Vector best(std::min(budget, steps * data.targets()) + 1);
    for (Index t = 0; t < data.targets(); ++t) {
      Vector next(best.size(), -HUGE_VAL);
      for (Index k = 0; k < best.size(); ++k) {
        const double x = data.lowest(t) + static_cast<double>(k) / size;
        if (x > data.highest(t)) break;
        const double gain = std::exp(attacker(t, x)) * (defender(t, x) - level);
        for (Index spent = k; spent < best.size(); ++spent)
          next[spent] = std::max(next[spent], best[spent - k] + gain);
      }
      best = next;
    }
    (best.back() >= 0 ? low : high) = level;
  }
  return low;
}

void check_against_grid(const GameData& data, const Plan& plan, const Curve& attacker, Curve defender,
                        Index steps) {
  if (!defender) defender = [&](Index t, double x) { return data.defender_utility(t, x); };
  const double on_grid = by_dynamic_programming(data, attacker, defender, steps);
  double weight = 0;
  double earned = 0;
  for (Index t = 0; t < data.targets(); ++t) {
    weight += std::exp(attacker(t, plan.coverage[t]));
    earned += std::exp(attacker(t, plan.coverage[t])) * defender(t, plan.coverage[t]);
  }
  CHECK(plan.outcome == GW_OUTCOME_OPTIMAL);
  CHECK(data.allows(plan.coverage));
  CHECK_NEAR(plan.value, earned / weight, 1e-9);
  CHECK(plan.bound >= on_grid);
  CHECK(plan.bound - plan.value <= 20e-5);
}

}  // namespace

TEST_CASE("plans against PSU match a fine grid") {
  const Game game = eight_targets(2).game();
  for (const auto& [weight, delta, gamma, value] :
       {std::tuple(-3.0, 2.2, 2.4, -1.46494885608), std::tuple(-8.0, 1.0, 3.0, -1.17650682542),
        std::tuple(-6.0, 0.6, 0.5, -1.55820604669), std::tuple(2.9, 1.0, 1.0, 6.26351289582)}) {
    const Plan plan = solve(game, psu(weights_with(weight), delta, gamma));
    CHECK_NEAR(plan.value, value, 1e-5);
    CHECK((plan.outcome == GW_OUTCOME_OPTIMAL && plan.bound >= value));
  }
}

TEST_CASE("no plan on a grid beats the bound, for any weighting") {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    const GameData data = awkward_game(random, 1 + random.below(7));
    const double weight = random.one_of({-30, -8, -3, -0.01, 1, 5, 25});
    const double delta = random.one_of({0.05, 0.6, 1, 2.2, 4});
    const double gamma = random.one_of({0.2, 0.5, 1, 2.4, 4});
    const Plan plan = solve(data.game(), psu(weights_with(weight), delta, gamma));
    check_against_grid(data, plan, psu_curve(data, weight, delta, gamma), {}, 40);
  }
}

TEST_CASE("no plan on a grid beats the bound, for jagged tables of either player") {
  Random random(2);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    const GameData data = awkward_game(random, 2 + random.below(8));
    std::vector<Vector> attacker;
    std::vector<Vector> defender;
    for (Index t = 0; t < data.targets(); ++t) {
      attacker.push_back(t > 0 && random.chance(0.3) ? attacker[0]
                                                     : random.uniforms(2 + random.below(5), -3, 3));
      defender.push_back(random.uniforms(2 + random.below(5), -10, 10));
    }
    const Game game = data.game();
    const bool both = random.chance(0.5);
    if (both) TableData(defender).set_as_defender(game);
    check_against_grid(data, solve(game, TableData(attacker).model()), through(attacker),
                       both ? through(defender) : Curve(), 60);
  }
}

TEST_CASE("identical and nearly identical targets are solved in few passes") {
  Random random(3);
  for (int trial = 0; trial < 24; ++trial) {
    CAPTURE(trial);
    const double noise = random.one_of({0, 1e-6, 1e-3, 0.03});
    const GameData data{random.uniform(0.1, 6), random.uniforms(40, 7, 7 + noise),
                        random.uniforms(40, -3, -3 + noise), random.uniforms(40, 4, 4 + noise),
                        random.uniforms(40, -6, -6 + noise)};
    const double weight = random.one_of({-8, -3, 3});
    const double gamma = random.one_of({0.5, 1, 2.4});
    const Plan plan =
        solve(data.game(), psu(weights_with(weight), 2.2, gamma), options({{GW_OPTION_WORK_LIMIT, 3000}}));
    check_against_grid(data, plan, psu_curve(data, weight, 2.2, gamma), {}, 20);
  }
}

TEST_CASE("bounds hold against random plans, at any steepness and when the work runs out") {
  Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    const GameData data = awkward_game(random, 1 + random.below(12));
    const double weight = random.one_of({-2000, -800, -100, -5, 3, 100, 1000});
    CAPTURE(weight);
    const Model model = psu({{"coverage", weight}, {"attacker_reward", random.one_of({0, 0.4, 100})}},
                            random.uniform(0.1, 3), random.one_of({0.01, 0.3, 1, 3, 50}));
    CAPTURE(gw_model_gamma(model));
    const Game game = data.game();
    const Plan whole = solve(game, model);
    const Plan cut = solve(
        game, model, options({{GW_OPTION_WORK_LIMIT, static_cast<std::int64_t>(1 + random.below(30))}}));
    CHECK(whole.outcome == GW_OUTCOME_OPTIMAL);
    CHECK((data.allows(whole.coverage) && data.allows(cut.coverage) && cut.bound >= whole.value));
    CHECK((cut.outcome == GW_OUTCOME_LIMIT) == (cut.warnings.size() == 1));
    CHECK((cut.outcome == GW_OUTCOME_LIMIT || cut.bound - cut.value <= 20e-5));
    for (int other = 0; other < 30; ++other)
      CHECK(evaluate(game, model, feasible_coverage(random, data)) <= whole.bound + 1e-12);
  }
}

TEST_CASE("the tolerance can be tightened, and does not depend on the unit") {
  const Model model = psu({{"coverage", -6}}, 0.6, 2);
  const Plan plan = solve(eight_targets(2.3).game(), model, real_option(GW_OPTION_TOLERANCE, 1e-10));
  CHECK((plan.outcome == GW_OUTCOME_OPTIMAL && plan.bound - plan.value <= 19e-10));
  for (const double unit : {1e-200, 1e200}) {
    CHECK_NEAR(solve(eight_targets(2.3).in_unit(unit).game(), model).value / unit, plan.value, 1e-6);
  }
}

TEST_CASE("concave cases stay exact, however they are written") {
  const GameData data = eight_targets(3);
  std::vector<Vector> lines;
  for (Index t = 0; t < 8; ++t)
    lines.push_back({psu_curve(data, -9.85, 1, 1)(t, 0), psu_curve(data, -9.85, 1, 1)(t, 1)});
  for (const Model& model : {psu(published_weights(), 1, 1), TableData(lines).model()}) {
    const Plan plan = solve(data.game(), model);
    CHECK_NEAR(plan.value, 0.0467275413599, 1e-10);
    CHECK(plan.bound - plan.value <= 19e-10);
  }
}
