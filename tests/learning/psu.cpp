#include "support/samples.hpp"

using namespace test;

namespace {

Terms terms() { return {"coverage", "attacker_reward"}; }

}  // namespace

TEST_CASE("delta, gamma and the weights are recovered, by likelihood and by cross-validation") {
  for (const auto& [delta, gamma] : {std::pair(2.2, 2.4), std::pair(0.6, 0.5), std::pair(1.0, 1.0)}) {
    Random random(1);
    const HistoryData data = history_against(
        random, psu({{"coverage", -3}, {"attacker_reward", 0.3}}, delta, gamma), 12, 25, 100'000);
    for (const Options& chosen : {options(), options({{GW_OPTION_FOLDS, 10}})}) {
      const Fit fit = fit_psu(data, terms(), chosen);
      CHECK((fit.outcome == GW_OUTCOME_CONVERGED && fit.warnings.empty()));
      CHECK_NEAR(gw_model_delta(fit.model), delta, 0.08);
      CHECK_NEAR(gw_model_gamma(fit.model), gamma, 0.04);
      CHECK_NEAR(fit.weights, (Vector{-3, 0.3}), 0.06);
      CHECK_NEAR(gw_fit_aic(fit.handle), 8 - 2 * fit.log_likelihood, 1e-6);
    }
  }
}

TEST_CASE("no weighting on a grid has a higher likelihood, and the errors cover the truth") {
  Random random(2);
  int covered = 0;
  for (int trial = 0; trial < 40; ++trial) {
    HistoryData data =
        history_against(random, psu({{"coverage", -3}, {"attacker_reward", 0.3}}, 1.5, 1.5), 3, 20, 3000);
    const Fit fit = fit_psu(data, terms());
    covered += std::abs(fit.weights[0] + 3) < 2 * fit.standard_errors[0] ? 1 : 0;
    const Vector coverage = data.coverage;
    for (int other = 0; other < 30; ++other) {
      const double delta = random.uniform(0.01, 4);
      const double gamma = random.uniform(0.01, 4);
      for (Index i = 0; i < coverage.size(); ++i)
        data.coverage[i] = delta / (delta + std::pow(1 / coverage[i] - 1, gamma));
      CHECK(fit_suqr(data, terms()).log_likelihood <= fit.log_likelihood);
    }
  }
  CHECK(covered >= 34);
}

TEST_CASE("a weighting that the history cannot show, or that lies beyond the range, is reported") {
  const Fit flat = fit_psu({{0.2, 0.6, 0.2}, {30, 10, 28}}, {"coverage"});
  CHECK((gw_model_delta(flat.model) == 1 && gw_model_gamma(flat.model) == 1));
  REQUIRE(flat.warnings.size() == 2);
  CHECK((flat.warnings[0].code == GW_WARNING_UNIDENTIFIED &&
         std::string(flat.warnings[1].argument) == "gamma"));

  Random random(3);
  const HistoryData steep = history_against(random, psu({{"coverage", -3}}, 1, 9), 5, 20, 10'000);
  const Fit fit = fit_psu(steep, terms());
  CHECK((gw_model_gamma(fit.model) == 4 && fit.warnings.at(0).code == GW_WARNING_AT_BOUNDARY));
  CHECK(fit_psu(steep, terms(), options({{GW_OPTION_WORK_LIMIT, 30}})).outcome == GW_OUTCOME_LIMIT);
}

TEST_CASE("bad weightings are refused") {
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "delta: 0 is not above 0", psu(published_weights(), 0, 1));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "gamma: -1 is not above 0", psu(published_weights(), 1, -1));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "names: probability weighting needs coverage",
                psu({{"shade", 1}}, 1, 1));
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "coverage: no finite fit",
                fit_psu({{0.1, 0.4, 0.5}, {20, 0, 0}}, {"coverage"}));
}

TEST_CASE("held-out rounds are scored by fits to earlier ones, and favour the true model") {
  const auto score = [](const HistoryData& data, gw_attacker attacker, Index count) {
    std::pair<double, double> result;
    call(gw_validate, data.history(), attacker, count, terms().data(), nullptr, &result.first,
         &result.second);
    return result;
  };
  const HistoryData small{
      {0, 1, 0, 1, 0, 1}, {30, 10, 0, 0, 5, 2}, {}, {1, 1, 2, 2, 3, 3}, {0, 1, 0, 1, 0, 1}};
  CHECK_NEAR(score(small, GW_ATTACKER_SUQR, 1).first, 5 * std::log(0.75) + 2 * std::log(0.25), 1e-12);
  CHECK(score(small, GW_ATTACKER_SUQR, 1).second == 7);

  Random random(4);
  const HistoryData data =
      history_against(random, psu({{"coverage", -3}, {"attacker_reward", 0.3}}, 2.2, 2.4), 6, 25, 2000);
  CHECK(score(data, GW_ATTACKER_PSU, 2).first > score(data, GW_ATTACKER_SUQR, 2).first + 20);
  CHECK(score(data, GW_ATTACKER_PSU, 2).first > score(data, GW_ATTACKER_SHARP, 2).first);
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "round: holding", score({{0, 1}, {3, 1}}, GW_ATTACKER_SUQR, 1));
  CHECK_REFUSED(GW_ERROR_UNSUPPORTED, "attacker", score(data, GW_ATTACKER_MAXIMIN, 2));
}
