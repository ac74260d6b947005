#include <algorithm>
#include <cfenv>

#include "support/planners.hpp"
#include "support/scenarios.hpp"
#include "support/watcher.hpp"

using namespace test;

TEST_CASE("a callback that changes the rounding mode changes no result") {
  const Options meddling = options();
  const gw_progress_callback callback = [](void*, double) -> std::int32_t {
    std::fesetround(FE_UPWARD);
    return GW_PROGRESS_CONTINUE;
  };
  call(gw_options_set_progress, meddling, callback, nullptr);
  for (const Scenario& scenario : scenarios()) {
    CAPTURE(scenario.name);
    CHECK(hash_of(scenario.run(meddling)) == scenario.hash);
    CHECK(std::fegetround() == FE_TONEAREST);
  }
}

TEST_CASE("long calls report on the calling thread, can be cancelled, and work again afterwards") {
  for (const Scenario& scenario : scenarios()) {
    CAPTURE(scenario.name);
    Watcher patient;
    CHECK(hash_of(scenario.run(patient.watching())) == scenario.hash);
    const Vector& reports = patient.reports;
    REQUIRE(!reports.empty());
    CHECK((std::is_sorted(reports.begin(), reports.end()) && reports.front() >= 0 && reports.back() <= 1));
    for (const Index at : {Index{0}, reports.size() / 2, reports.size() - 1}) {
      Watcher impatient{at};
      CHECK_REFUSED(GW_ERROR_CANCELLED, "progress", scenario.run(impatient.watching()));
      CHECK(impatient.reports.size() == at + 1);
    }
    CHECK(hash_of(scenario.run(nullptr)) == scenario.hash);
  }
}

TEST_CASE("asked to finish, a solve returns what it has") {
  Watcher watcher{1, GW_PROGRESS_FINISH};
  const Plan plan = solve(eight_targets(3).game(), qr(100), watcher.watching());
  CHECK(plan.outcome == GW_OUTCOME_LIMIT);
  CHECK(eight_targets(3).allows(plan.coverage));
}

TEST_CASE("a search far from its horizon reports after every simulation") {
  Watcher watcher;
  next(Conservation{{-1, -2}, 2, 1, 50'000}.planner(GW_METHOD_GMOP, options({{GW_OPTION_SIMULATIONS, 10}})),
       watcher.watching());
  CHECK(watcher.reports.size() >= 10);
}
