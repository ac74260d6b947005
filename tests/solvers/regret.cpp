#include <algorithm>

#include "support/doubt.hpp"

using namespace test;

namespace {

// The worst case lies within the intervals and attains the regret, and no sample beats the upper bound.
void check_claims(Random& random, const DoubtData& data, const Model& model, const Regret& regret,
                  double precision) {
  for (Index t = 0; t < regret.reward.size(); ++t) {
    CHECK((regret.reward[t] >= data.lowest.attacker_reward[t] && regret.reward[t] <= data.reward_max[t]));
    CHECK((regret.penalty[t] >= data.lowest.attacker_penalty[t] && regret.penalty[t] <= data.penalty_max[t]));
  }
  CHECK(data.lowest.allows(regret.coverage));
  CHECK_NEAR(regret_at(data.at(regret.reward, regret.penalty), model, regret.coverage), regret.value,
             precision);
  CHECK(
      (regret.lower_bound >= 0 && regret.lower_bound <= regret.value && regret.value <= regret.upper_bound));
  for (int sample = 0; sample < 60; ++sample)
    CHECK(regret_at(data.sampled(random), model, regret.coverage) <= regret.upper_bound + 1e-11);
}

DoubtData five_targets() {
  return {{1.5, {1.7708, 3.1313, 8.2115, 6.2395, 1.8472}, {-6.5287, -8.5587, -3.3009, -11.1234, -4.29}},
          {5.5544, 5.2743, 12.1212, 6.7467, 4.3552},
          {-4.8981, -5.3115, -2.4377, -7.6112, -2.023}};
}

}  // namespace

TEST_CASE("a rational attacker's worst case can lie inside an interval") {
  const DoubtData data{{1, {2, 5}, {-4, -5}}, {3, 7}, {-1, -3}};
  const Regret regret = minimax(data.game(), rational());
  CHECK_NEAR(regret.value, 0.742669753086, 1e-4);
  CHECK((regret.outcome == GW_OUTCOME_OPTIMAL && regret.upper_bound == regret.value &&
         regret.lower_bound == regret.value));
}

TEST_CASE("regret against a rational attacker is exact") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    const DoubtData data = awkward_doubt(random, 1 + random.below(6));
    const Game game = data.game();
    const Regret best = minimax(game, rational());
    const Regret other = assess(game, rational(), feasible_coverage(random, data.lowest));
    CHECK(other.value >= best.value - 1e-12);
    CHECK_NEAR(other.lower_bound, best.value, 1e-12);
    for (const Regret& regret : {best, other}) {
      check_claims(random, data, maximin(), regret, 1e-11);
      for (Index t = 0; t < regret.reward.size(); ++t) {
        GameData guess = data.lowest;
        guess.attacker_reward[t] = data.reward_max[t];
        for (int step = 0; step < 10; ++step) {
          guess.attacker_penalty[t] = random.uniform(data.lowest.attacker_penalty[t], data.penalty_max[t]);
          CHECK(regret_at(guess, maximin(), regret.coverage) <= regret.value + 1e-11);
        }
      }
    }
    if (data.lowest.targets() > 3) continue;
    for_each_on_grid(data.lowest, 6, [&](const Vector& coverage) {
      CHECK(assess(game, rational(), coverage).value >= best.value - 1e-12);
    });
  }
}

TEST_CASE("ARROW matches constraint generation with forty starts") {
  const Regret two = minimax(DoubtData{{1, {2, 5}, {-2, -10}}, {3, 7}, {0, -9}}.game(),
                             suqr({{"coverage", -10}, {"attacker_reward", 2}, {"attacker_penalty", 0.2}}));
  CHECK_NEAR(two.value, 2.0820319805, 1e-5);
  CHECK_NEAR(two.coverage, (Vector{0.355401494253, 0.644598505747}), 1e-5);
  CHECK(two.upper_bound < 1.05 * two.value);

  // That search reported 0.959253 here, but missed payoffs at which its own plan does worse.
  const Model model = suqr(published_weights());
  const Regret five = minimax(five_targets().game(), model);
  CHECK_NEAR(five.value, 0.959252924122, 1e-3);
  CHECK(five.value - five.lower_bound < 1e-5);
  const Vector theirs{0.210018131172, 0.215542184148, 0.584719859014, 0.291400334103, 0.198319491563};
  const Regret missed = assess(five_targets().game(), model, theirs);
  CHECK(regret_at(five_targets().at(missed.reward, missed.penalty), model, theirs) > five.value);
}

