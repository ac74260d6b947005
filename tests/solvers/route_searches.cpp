// Searches that are large enough to work on the plan and the bound side by side, or to sweep roughly.
#include <algorithm>

#include "support/routes.hpp"
#include "support/watcher.hpp"

using namespace test;

TEST_CASE("routes: a large search gives the same plan on any number of threads") {
  const Park park = grid_park(10, 480);
  for (const Model& model : {poacher(), maximin()}) {
    const RoutePlan plan = park.solve(model);
    park.check_plan(plan, model);
    for (const std::int64_t threads : {2, 5})
      CHECK(saved(park.solve(model, options({{GW_OPTION_THREADS, threads}})).handle) == saved(plan.handle));
  }
}

TEST_CASE("routes: a large search can be cancelled or finished while it seeks the plan or the bound") {
  const Park park = grid_park(10, 480);
  for (const std::int64_t threads : {1, 2}) {
    Watcher patient;
    const double best = park.solve(poacher(), patient.watching(threads)).value;
    const Vector& reports = patient.reports;
    CHECK((std::is_sorted(reports.begin(), reports.end()) && reports.back() <= 1));
    for (const Index at : {reports.size() / 2, reports.size()}) {
      Watcher cancelling{at - 1};
      CHECK_REFUSED(GW_ERROR_CANCELLED, "progress", park.solve(poacher(), cancelling.watching(threads)));
      CHECK(cancelling.reports.size() == at);
    }
    Watcher finishing{reports.size() / 3 - 1, GW_PROGRESS_FINISH};
    const RoutePlan plan = park.solve(poacher(), finishing.watching(threads));
    park.check_plan(plan, poacher());
    CHECK((plan.outcome == GW_OUTCOME_LIMIT && plan.bound >= best));
  }
}

TEST_CASE("routes: a day far longer than the park is wide is shared evenly among equal targets") {
  constexpr Index cells = 12;
  constexpr double minutes = 2400;
  Park park{{1, Vector(cells, 5), Vector(cells, -1)}, {}, {{"rangers", 1, "c0", minutes}}};
  for (Index cell = 0; cell < cells; ++cell) {
    const std::string& name = park.targets.emplace_back("c" + std::to_string(cell));
    park.legs.push_back({name, name, 5});
    park.legs.push_back({name, "c" + std::to_string((cell + 1) % cells), 10});
  }
  park.effort_scale = 4;
  const RoutePlan plan = park.solve(poacher());
  park.check_plan(plan, poacher());
  CHECK_NEAR(plan.coverage, Vector(cells, 1 - std::exp(-minutes / 60 / cells / park.effort_scale)), 1e-3);
}

TEST_CASE("routes: a long day's search settles even if every route does harm") {
  Park park = grid_park(4, 2400);
  park.teams.resize(1);
  park.teams[0].end = "c1";
  // Each patrol sends more attacks to a dear target that is out of reach.
  park.payoffs = {1, Vector(park.targets.size(), 2), Vector(park.targets.size(), -2)};
  park.targets.emplace_back("beyond");
  park.payoffs.attacker_reward.push_back(10);
  park.payoffs.attacker_penalty.push_back(-2);
  const RoutePlan plan = park.solve(poacher(), options({{GW_OPTION_WORK_LIMIT, 1000}}));
  park.check_plan(plan, poacher());
  CHECK(plan.value < plan.unpatrolled_value);
  CHECK(plan.outcome != GW_OUTCOME_LIMIT);
}

TEST_CASE("routes: the bound against a sharp attacker waits for the finished plan") {
  Park park = grid_park(9, 480);
  park.effort_scale = 2;
  for (TeamData& team : park.teams) team.patrols = 7;
  const Model sharp = suqr({{"coverage", -50}, {"attacker_reward", 1}});
  // A work limit that is never reached makes the two searches run in turn.
  CHECK(park.solve(sharp).bound == park.solve(sharp, options({{GW_OPTION_WORK_LIMIT, 5000}})).bound);
}
