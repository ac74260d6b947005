#include "support/null_pointers.hpp"

#include <array>

#include "support/doubt.hpp"
#include "support/samples.hpp"

using namespace test;

namespace {

constexpr Index one = 1;
constexpr Index two = 2;
constexpr std::array halves{0.5, 0.5};
constexpr std::array names{"coverage", "shade"};

}  // namespace

TEST_CASE("null pointers: games, models and plans") {
  const Game game = GameData{1, {2, 1}, {0, 0}}.game();
  const Model model = qr(1);
  const auto plan = create(gw_plan_destroy, gw_solve, game, model, options({{GW_OPTION_WORK_LIMIT, 1}}));
  const double* in = halves.data();
  std::array<double, 2> out{};
  std::array<char, 64> bytes{};
  Index size = 0;
  gw_error warning;
  gw_options* no_options = nullptr;
  gw_game* no_game = nullptr;
  gw_model* no_model = nullptr;
  gw_plan* no_plan = nullptr;

  check_null_pointers(gw_options_create, {}, &no_options);
  check_null_pointers(gw_options_set_integer, {}, options(), GW_OPTION_THREADS, 1);
  check_null_pointers(gw_options_set_real, {}, options(), GW_OPTION_RIDGE, 1.0);
  check_null_pointers(gw_options_set_progress, {1, 2}, options(), nullptr, nullptr);
  check_null_pointers(gw_game_create, {}, two, 1.0, in, in, in, in, &no_game);
  check_null_pointers(gw_game_set_resources, {}, game, 1.0);
  check_null_pointers(gw_game_set_names, {}, game, names.data(), two);
  check_null_pointers(gw_game_set_coverage_limits, {1, 2}, game, in, in, two);
  check_null_pointers(gw_game_add_feature, {}, game, names[1], in, two);
  check_null_pointers(gw_model_create_rational, {}, &no_model);
  check_null_pointers(gw_model_create_maximin, {}, &no_model);
  check_null_pointers(gw_model_create_qr, {}, 1.0, &no_model);
  check_null_pointers(gw_model_create_suqr, {}, two, names.data(), in, &no_model);
  check_null_pointers(gw_model_weights, {}, model, out.data(), one);
  check_null_pointers(gw_model_term_name, {2}, model, Index{0}, bytes.data(), bytes.size(), &size);
  check_null_pointers(gw_model_save, {1}, model, bytes.data(), bytes.size(), &size);
  check_null_pointers(gw_model_load, {}, bytes.data(), bytes.size(), &no_model);
  check_null_pointers(gw_solve, {2}, game, model, nullptr, &no_plan);
  check_null_pointers(gw_evaluate, {4}, game, model, in, two, nullptr, out.data());
  check_null_pointers(gw_predict, {4}, game, model, in, two, nullptr, out.data());
  check_null_pointers(gw_plan_coverage, {}, plan, out.data(), two);
  check_null_pointers(gw_plan_attack_probability, {}, plan, out.data(), two);
  check_null_pointers(gw_plan_warning, {}, plan, Index{0}, &warning);
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "coverage", numbers(3, gw_plan_coverage, plan));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "index", call(gw_plan_warning, plan, one, &warning));
}

TEST_CASE("null pointers: histories, fits and rosters") {
  const HistoryData data{{0, 1}, {1, 2}, {}, {0, 0}, {0, 1}};
  const History history = data.history();
  const auto fit = fit_suqr(data, {"coverage"}).handle;
  const std::array<std::uint8_t, GW_KEY_BYTES> key{};
  const double* in = halves.data();
  const auto roster = create(gw_roster_destroy, gw_roster_create, two, in, key.data(), key.size());
  double out = 0;
  Index patrol = 0;
  gw_error warning;
  gw_history* no_history = nullptr;
  gw_fit* no_fit = nullptr;
  gw_model* no_model = nullptr;
  gw_roster* no_roster = nullptr;

  check_null_pointers(gw_history_create, {3}, two, data.round.data(), data.target.data(), in, in,
                      &no_history);
  check_null_pointers(gw_history_add_feature, {}, history, names[1], in, two);
  check_null_pointers(gw_history_set_detection, {}, history, in, two);
  check_null_pointers(gw_fit_qr, {1}, history, nullptr, &no_fit);
  check_null_pointers(gw_fit_suqr, {3}, history, one, names.data(), nullptr, &no_fit);
  check_null_pointers(gw_fit_model, {}, fit, &no_model);
  check_null_pointers(gw_fit_warning, {}, fit, Index{0}, &warning);
  check_null_pointers(gw_fit_weights, {}, fit, &out, one);
  for (const auto by_term : {gw_fit_standard_errors, gw_fit_covariance, gw_fit_p_values}) {
    check_null_pointers(by_term, {}, fit, GW_VARIANCE_MODEL, &out, one);
  }
  check_null_pointers(gw_fit_intervals, {}, fit, GW_VARIANCE_MODEL, 0.95, &out, &out, one);
  check_null_pointers(gw_roster_create, {}, two, in, key.data(), key.size(), &no_roster);
  check_null_pointers(gw_roster_draw, {}, roster, 1, &patrol, one, &patrol);
}

