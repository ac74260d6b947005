#include <algorithm>

#include "support/samples.hpp"

using namespace test;

namespace {

Terms three() { return {"coverage", "attacker_reward", "shade"}; }

// Straight from the definition.
double log_likelihood(const HistoryData& data, const Vector& weights) {
  const auto utility = [&](Index i) {
    return weights[0] * data.coverage[i] + weights[1] * data.features[0].second[i] +
           weights[2] * data.features[1].second[i] +
           (data.detection.empty() ? 0 : std::log(data.detection[i]));
  };
  double value = 0;
  for (Index i = 0; i < data.attacks.size(); ++i) {
    if (data.attacks[i] == 0) continue;
    double whole = 0;
    for (Index k = 0; k < data.attacks.size(); ++k)
      whole += data.round[k] == data.round[i] ? std::exp(utility(k)) : 0;
    value += data.attacks[i] * (utility(i) - std::log(whole));
  }
  return value;
}

}  // namespace

TEST_CASE("two targets have a closed form") {
  for (const auto& [open, covered] :
       {std::pair(3000.0, 1000.0), {999, 1}, {0.75, 0.125}, {1e12, 1}, {1e-30, 1e-31}}) {
    const Fit fit = fit_suqr({{0, 1}, {open, covered}}, {"coverage"});
    CHECK_NEAR(fit.weights[0], std::log(covered / open), 1e-11);
    CHECK_NEAR(fit.standard_errors[0] / std::sqrt(1 / open + 1 / covered), 1, 1e-10);
    CHECK(std::isnan(fit.robust_errors[0]));
    CHECK(fit.outcome == GW_OUTCOME_CONVERGED);
  }
}

TEST_CASE("p-values, intervals, covariance and AIC") {
  const Fit fit = fit_suqr({{0, 1}, {30, 10}}, {"coverage"});
  const double error = std::sqrt(1. / 30 + 1. / 10);
  CHECK_NEAR(gw_fit_aic(fit.handle), 2 - 2 * (30 * std::log(0.75) + 10 * std::log(0.25)), 1e-12);
  CHECK_NEAR(numbers(1, gw_fit_covariance, fit.handle, GW_VARIANCE_MODEL)[0], error * error, 1e-14);
  CHECK_NEAR(numbers(1, gw_fit_p_values, fit.handle, GW_VARIANCE_MODEL)[0],
             std::erfc(std::log(3) / error / std::sqrt(2)), 1e-14);
  double lower = 0;
  const double upper = numbers(1, gw_fit_intervals, fit.handle, GW_VARIANCE_MODEL, 0.95, &lower)[0];
  CHECK_NEAR(lower, -std::log(3) - 1.959963984540054 * error, 1e-13);
  CHECK_NEAR(upper, -std::log(3) + 1.959963984540054 * error, 1e-13);
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "confidence",
                numbers(1, gw_fit_intervals, fit.handle, GW_VARIANCE_MODEL, 1.0, &lower));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "variance", numbers(1, gw_fit_p_values, fit.handle, 0));
}

TEST_CASE("the fit is at the top of the likelihood, with fractional counts and detection") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    HistoryData data = simulated_history(random, 2 + random.below(4), 5 + random.below(30), 60);
    for (double& attacks : data.attacks) attacks *= random.uniform();
    if (seed % 2 == 0) data.detection = random.uniforms(data.attacks.size(), 0.1, 1);
    const Fit fit = fit_suqr(data, three());
    CHECK_NEAR(fit.log_likelihood, log_likelihood(data, fit.weights), 1e-10);
    for (Index j = 0; j < 3; ++j) {
      Vector above = fit.weights;
      Vector below = fit.weights;
      above[j] += 1e-5;
      below[j] -= 1e-5;
      CHECK_NEAR(log_likelihood(data, above), log_likelihood(data, below), 1e-11);
    }
  }
}

TEST_CASE(
    "both kinds of interval cover the true weights, and only the robust kind survives inflated counts") {
  for (const auto& [rounds, targets, attacks] : {std::tuple(400U, 2U, 1U), {2U, 200U, 500U}}) {
    double by_model = 0;
    double robust = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
      Random random(seed);
      HistoryData data = simulated_history(random, rounds, targets, attacks);
      const Fit fit = fit_suqr(data, three());
      by_model += std::abs(fit.weights[0] + 4) < 1.96 * fit.standard_errors[0] ? 1. / 300 : 0;
      robust += std::abs(fit.weights[0] + 4) < 1.96 * fit.robust_errors[0] ? 1. / 300 : 0;
      for (double& count : data.attacks) count *= 9;
      const Fit inflated = fit_suqr(data, three());
      CHECK_NEAR(inflated.robust_errors, fit.robust_errors, 1e-10);
      CHECK_NEAR(3 * inflated.standard_errors[0], fit.standard_errors[0], 1e-10);
    }
    CHECK_NEAR(by_model, 0.95, 0.04);
    CHECK_NEAR(robust, 0.95, 0.04);
  }
}

TEST_CASE("rows in any order give the same bits") {
  Random random(1);
  const HistoryData data = simulated_history(random, 6, 20, 50);
  HistoryData shuffled = data;
  for (Index i = 1; i < data.attacks.size(); ++i) {
    const auto swap = [i, k = random.below(i + 1)](auto&... columns) {
      (std::swap(columns[i], columns[k]), ...);
    };
    swap(shuffled.coverage, shuffled.attacks, shuffled.round, shuffled.target, shuffled.features[0].second,
         shuffled.features[1].second);
  }
  CHECK(fit_suqr(shuffled, three()).weights == fit_suqr(data, three()).weights);
}