TEST_CASE("ARROW's three figures hold for any weights") {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const DoubtData data = awkward_doubt(random, 1 + random.below(6));
    const double on_coverage = random.one_of({-300, -30, -10, -10, -3, -0.1, 0, 2});
    const Model model = suqr({{"coverage", on_coverage},
                              {"attacker_reward", random.one_of({-0.3, 0, 0.4, 2})},
                              {"defender_reward", random.one_of({0, -0.2, 1})}});
    CAPTURE(on_coverage);
    const Regret best = minimax(data.game(), model);
    const Regret other = assess(data.game(), model, feasible_coverage(random, data.lowest));
    const Regret cut = minimax(data.game(), model, options({{GW_OPTION_WORK_LIMIT, 1}}));
    for (const Regret& regret : {best, other, cut}) {
      check_claims(random, data, model, regret, on_coverage > 0 ? 3e-4 : 1e-8);
      CHECK(regret.lower_bound <= best.upper_bound);
      CHECK(regret.upper_bound >= best.lower_bound);
    }
    CHECK(cut.outcome != GW_OUTCOME_CONVERGED);
    if (on_coverage > 0) continue;
    CHECK(best.outcome != GW_OUTCOME_LIMIT);
    CHECK(best.value - best.lower_bound <= 0.005 * best.value + 1e-5);
    CHECK(other.value >= best.lower_bound - 1e-9);
  }
}

// So many targets are searched in their own way, are priced on two threads, fill several panels of the Newton
// system, and leave a part of a pack over.
TEST_CASE("ARROW closes its gap in a large game, with the same bits on any threads") {
  Random random(5);
  const DoubtData data = plain_doubt(random, 267, 60);
  const Model model = suqr(published_weights());
  const Regret regret = minimax(data.game(), model, options({{GW_OPTION_THREADS, 1}}));
  check_claims(random, data, model, regret, 1e-8);
  CHECK(regret.outcome == GW_OUTCOME_CONVERGED);
  CHECK((regret.lower_bound >= 0.995 * regret.value && regret.upper_bound <= 1.005 * regret.value));
  const Regret again = minimax(data.game(), model, options({{GW_OPTION_THREADS, 3}}));
  CHECK((again.coverage == regret.coverage && again.upper_bound == regret.upper_bound));
}

// The attacker's weights span so much here that one pass of the upper bound tries thousands of replies.
TEST_CASE("ARROW ends with bounds that hold on payoffs from 1e-10 to 5e9") {
  Random random(6);
  const DoubtData data{{0.5, {200, 0.0002, 0, 0.07}, {-7e7, -5e-10, -8e7, -5e9}},
                       {8e6, 5e7, 7e-9, 5},
                       {-0.02, 0, -5e5, -0.007}};
  const Model model = suqr({{"coverage", -1}, {"attacker_reward", 0.4}});
  const Regret regret = minimax(data.game(), model);
  // Utilities of up to 2e9 are rounded, which can move a regret by millionths of the payoffs' range.
  check_claims(random, data, model, regret, 1e-3 * regret.value);
  CHECK((regret.outcome != GW_OUTCOME_OPTIMAL && regret.lower_bound >= 0.99 * regret.value));
}

TEST_CASE("features count, and the unit does not") {
  const auto solved = [](double unit, double shade) {
    DoubtData data = five_targets();
    data.lowest = data.lowest.in_unit(unit);
    for (Index t = 0; t < 5; ++t) data.reward_max[t] *= unit, data.penalty_max[t] *= unit;
    const Game game = data.game();
    call(gw_game_add_feature, game, "shade", Vector{1, 0, 0, 0, 0}.data(), Index{5});
    return minimax(game, suqr({{"coverage", -9}, {"attacker_reward", 0.4 / unit}, {"shade", shade}}));
  };
  const Regret shaded = solved(1, 2);
  CHECK(shaded.coverage[0] > solved(1, 0).coverage[0]);
  const Game worst = five_targets().at(shaded.reward, shaded.penalty).game();
  call(gw_game_add_feature, worst, "shade", Vector{1, 0, 0, 0, 0}.data(), Index{5});
  const Model model = suqr({{"coverage", -9}, {"attacker_reward", 0.4}, {"shade", 2}});
  CHECK_NEAR(solve(worst, model).value - evaluate(worst, model, shaded.coverage), shaded.value, 1e-8);
  CHECK_NEAR(solved(1e-100, 2).value * 1e100, solved(1, 2).value, 1e-5);
}

