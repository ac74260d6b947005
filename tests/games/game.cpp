#include "support/samples.hpp"

using namespace test;

TEST_CASE("bad payoffs and resources are refused by place") {
  const auto refused = [](const char* start, const GameData& data) {
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, start, data.game());
  };
  refused("attacker_reward[1]: NaN", {1, {1, NAN}, {0, 0}});
  refused("attacker_penalty[0]: -inf is not finite", {1, {1, 1}, {-HUGE_VAL, 0}});
  refused("attacker_reward[0]: 1e+308 is above 1e+300", {1, {1e308}, {0}});
  refused("defender_penalty[1]: 2 is above the reward, 1", {1, {1, 1}, {0, 0}, {1, 1}, {0, 2}});
  refused("resources: -1 is negative", {-1, {1}, {0}});
  refused("resources: NaN", {NAN, {1}, {0}});
  refused("resources: inf", {HUGE_VAL, {1}, {0}});
  refused("coverage_max[0]: 1.5 is above 1", {1, {1}, {0}, {}, {}, {}, {1.5}});
  refused("coverage_min[0]: 0.6 is above coverage_max, 0.5", {1, {1}, {0}, {}, {}, {0.6}, {0.5}});
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "targets: there must be at least one", GameData{}.game());
  CHECK_REFUSED(GW_ERROR_NULL_POINTER, "defender_penalty", GameData{1, {1}, {0}, {1}, {}}.game());
}

TEST_CASE("a count past the limit is refused before anything is read") {
  const double one = 1;
  CHECK_REFUSED(GW_ERROR_TOO_LARGE, "targets",
                create(gw_game_destroy, gw_game_create, SIZE_MAX, 1.0, &one, &one, nullptr, nullptr));
}

TEST_CASE("limits that the resources cannot meet are refused, and the game stays as it was") {
  const Game game = GameData{0.3, {3, 2, 1}, {0, 0, 0}, {}, {}, {0.1, 0.1, 0.1}}.game();
  const Vector greedy{0.5, 0.5, 0.5};
  CHECK_REFUSED(GW_ERROR_INFEASIBLE, "coverage_min: the limits sum to 1.5",
                call(gw_game_set_coverage_limits, game, greedy.data(), nullptr, greedy.size()));
  CHECK_REFUSED(GW_ERROR_INFEASIBLE, "resources: 0.2 cannot meet", call(gw_game_set_resources, game, 0.2));
  for (const Model& model : {rational(), maximin(), qr(1)})
    CHECK(solve(game, model).coverage == Vector{0.1, 0.1, 0.1});

  call(gw_game_set_resources, game, 3.0);
  CHECK(solve(game, maximin()).value == 0);
}

TEST_CASE("names and features are checked") {
  const Game game = GameData{1, {3, 2}, {0, 0}}.game();
  const auto name = [&](Terms names) { call(gw_game_set_names, game, names.data(), names.size()); };
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "names[1]: 'a' appears twice", name({"a", "a"}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "names[0]: the name is empty", name({"", "a"}));
  CHECK_REFUSED(GW_ERROR_NULL_POINTER, "names[1]", name({"a", nullptr}));
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "names: the count is 1 but must be 2", name({"a"}));
  name({"a", "b"});

  const auto add = [&](const char* feature, Vector values) {
    call(gw_game_add_feature, game, feature, values.data(), values.size());
  };
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "slope[1]: NaN", add("slope", {0, NAN}));
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "slope", add("slope", {0}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "coverage", add("coverage", {0, 1}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "defender_reward: there is already", add("defender_reward", {0, 1}));
  add("slope", {0, 1});
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "slope: there is already", add("slope", {0, 1}));
}
