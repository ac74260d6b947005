#include "support/samples.hpp"

using namespace test;

TEST_CASE("bad rows are refused by the place where the host gave them") {
  const auto refused = [](const char* start, HistoryData data) {
    data.round = {3, 2, 1};
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, start, data.history());
  };
  const Vector fine{0, 0.5, 1};
  refused("attacks[0]: -1 is negative", {fine, {-1, 0, 0}});
  refused("attacks[2]: inf", {fine, {1, 0, HUGE_VAL}});
  refused("coverage[0]: 2 is above 1", {{2, 0, 0}, fine});
  refused("shade[2]: NaN", {fine, fine, {{"shade", {0, 0, NAN}}}});
  refused("detection[0]: -0.5 is negative", {.coverage = fine, .attacks = fine, .detection = {-0.5, 1, 1}});
  refused("attacker_penalty[0]: 0.25 is above the reward, 0",
          {fine, fine, {{"attacker_penalty", {0.25, 0.25, 0.25}}, {"attacker_reward", fine}}});
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "target[2]: this target appears twice",
                HistoryData{fine, fine, {}, {5, 1, 5}, {7, 7, 7}}.history());
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "shade", HistoryData{fine, fine, {{"shade", {0}}}}.history());
  CHECK(gw_history_rows(HistoryData{fine, fine}.history()) == 3);
}
