#include <algorithm>
#include <array>
#include <set>

#include "support/samples.hpp"

using namespace test;

namespace {

using Day = std::vector<Index>;

Handle<gw_roster> roster_of(const Vector& coverage, std::uint8_t secret = 1) {
  const std::array<std::uint8_t, GW_KEY_BYTES> key{secret};
  return create(gw_roster_destroy, gw_roster_create, coverage.size(), coverage.data(), key.data(),
                key.size());
}

Day draw(const gw_roster* roster, std::int64_t day) {
  Day patrols(gw_roster_most_patrols(roster));
  Index count = 0;
  call(gw_roster_draw, roster, day, patrols.data(), patrols.size(), &count);
  patrols.resize(count);
  return patrols;
}

}  // namespace

TEST_CASE("each target is patrolled with its coverage, and never twice a day") {
  const Vector coverage{0.9, 0, 0.05, 1, 0.5, 0.3, 0.75};
  const auto roster = roster_of(coverage);
  CHECK(gw_roster_most_patrols(roster) == 4);
  constexpr int days = 100'000;
  Vector visits(coverage.size());
  for (int day = 0; day < days; ++day) {
    const Day patrols = draw(roster, day);
    REQUIRE(patrols.size() >= 3);
    REQUIRE(std::adjacent_find(patrols.begin(), patrols.end(), std::greater_equal()) == patrols.end());
    for (const Index t : patrols) ++visits[t];
  }
  for (Index t = 0; t < coverage.size(); ++t) {
    CHECK_NEAR(visits[t] / days, coverage[t], 4 * std::sqrt(coverage[t] * (1 - coverage[t]) / days));
  }
}

TEST_CASE("a sum that is whole but for rounding gives that many patrols every day") {
  for (const double each : {0.1, 0.3 - 1e-12, 0.3 + 1e-12, 0.0, 1.0}) {
    const auto roster = roster_of(Vector(10, each));
    CHECK(gw_roster_most_patrols(roster) == std::lround(10 * each));
    for (int day = 0; day < 200; ++day) REQUIRE(draw(roster, day).size() == gw_roster_most_patrols(roster));
  }
}

TEST_CASE("one patrol does not give away the others") {
  const auto roster = roster_of(Vector(6, 0.5));
  std::set<Day> seen;
  for (int day = 0; day < 500; ++day) seen.insert(draw(roster, day));
  CHECK(seen.size() == 20);
}

TEST_CASE("a day depends on the key and its whole number, and on nothing else") {
  const Vector coverage(100, 0.3);
  const Day day = draw(roster_of(coverage), 7);
  CHECK(draw(roster_of(coverage), 7) == day);
  CHECK(draw(roster_of(coverage, 2), 7) != day);
  CHECK(draw(roster_of(coverage), 7 + 0x100000000) != day);
}

TEST_CASE("bad rosters are refused") {
  const double half = 0.5;
  const std::array<std::uint8_t, 16> key{};
  Index patrol = 0;
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "coverage[1]: -0.1 is negative", roster_of({1, -0.1}));
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "key",
                create(gw_roster_destroy, gw_roster_create, Index{1}, &half, key.data(), key.size()));
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "targets",
                call(gw_roster_draw, roster_of({1, 0.1}), 1, &patrol, Index{1}, &patrol));
}