TEST_CASE("calls without a status take a null handle") {
  for (const Index count : {gw_game_targets(nullptr), gw_model_terms(nullptr), gw_plan_targets(nullptr),
                            gw_plan_warnings(nullptr), gw_history_rows(nullptr), gw_fit_terms(nullptr),
                            gw_fit_warnings(nullptr), gw_roster_most_patrols(nullptr)}) {
    CHECK(count == 0);
  }
  for (const double real : {gw_plan_value(nullptr), gw_plan_bound(nullptr), gw_fit_log_likelihood(nullptr),
                            gw_fit_aic(nullptr)}) {
    CHECK(std::isnan(real));
  }
  CHECK((gw_model_attacker(nullptr) == 0 && gw_plan_outcome(nullptr) == 0 && gw_fit_outcome(nullptr) == 0));
  gw_game_destroy(nullptr);
}

TEST_CASE("null pointers: human attackers and designs") {
  const Game game = GameData{1, {2, 1}, {0, 0}}.game();
  HistoryData data{{0, 1, 1, 0, 0, 0}, {1, 2, 3, 4, 5, 6}, {}, {0, 0, 1, 1, 2, 2}, {0, 1, 0, 1, 0, 1}, {},
                   Vector(6),          {"a", "b"}};
  const History history = data.history();
  const Model weights = psu({{"coverage", -1}}, 1, 1);
  const Fit curves = fit_polynomial(data, 1);
  const auto design = create(gw_design_destroy, gw_design_polynomial, game, nullptr, one, 1e-9, 0.9, nullptr);
  const TableData table({{0, 1}});
  const double* in = halves.data();
  std::array<double, 2> out{};
  std::array<char, 64> bytes{};
  Index size = 0;
  gw_error warning;
  gw_model* no_model = nullptr;
  gw_fit* no_fit = nullptr;
  gw_design* no_design = nullptr;

  check_null_pointers(gw_game_set_defender_table, {}, game, two, table.target.data(), table.coverage.data(),
                      in);
  check_null_pointers(gw_model_create_psu, {}, two, names.data(), in, 1.0, 1.0, &no_model);
  check_null_pointers(gw_model_create_sharp, {2}, weights, history, nullptr, &no_model);
  check_null_pointers(gw_model_create_table, {}, two, table.target.data(), table.coverage.data(), in,
                      &no_model);
  check_null_pointers(gw_model_attractiveness, {}, sharp(weights, data), in, one, out.data());
  check_null_pointers(gw_model_set_names, {}, curves.model, names.data(), two);
  check_null_pointers(gw_model_utilities, {}, curves.model, one, in, two, out.data());
  check_null_pointers(gw_model_target_name, {2}, curves.model, one, bytes.data(), bytes.size(), &size);
  check_null_pointers(gw_simulate, {5, 7}, game, weights, in, two, 5, nullptr, out.data(), nullptr);
  check_null_pointers(gw_history_set_caught, {}, history, data.caught.data(), data.caught.size());
  check_null_pointers(gw_history_set_names, {}, history, names.data(), two);
  for (const auto fitter : {gw_fit_psu, gw_fit_sharp})
    check_null_pointers(fitter, {3}, history, one, names.data(), nullptr, &no_fit);
  check_null_pointers(gw_fit_polynomial, {2}, history, one, nullptr, &no_fit);
  check_null_pointers(gw_fit_lipschitz, {3}, history, 1.0, 12.0, nullptr, &no_fit);
  check_null_pointers(gw_fit_utility_error, {}, curves.handle, 0.9, out.data(), out.data());
  check_null_pointers(gw_validate, {4}, history, GW_ATTACKER_SUQR, one, names.data(), nullptr, out.data(),
                      out.data());
  check_null_pointers(gw_design_polynomial, {1, 5}, game, nullptr, one, 0.1, 0.9, nullptr, &no_design);
  check_null_pointers(gw_design_lipschitz, {1, 5}, game, nullptr, 1.0, 12.0, 0.9, nullptr, &no_design);
  check_null_pointers(gw_design_coverage, {}, design, one, out.data(), two);
  check_null_pointers(gw_design_warning, {}, design, Index{0}, &warning);
}

TEST_CASE("null pointers: regret and commitment") {
  const Game game = GameData{0.5, {0.5, 0.5}, {0.5, 0.5}}.game();
  const Model model = suqr(published_weights());
  const double* in = halves.data();
  const auto regret = create(gw_regret_destroy, gw_regret_assess, game, model, in, two, nullptr);
  std::array<double, 2> out{};
  Index response = 0;
  gw_error warning;
  gw_model* no_model = nullptr;
  gw_regret* no_regret = nullptr;

  check_null_pointers(gw_model_create_match, {}, 1.0, &no_model);
  check_null_pointers(gw_game_set_intervals, {}, game, in, in, in, in, two);
  check_null_pointers(gw_regret_evaluate, {4}, game, model, in, two, nullptr, out.data());
  check_null_pointers(gw_regret_minimise, {2}, game, model, nullptr, &no_regret);
  check_null_pointers(gw_regret_assess, {4}, game, model, in, two, nullptr, &no_regret);
  check_null_pointers(gw_regret_relax, {6}, game, model, one, in, in, two, nullptr, &no_regret);
  check_null_pointers(gw_regret_survey, {2}, game, model, nullptr, out.data(), two);
  check_null_pointers(gw_regret_coverage, {}, regret, out.data(), two);
  check_null_pointers(gw_regret_worst_case, {}, regret, out.data(), out.data(), two);
  check_null_pointers(gw_regret_warning, {}, regret, Index{0}, &warning);
  check_null_pointers(gw_commit, {4}, two, one, in, in, nullptr, out.data(), &response, out.data());
}
