#include <algorithm>
#include <array>

#include "support/planners.hpp"

using namespace test;

namespace {

double log_likelihood_of(const ArmData& arm, const Log& log) {
  double result = 0;
  call(gw_arm_observe, arm.arm(), log.data(), log.size(), &result);
  return result;
}

ArmData fitted(const gw_patrol_fit* fit, Index site) {
  return data_of(create(gw_arm_destroy, gw_patrol_fit_arm, fit, site));
}

bool warns(const gw_patrol_fit* fit, const std::string& words) {
  const auto warnings = warnings_of(gw_patrol_fit_warnings(fit), gw_patrol_fit_warning, fit);
  return std::any_of(warnings.begin(), warnings.end(), [&](const gw_error& warning) {
    return std::string(warning.message).find(words) != std::string::npos;
  });
}

}  // namespace

TEST_CASE("the likelihood never falls with more passes") {
  Random random(1);
  const Log log = three_states().simulated_log(random, 300, 0.6);
  double before = -1e300;
  for (std::int64_t passes = 1; passes < 120; ++passes) {
    const auto fit =
        fit_logs(log, 1, 3, {0, 1, 2}, options({{GW_OPTION_STARTS, 1}, {GW_OPTION_WORK_LIMIT, passes}}));
    // Each fit ends with one EM step of its own, which only the steps of EM are sure to match.
    if (passes <= 15) CHECK(gw_patrol_fit_log_likelihood(fit) >= before);
    if (passes <= 14) before = gw_patrol_fit_log_likelihood(fit);
    CHECK(gw_patrol_fit_log_likelihood(fit) >= before);
    CHECK((passes > 15 || gw_patrol_fit_outcome(fit) == GW_OUTCOME_LIMIT));
  }
}

TEST_CASE("a fit is at least as likely as the truth, and no small change improves it") {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    CAPTURE(trial);
    const ArmData truth = random_arms(random, 1, 3)[0];
    const Log log = truth.simulated_log(random, 20 + random.below(400), 0.6);
    const auto fit = fit_logs(log, 1, truth.states(), truth.reward);
    const double best = gw_patrol_fit_log_likelihood(fit);
    CHECK((gw_patrol_fit_outcome(fit) == GW_OUTCOME_CONVERGED && best >= log_likelihood_of(truth, log)));

    ArmData arm = fitted(fit, 0);
    const Vector last =
        std::exchange(arm.belief, numbers(arm.states(), gw_patrol_fit_initial, fit, Index{0}));
    const Arm replayed = arm.arm();
    call(gw_arm_observe, replayed, log.data(), log.size(), nullptr);
    CHECK(data_of(replayed).belief == last);
    CHECK(log_likelihood_of(arm, log) == best);
    for (int change = 0; change < 30; ++change) {
      const ArmData other = random_arm(random, arm.states(), arm.levels(), 4);
      ArmData near = arm;
      const auto part =
          std::array{&ArmData::passive, &ArmData::active, &ArmData::observation}[random.below(3)];
      const double share = random.one_of({1e-2, 1e-3, 1e-5});
      for (Index i = 0; i < (near.*part).size(); ++i)
        (near.*part)[i] += share * ((other.*part)[i] - (near.*part)[i]);
      CHECK(log_likelihood_of(near, log) <= best + 1e-4);
    }
  }
}

TEST_CASE("a log of 100,000 rounds recovers the arm, with its states in order") {
  Random random(3);
  const ArmData truth = slow_to_change();
  const Log log = truth.simulated_log(random, 100'000, 0.5);
  const auto fit = fit_logs(log, 1, 2, truth.reward, options({{GW_OPTION_STARTS, 4}}));
  CHECK((gw_patrol_fit_outcome(fit) == GW_OUTCOME_CONVERGED &&
         gw_patrol_fit_log_likelihood(fit) >= log_likelihood_of(truth, log)));
  CHECK_NEAR(fitted(fit, 0).passive, truth.passive, 0.015);
  CHECK_NEAR(fitted(fit, 0).active, truth.active, 0.015);
  CHECK_NEAR(fitted(fit, 0).observation, truth.observation, 0.015);
}

TEST_CASE("pooled sites share an arm but not a belief") {
  Random random(4);
  const Log logs = slow_to_change().simulated_log(random, 600, 0.7);
  const auto apart = fit_logs(logs, 20, 2, {0, 1});
  const auto pooled = fit_logs(logs, 20, 2, {0, 1}, options({{GW_OPTION_POOLED, 1}}));
  CHECK(gw_patrol_fit_sites(pooled) == 20);
  CHECK((fitted(pooled, 0).active == fitted(pooled, 7).active &&
         fitted(pooled, 0).belief != fitted(pooled, 7).belief));
  CHECK(fitted(apart, 0).active != fitted(apart, 7).active);
  CHECK(gw_patrol_fit_log_likelihood(apart) > gw_patrol_fit_log_likelihood(pooled));
}

TEST_CASE("with one state, a fit counts the levels") {
  const Log log{0, 2, 2, -1, 2};
  CHECK_NEAR(fitted(fit_logs(log, 1, 1, {0, 1, 2}), 0).observation, (Vector{0.25, 0, 0.75}), 1e-15);
  CHECK_NEAR(fitted(fit_logs(log, 1, 1, {0, 1, 2}, real_option(GW_OPTION_PSEUDO_COUNT, 2)), 0).observation,
             (Vector{0.3, 0.2, 0.5}), 1e-15);
}

TEST_CASE("logs that say little still give an arm") {
  const auto zeros = fit_logs(Log(50, 0), 1, 2, {0, 1});
  CHECK_NEAR(gw_patrol_fit_log_likelihood(zeros), 0, 1e-9);
  CHECK((warns(zeros, "passive[0] and passive[1]") && warns(zeros, "look alike")));
  CHECK(fitted(zeros, 0).passive == Vector(4, 0.5));
  CHECK(indices_of({fitted(zeros, 0)}, 0.9).index[0] == 0);
  CHECK(warns(fit_logs({0, 1, 1, -1, -1, -1}, 2, 2, {0, 1}), "sites[1]: no data"));
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "observations", fit_logs({-1, -1}, 1, 2, {0, 1}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "observations[1]: the level is 2", fit_logs({0, 2}, 1, 2, {0, 1}));
}
