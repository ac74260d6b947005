#include "support/samples.hpp"

using namespace test;

TEST_CASE("an error gives its place as fields, and a success clears it") {
  const Vector reward{3, 3};
  const Vector penalty{0, 4};
  gw_error error;
  gw_game* game = nullptr;
  CHECK(gw_game_create(2, 1, reward.data(), penalty.data(), nullptr, nullptr, &game, &error) ==
        GW_ERROR_INVALID_VALUE);
  CHECK(game == nullptr);
  CHECK(error.index == 1);
  CHECK(std::string(error.argument) == "attacker_penalty");
  CHECK(std::string(error.message) == "attacker_penalty[1]: 4 is above the reward, 3");
  CHECK(gw_game_create(2, 1, reward.data(), penalty.data(), nullptr, nullptr, &game, nullptr) ==
        GW_ERROR_INVALID_VALUE);

  CHECK(gw_game_create(1, 1, reward.data(), penalty.data(), nullptr, nullptr, &game, &error) == GW_OK);
  CHECK((error.code == GW_OK && error.index == -1 && error.argument[0] == 0 && error.message[0] == 0));
  gw_game_destroy(game);
}

TEST_CASE("a long name is cut between characters, and leaves room for the cause") {
  std::string name;
  for (int i = 0; i < 500; ++i) name += "í";
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, name.substr(0, 58) + ": unknown term",
                solve(eight_targets(3).game(), suqr({{name.c_str(), 1}})));
}