TEST_CASE("a feature's unit scales its weight and nothing else, with or without a ridge") {
  Random random(2);
  const HistoryData data = simulated_history(random, 6, 20, 50);
  for (const double ridge : {0.0, 5.0}) {
    const Fit plain = fit_suqr(data, three(), real_option(GW_OPTION_RIDGE, ridge));
    for (const auto& [unit, origin] : {std::pair(1e-200, 0.0), {1e200, 0}, {1, 1e6}}) {
      HistoryData scaled = data;
      for (double& shade : scaled.features[1].second) shade = shade * unit + origin;
      Fit fit = fit_suqr(scaled, three(), real_option(GW_OPTION_RIDGE, ridge));
      fit.weights[2] *= unit;
      fit.robust_errors[2] *= unit;
      CHECK_NEAR(fit.weights, plain.weights, 1e-9);
      CHECK_NEAR(fit.robust_errors, plain.robust_errors, 1e-9);
    }
  }
}

TEST_CASE("terms that cannot be identified get weight 0 and a warning, and the rest are fitted") {
  Random random(3);
  HistoryData data = simulated_history(random, 3, 20, 100);
  const Fit plain = fit_suqr(data, three());
  data.features.emplace_back("season", Vector(data.round.begin(), data.round.end()));
  const Fit fit = fit_suqr(data, {"season", "coverage", "attacker_reward", "defender_penalty", "shade"});
  CHECK_NEAR(fit.weights, (Vector{0, plain.weights[0], plain.weights[1], 0, plain.weights[2]}), 1e-12);
  CHECK(gw_fit_aic(fit.handle) == gw_fit_aic(plain.handle));
  CHECK(std::isnan(fit.standard_errors[3]));
  REQUIRE(fit.warnings.size() == 2);
  CHECK(std::string(fit.warnings[0].message).starts_with("season: cannot be identified, as it is constant"));
  CHECK(std::string(fit.warnings[1].message)
            .starts_with("defender_penalty: cannot be identified, as it repeats"));

  CHECK_NEAR(fit_suqr(data, {"season"}).log_likelihood, -300 * std::log(20), 1e-10);
  CHECK(fit_suqr({{0.1 + 0.2, 0.3}, {9, 1}}, {"coverage"}).weights[0] == 0);
}

TEST_CASE("detection undoes the pull of patrols, and rows of detection 0 drop out") {
  HistoryData data{{0, 1, 0.5}, {8, 20, 0}};
  const Fit naive = fit_suqr(data, {"coverage"});
  REQUIRE(naive.warnings.size() == 1);
  CHECK(naive.warnings[0].code == GW_WARNING_COVERAGE_ATTRACTS);

  data.detection = {0.1, 1, 0};
  data.attacks[2] = 5;
  const Fit fit = fit_suqr(data, {"coverage"});
  CHECK_NEAR(fit.weights[0], std::log(20. / 80), 1e-12);
  REQUIRE(fit.warnings.size() == 1);
  CHECK((fit.warnings[0].code == GW_WARNING_ATTACKS_IGNORED && fit.warnings[0].index == 2));
}

TEST_CASE("lambda is recovered from exact shares, and stops at 0") {
  const GameData game = eight_targets(3);
  HistoryData data{Vector(8, 0.375),
                   {},
                   {{"attacker_reward", game.attacker_reward}, {"attacker_penalty", game.attacker_penalty}}};
  data.attacks = predict(game.game(), qr(0.76), data.coverage);
  const Fit fit = fit_qr(data);
  CHECK_NEAR(fit.weights[0], 0.76, 1e-12);
  CHECK(gw_model_attacker(fit.model) == GW_ATTACKER_QR);

  for (double& attacks : data.attacks) attacks = 1 / attacks;
  const Fit perverse = fit_qr(data);
  CHECK(perverse.weights[0] == 0);
  CHECK(perverse.warnings.at(0).code == GW_WARNING_AT_BOUNDARY);
}

TEST_CASE("fits that cannot start or finish say so") {
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "attacks: there are no attacks",
                fit_suqr({{0, 1}, {0, 0}}, {"coverage"}));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "shade: unknown term", fit_suqr({{0, 1}, {1, 2}}, {"shade"}));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "attacker_reward: unknown term", fit_qr({{0, 1}, {1, 2}}));
  const Fit fit = fit_suqr({{0, 1}, {999, 1}}, {"coverage"}, options({{GW_OPTION_WORK_LIMIT, 2}}));
  CHECK(fit.outcome == GW_OUTCOME_LIMIT);
  CHECK(fit.warnings.at(0).code == GW_WARNING_STOPPED_EARLY);
}

TEST_CASE("a large history, started from a sample, gives what a start from 0 gives") {
  Random random(11);
  for (const Index targets : {Index{5}, Index{50}}) {
    const HistoryData data = simulated_history(random, 120'000 / targets, targets, 2);
    const Terms terms{"coverage", "attacker_reward", "shade"};
    const Fit sampled = fit_suqr(data, terms);
    const Fit whole = fit_suqr(data, terms, real_option(GW_OPTION_RIDGE, 1e-300));
    CHECK_NEAR(sampled.weights, whole.weights, 1e-10);
    CHECK_NEAR(sampled.log_likelihood, whole.log_likelihood, 1e-8);
    CHECK_NEAR(sampled.robust_errors, whole.robust_errors, 1e-6);
  }
}
