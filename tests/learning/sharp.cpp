#include "support/samples.hpp"

using namespace test;

namespace {

double attractiveness(const Model& model, const Vector& profile) {
  double value = 0;
  call(gw_model_attractiveness, model, profile.data(), profile.size(), &value);
  return value;
}

// Two rounds with attacks around one without. The first two rows share a profile.
HistoryData three_rounds() {
  HistoryData data;
  data.add_round({0.2, 0.2, 0.8, 0.5}, {3, 1, 2, 0});
  data.add_round({0.1, 0.1, 0.1, 0.1}, {0, 0, 0, 0});
  data.add_round({0.2, 0.4, 0.4, 0.4}, {4, 0, 0, 0});
  data.caught = {0, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0};
  data.features = {{"density", {0, 0, 10, 5, 0, 0, 10, 5, 0, 0, 10, 5}}};
  return data;
}

Model simple_psu() { return psu({{"coverage", -3}, {"density", 0.2}}, 2, 2); }

}  // namespace

TEST_CASE("the adaptive utility of a profile is the published one") {
  const Model weights =
      psu({{"coverage", -3}, {"density", 0.9}, {"attacker_penalty", -0.3}, {"distance", -0.5}}, 2.2, 2.4);
  HistoryData data{{0.25}, {7}, {{"density", {2}}, {"attacker_penalty", {-1}}, {"distance", {4}}}};
  data.caught = {0};
  // The second target's utility is 0.
  const Game game = GameData{1, {1, 1}, {-1, 0}}.game();
  call(gw_game_add_feature, game, "density", Vector{2, 0}.data(), Index{2});
  call(gw_game_add_feature, game, "distance", Vector{4, 0}.data(), Index{2});
  for (const auto& [model, utility] :
       {std::pair(weights, -0.308248849483), std::pair(sharp(weights, data), 0.818813362888)}) {
    const Vector chances = predict(game, model, {0.25, 0});
    CHECK_NEAR(std::log(chances[0] / chances[1]), utility, 1e-11);
  }
}

TEST_CASE("attractiveness pools equal profiles, weighs neighbours by distance, and skips empty rounds") {
  const Model model = loaded(saved(sharp(simple_psu(), three_rounds())));
  CHECK_NEAR(attractiveness(model, {0.2, 0}), (0.5 + 1) / 2, 1e-15);
  CHECK_NEAR(attractiveness(model, {0.8, 10}), (-1 + 1) / 2.0, 1e-15);
  const double near = 1 / (0.01 + 0.04);
  const double far = 1 / (0.25 + 0.64);
  CHECK_NEAR(attractiveness(model, {0.3, 2}), ((0.5 * near - far) / (near + far) + 1) / 2, 1e-15);
  CHECK(attractiveness(sharp(simple_psu(), three_rounds(), options({{GW_OPTION_NEIGHBOURS, 1}})), {0.3, 2}) ==
        0.75);
}

TEST_CASE("predictions take the attractiveness at steps of 0.05") {
  const Model model = sharp(simple_psu(), three_rounds(), real_option(GW_OPTION_DISCOUNT, 0.5));
  const Game game = GameData{1, {1, 1}, {0, 0}}.game();
  call(gw_game_add_feature, game, "density", Vector{8, 0}.data(), Index{2});
  const double pull = 0.5 * (0.6 * attractiveness(model, {0.7, 8}) + 0.4 * attractiveness(model, {0.75, 8}));
  const double f = 2 * 0.72 * 0.72 / (2 * 0.72 * 0.72 + 0.28 * 0.28);
  const Vector chances = predict(game, model, {0.72, 0});
  CHECK_NEAR(std::log(chances[0] / chances[1]), -3 * f * (1 - pull) + 1.6 * (1 + pull), 1e-14);
}

TEST_CASE("the discount is given, or follows from the rounds planned") {
  for (const auto& [planned, discount] :
       {std::pair(7, 0.25), std::pair(4, 1.0), std::pair(3, 1.0), std::pair(1, 1.0)}) {
    CHECK(gw_model_discount(sharp(simple_psu(), three_rounds(),
                                  options({{GW_OPTION_PLANNED_ROUNDS, planned}}))) == discount);
  }
  CHECK(std::isnan(gw_model_discount(simple_psu())));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "discount: 1.5 is above 1", real_option(GW_OPTION_DISCOUNT, 1.5));
}

TEST_CASE("no plan on a grid beats the bound against a fitted SHARP, and a loaded one plans alike") {
  Random random(1);
  for (int trial = 0; trial < 12; ++trial) {
    const HistoryData data = history_against(
        random, psu({{"coverage", random.one_of({-4, 2})}, {"attacker_reward", 0.3}}, 2, 2), 3, 9, 60);
    const Terms terms{"coverage", "attacker_reward"};
    const Fit fit(create(gw_fit_destroy, gw_fit_sharp, data.history(), terms.size(), terms.data(),
                         real_option(GW_OPTION_DISCOUNT, random.one_of({0.3, 1}))));
    CHECK(fit.weights == fit_psu(data, terms).weights);
    const GameData small = plain_game(random, 3, random.uniform(0.3, 2.5));
    const Game game = small.game();
    const Plan plan = solve(game, fit.model);
    CHECK((plan.outcome == GW_OUTCOME_OPTIMAL && plan.value == evaluate(game, fit.model, plan.coverage)));
    CHECK(solve(game, loaded(saved(fit.model))).coverage == plan.coverage);
    double best = -HUGE_VAL;
    for_each_on_grid(small, 14, [&](const Vector& coverage) {
      best = std::max(best, evaluate(game, fit.model, coverage));
    });
    CHECK(best <= plan.bound);
  }
}

TEST_CASE("SHARP refuses a history without sound catches") {
  HistoryData data = three_rounds();
  data.caught[1] = 2;
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "caught[1]: 2 is above the attacks, 1", data.history());
  data.caught.clear();
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "caught: SHARP needs", sharp(simple_psu(), data));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "psu", sharp(qr(1), three_rounds()));
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "model", attractiveness(simple_psu(), {0.5, 1}));
}
