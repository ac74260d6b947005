#include "support/samples.hpp"

using namespace test;

namespace {

Game named_game(const Terms& names) {
  Game game = GameData{1, Vector(names.size(), 1), Vector(names.size(), 0)}.game();
  call(gw_game_set_names, game, names.data(), names.size());
  return game;
}

}  // namespace

TEST_CASE("a table is linear between its points, which come in any order") {
  TableData table({{0, 0, 0}, {0, 0}});
  table.target = {0, 1, 0, 1, 0};
  table.coverage = {1, 1, 0, 0, 0.2};
  table.utility = {-4, 1, 2, 3, 0};
  const Game game = GameData{1, {1, 1}, {0, 0}}.game();
  CHECK_NEAR(predict(game, table.model(), {0.6, 0.5})[0], 1 / (1 + std::exp(4)), 1e-15);
  table.set_as_defender(game);
  CHECK_NEAR(evaluate(game, qr(0), {0.1, 0.25}), (1 + 2.5) / 2, 1e-15);
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "model: a table", solve(game, rational()));
}

TEST_CASE("a model of named targets is matched to a game by name, also after loading") {
  const Model original = TableData({{0, -1}, {1, -1}, {2, 0, 1}}).model();
  const Vector by_position = predict(named_game({"x", "y", "z"}), original, {0.1, 0.2, 0.3});
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "game: it has 2 targets", solve(named_game({"a", "b"}), original));

  call(gw_model_set_names, original, Terms{"a", "b", "c"}.data(), Index{3});
  const Model model = loaded(saved(original));
  CHECK_NEAR(predict(named_game({"c", "a", "b"}), model, {0.3, 0.1, 0.2}),
             (Vector{by_position[2], by_position[0], by_position[1]}), 1e-15);
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "game: it lacks the model's target 'b'",
                solve(named_game({"a", "c"}), model));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "target[1]: the model has no target 'd'",
                solve(named_game({"a", "d", "b"}), model));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "game: the model knows",
                solve(GameData{1, {1, 1, 1}, {0, 0, 0}}.game(), model));
}

TEST_CASE("a faulty table is refused at its point") {
  const auto refused = [](const char* message, void (*spoil)(TableData&)) {
    TableData table({{0, 1, 2}, {0, 1}});
    spoil(table);
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, message, table.model());
  };
  refused("coverage[4]: this target's points end at 0.9", [](TableData& table) { table.coverage[4] = 0.9; });
  refused("coverage[0]: this target's points start at 0.1",
          [](TableData& table) { table.coverage[0] = 0.1; });
  refused("coverage[1]: this target has two points at 0", [](TableData& table) { table.coverage[1] = 0; });
  refused("utility[2]: NaN", [](TableData& table) { table.utility[2] = NAN; });
  refused("target: target 1 has no points",
          [](TableData& table) { table.target[3] = table.target[4] = SIZE_MAX; });
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "target[2]: 1 is not below",
                TableData({{0, 1}, {0, 1}}).set_as_defender(named_game({"a"})));
}

TEST_CASE("simulated attacks follow the model, and the seed") {
  const Game game = eight_targets(3).game();
  const Vector coverage{0.5, 0.6, 0.2, 0.2, 0.5, 0.5, 1, 0};
  const Simulated drawn = simulate(game, qr(0.3), coverage, 100'000'000, 1);
  const Vector expected = predict(game, qr(0.3), coverage);
  for (Index t = 0; t < 8; ++t) {
    CHECK_NEAR(drawn.attacks[t] / 1e8, expected[t], 3e-4);
    CHECK_NEAR(drawn.caught[t] / drawn.attacks[t], coverage[t], 1e-3);
  }
  CHECK(total(drawn.attacks) == 1e8);
  CHECK(simulate(game, qr(0.3), coverage, 100'000'000, 1).attacks == drawn.attacks);
  CHECK(simulate(game, qr(0.3), coverage, 100'000'000, 2).attacks != drawn.attacks);
  CHECK(simulate(game, rational(), coverage, 9, 1).attacks == Vector{0, 0, 0, 9, 0, 0, 0, 0});
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "total: -1 is negative", simulate(game, qr(1), coverage, -1, 1));
}