TEST_CASE("intervals of no width leave no regret") {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const GameData data = awkward_doubt(random, 1 + random.below(20)).lowest;
    for (const Model& model : {rational(), suqr(published_weights())}) {
      const Regret regret =
          minimax(DoubtData{data, data.attacker_reward, data.attacker_penalty}.game(), model);
      CHECK((regret.value == 0 && regret.upper_bound < 1e-9 && regret.outcome == GW_OUTCOME_OPTIMAL));
    }
  }
}

TEST_CASE("the relaxed problem matches a grid") {
  Random random(4);
  const Model model = suqr(published_weights());
  for (int trial = 0; trial < 10; ++trial) {
    const DoubtData data = plain_doubt(random, 3, 1.2);
    Vector rewards;
    Vector penalties;
    std::vector<std::pair<Game, double>> samples;
    for (int k = 0; k < 4; ++k) {
      const GameData sample = data.sampled(random);
      rewards.insert(rewards.end(), sample.attacker_reward.begin(), sample.attacker_reward.end());
      penalties.insert(penalties.end(), sample.attacker_penalty.begin(), sample.attacker_penalty.end());
      samples.emplace_back(sample.game(), solve(sample.game(), model).value);
    }
    const auto worst = [&](const Vector& coverage) {
      double most = 0;
      for (const auto& [game, best] : samples) most = std::max(most, best - evaluate(game, model, coverage));
      return most;
    };
    const auto relax = [&] {
      return Regret(create(gw_regret_destroy, gw_regret_relax, data.game(), model, Index{4}, rewards.data(),
                           penalties.data(), Index{12}, nullptr));
    };
    const Regret relaxed = relax();
    CHECK_NEAR(worst(relaxed.coverage), relaxed.value, 1e-10);
    CHECK((relaxed.outcome != GW_OUTCOME_LIMIT && relaxed.value - relaxed.lower_bound < 1e-5));
    for_each_on_grid(data.lowest, 15,
                     [&](const Vector& coverage) { CHECK(worst(coverage) >= relaxed.lower_bound); });
    rewards[4] = 99;
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "attacker_reward[4]: 99 is above", relax());
  }
}

TEST_CASE("a survey's gain is what solving the narrower game gives") {
  for (const Model& model : {rational(), suqr(published_weights())}) {
    const Vector gains = numbers(5, gw_regret_survey, five_targets().game(), model, nullptr);
    for (Index t = 0; t < 5; ++t) {
      DoubtData data = five_targets();
      data.reward_max[t] = data.lowest.attacker_reward[t] +=
          (data.reward_max[t] - data.lowest.attacker_reward[t]) / 2;
      data.penalty_max[t] = data.lowest.attacker_penalty[t] +=
          (data.penalty_max[t] - data.lowest.attacker_penalty[t]) / 2;
      CHECK_NEAR(gains[t], minimax(five_targets().game(), model).value - minimax(data.game(), model).value,
                 1e-4);
    }
  }
}

TEST_CASE("regret refuses what it cannot mean") {
  DoubtData data{{1, {2, 5}, {-4, -5}}, {3, 4}, {-1, -3}};
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "attacker_reward_min[1]: 5 is above attacker_reward_max, 4",
                data.game());
  data = {data.lowest, {3, 7}, {2.5, -3}};
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "attacker_penalty_max[0]: 2.5 is above attacker_reward_min, 2",
                data.game());
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "defender_reward[0]: 2 is not",
                minimax(eight_targets(3).game(), rational()));
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "model", minimax(five_targets().game(), qr(1)));
  CHECK(assess(five_targets().game(), rational(), Vector(5, 0.5)).warnings.at(0).code ==
        GW_WARNING_INFEASIBLE_PLAN);
}
