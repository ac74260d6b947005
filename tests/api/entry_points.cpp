#include "support/entry_point.hpp"

#include <array>

#include "support/doubt.hpp"
#include "support/planners.hpp"
#include "support/routes.hpp"

using namespace test;

namespace {

constexpr Index one = 1;
constexpr Index two = 2;
constexpr std::array halves{0.5, 0.5};
constexpr std::array names{"coverage", "shade"};

}  // namespace

TEST_CASE("entry points: games, models and plans") {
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

  CHECK_ENTRY_POINT(gw_options_create, {}, &no_options);
  CHECK_ENTRY_POINT(gw_options_set_integer, {}, options(), GW_OPTION_THREADS, 1);
  CHECK_ENTRY_POINT(gw_options_set_real, {}, options(), GW_OPTION_RIDGE, 1.0);
  CHECK_ENTRY_POINT(gw_options_set_progress, {1, 2}, options(), nullptr, nullptr);
  CHECK_ENTRY_POINT(gw_game_create, {}, two, 1.0, in, in, in, in, &no_game);
  CHECK_ENTRY_POINT(gw_game_set_resources, {}, game, 1.0);
  CHECK_ENTRY_POINT(gw_game_set_names, {}, game, names.data(), two);
  CHECK_ENTRY_POINT(gw_game_set_coverage_limits, {1, 2}, game, in, in, two);
  CHECK_ENTRY_POINT(gw_game_add_feature, {}, game, names[1], in, two);
  CHECK_ENTRY_POINT(gw_model_create_rational, {}, &no_model);
  CHECK_ENTRY_POINT(gw_model_create_maximin, {}, &no_model);
  CHECK_ENTRY_POINT(gw_model_create_qr, {}, 1.0, &no_model);
  CHECK_ENTRY_POINT(gw_model_create_suqr, {}, two, names.data(), in, &no_model);
  CHECK_ENTRY_POINT(gw_model_weights, {}, model, out.data(), one);
  CHECK_ENTRY_POINT(gw_model_term_name, {2}, model, Index{0}, bytes.data(), bytes.size(), &size);
  CHECK_ENTRY_POINT(gw_model_save, {1}, model, bytes.data(), bytes.size(), &size);
  const auto kept = saved(model);
  CHECK_ENTRY_POINT(gw_model_load, {}, kept.data(), kept.size(), &no_model);
  CHECK_ENTRY_POINT(gw_solve, {2}, game, model, nullptr, &no_plan);
  CHECK_ENTRY_POINT(gw_evaluate, {4}, game, model, in, two, nullptr, out.data());
  CHECK_ENTRY_POINT(gw_predict, {4}, game, model, in, two, nullptr, out.data());
  CHECK_ENTRY_POINT(gw_plan_coverage, {}, plan, out.data(), two);
  CHECK_ENTRY_POINT(gw_plan_attack_probability, {}, plan, out.data(), two);
  CHECK_ENTRY_POINT(gw_plan_warning, {}, plan, Index{0}, &warning);
  CHECK_REFUSED(GW_ERROR_WRONG_LENGTH, "coverage", numbers(3, gw_plan_coverage, plan));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "index", call(gw_plan_warning, plan, one, &warning));
}

TEST_CASE("entry points: histories, fits and rosters") {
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

  CHECK_ENTRY_POINT(gw_history_create, {3}, two, data.round.data(), data.target.data(), in, in, &no_history);
  CHECK_ENTRY_POINT(gw_history_add_feature, {}, history, names[1], in, two);
  for (const char* payoff : {"attacker_reward", "attacker_penalty"})
    call(gw_history_add_feature, history, payoff, payoff[9] == 'r' ? data.attacks.data() : in, two);
  CHECK_ENTRY_POINT(gw_history_set_detection, {}, history, in, two);
  CHECK_ENTRY_POINT(gw_fit_qr, {1}, history, nullptr, &no_fit);
  CHECK_ENTRY_POINT(gw_fit_suqr, {3}, history, one, names.data(), nullptr, &no_fit);
  CHECK_ENTRY_POINT(gw_fit_model, {}, fit, &no_model);
  CHECK_ENTRY_POINT(gw_fit_warning, {}, fit, Index{0}, &warning);
  CHECK_ENTRY_POINT(gw_fit_weights, {}, fit, &out, one);
  for (const auto by_term : {gw_fit_standard_errors, gw_fit_covariance, gw_fit_p_values}) {
    CHECK_ENTRY_POINT(by_term, {}, fit, GW_VARIANCE_MODEL, &out, one);
  }
  CHECK_ENTRY_POINT(gw_fit_intervals, {}, fit, GW_VARIANCE_MODEL, 0.95, &out, &out, one);
  CHECK_ENTRY_POINT(gw_roster_create, {}, two, in, key.data(), key.size(), &no_roster);
  CHECK_ENTRY_POINT(gw_roster_draw, {}, roster, 1, &patrol, one, &patrol);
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

TEST_CASE("entry points: human attackers and designs") {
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

  CHECK_ENTRY_POINT(gw_game_set_defender_table, {}, game, two, table.target.data(), table.coverage.data(),
                    in);
  CHECK_ENTRY_POINT(gw_model_create_psu, {}, two, names.data(), in, 1.0, 1.0, &no_model);
  CHECK_ENTRY_POINT(gw_model_create_sharp, {2}, weights, history, nullptr, &no_model);
  CHECK_ENTRY_POINT(gw_model_create_table, {}, two, table.target.data(), table.coverage.data(), in,
                    &no_model);
  CHECK_ENTRY_POINT(gw_model_attractiveness, {}, sharp(weights, data), in, one, out.data());
  CHECK_ENTRY_POINT(gw_model_set_names, {}, curves.model, names.data(), two);
  CHECK_ENTRY_POINT(gw_model_utilities, {}, curves.model, one, in, two, out.data());
  CHECK_ENTRY_POINT(gw_model_target_name, {2}, curves.model, one, bytes.data(), bytes.size(), &size);
  CHECK_ENTRY_POINT(gw_simulate, {5, 7}, game, weights, in, two, 5, nullptr, out.data(), nullptr);
  CHECK_ENTRY_POINT(gw_history_set_caught, {}, history, data.caught.data(), data.caught.size());
  CHECK_ENTRY_POINT(gw_history_set_names, {}, history, names.data(), two);
  for (const auto fitter : {gw_fit_psu, gw_fit_sharp})
    CHECK_ENTRY_POINT(fitter, {3}, history, one, names.data(), nullptr, &no_fit);
  CHECK_ENTRY_POINT(gw_fit_polynomial, {2}, history, one, nullptr, &no_fit);
  CHECK_ENTRY_POINT(gw_fit_lipschitz, {3}, history, 1.0, 12.0, nullptr, &no_fit);
  CHECK_ENTRY_POINT(gw_fit_utility_error, {}, curves.handle, 0.9, out.data(), out.data());
  CHECK_ENTRY_POINT(gw_validate, {4}, history, GW_ATTACKER_SUQR, one, names.data(), nullptr, out.data(),
                    out.data());
  CHECK_ENTRY_POINT(gw_design_polynomial, {1, 5}, game, nullptr, one, 0.1, 0.9, nullptr, &no_design);
  CHECK_ENTRY_POINT(gw_design_lipschitz, {1, 5}, game, nullptr, 1.0, 12.0, 0.9, nullptr, &no_design);
  CHECK_ENTRY_POINT(gw_design_coverage, {}, design, one, out.data(), two);
  CHECK_ENTRY_POINT(gw_design_warning, {}, design, Index{0}, &warning);
}

TEST_CASE("entry points: regret and commitment") {
  const Game game = GameData{0.5, {0.5, 0.5}, {0.5, 0.5}}.game();
  const Model model = suqr(published_weights());
  const double* in = halves.data();
  const auto regret = create(gw_regret_destroy, gw_regret_assess, game, model, in, two, nullptr);
  std::array<double, 2> out{};
  const Options brief = options({{GW_OPTION_WORK_LIMIT, 2}});
  Index response = 0;
  gw_error warning;
  gw_model* no_model = nullptr;
  gw_regret* no_regret = nullptr;

  CHECK_ENTRY_POINT(gw_model_create_match, {}, 1.0, &no_model);
  CHECK_ENTRY_POINT(gw_game_set_intervals, {}, game, in, in, in, in, two);
  CHECK_ENTRY_POINT(gw_regret_evaluate, {4}, game, model, in, two, nullptr, out.data());
  CHECK_ENTRY_POINT(gw_regret_minimise, {2}, game, model, brief, &no_regret);
  CHECK_ENTRY_POINT(gw_regret_assess, {4}, game, model, in, two, brief, &no_regret);
  CHECK_ENTRY_POINT(gw_regret_relax, {6}, game, model, one, in, in, two, nullptr, &no_regret);
  CHECK_ENTRY_POINT(gw_regret_survey, {2}, game, model, nullptr, out.data(), two);
  CHECK_ENTRY_POINT(gw_regret_coverage, {}, regret, out.data(), two);
  CHECK_ENTRY_POINT(gw_regret_worst_case, {}, regret, out.data(), out.data(), two);
  CHECK_ENTRY_POINT(gw_regret_warning, {}, regret, Index{0}, &warning);
  CHECK_ENTRY_POINT(gw_commit, {4}, two, one, in, in, nullptr, out.data(), &response, out.data());
}

TEST_CASE("entry points: networks and route plans") {
  const Park park = tiny_park();
  const Network network = park.network();
  const auto plan = park.solve(maximin()).handle;
  const std::array places{"post", "near"};
  const std::array others{"near", "far"};
  const std::array wholes{90.0, 90.0};
  const std::array<std::int32_t, 2> one_way{};
  const std::array<Index, 2> legs{};
  const Key key{};
  const double* in = halves.data();
  std::array<double, 4> out{};
  std::array<Index, 4> indices{};
  std::array<std::int32_t, 2> flags{};
  std::array<char, 1024> bytes{};
  Index size = 0;
  gw_error warning;
  gw_network* no_network = nullptr;
  gw_route_plan* no_plan = nullptr;

  CHECK_ENTRY_POINT(gw_network_create, {4, 5, 6}, two, places.data(), others.data(), wholes.data(), in,
                    others.data(), one_way.data(), &no_network);
  CHECK_ENTRY_POINT(gw_network_create_tours, {4, 5}, two, names.data(), names.data(), others.data(), in,
                    nullptr, &no_network);
  CHECK_ENTRY_POINT(gw_network_set_teams, {5}, park.network(), two, names.data(), wholes.data(),
                    places.data(), others.data(), wholes.data());
  CHECK_ENTRY_POINT(gw_network_set_locations, {}, network, two, places.data(), in, in);
  CHECK_ENTRY_POINT(gw_network_set_shapes, {}, network, two, legs.data(), in, in);
  const Options brief = options({{GW_OPTION_WORK_LIMIT, 1}});
  call(gw_options_set_real, brief, GW_OPTION_EFFORT_SCALE, 1.0);
  Park swept = park;  // with too many places for its walks to be listed
  for (int end = 0; end < 40; ++end) swept.legs.push_back({"post", std::to_string(end), 45, 0});
  CHECK_ENTRY_POINT(gw_solve_routes, {3}, park.game(), poacher(), network, brief, &no_plan);
  CHECK_ENTRY_POINT(gw_solve_routes, {3}, park.game(), maximin(), swept.network(), brief, &no_plan);
  CHECK_ENTRY_POINT(gw_route_plan_warning, {}, plan, Index{0}, &warning);
  for (const auto read : {gw_route_plan_coverage, gw_route_plan_attack_probability})
    CHECK_ENTRY_POINT(read, {}, plan, out.data(), two);
  CHECK_ENTRY_POINT(gw_route_plan_reachable, {}, plan, flags.data(), two);
  CHECK_ENTRY_POINT(gw_route_plan_summary, {}, plan, indices.data(), out.data(), out.data(), one);
  CHECK_ENTRY_POINT(gw_route_plan_itinerary, {}, plan, Index{0}, indices.data(), out.data(), out.size());
  CHECK_ENTRY_POINT(gw_route_plan_locations, {}, plan, out.data(), out.data(), two);
  const auto located = create(gw_route_plan_destroy, gw_solve_routes, park.game(), qr(0), network, brief);
  CHECK_ENTRY_POINT(gw_route_plan_track, {}, located, Index{0}, out.data(), out.data(),
                    gw_route_plan_track_length(located, 0));
  for (const auto name : {gw_route_plan_target_name, gw_route_plan_team_name, gw_route_plan_place_name,
                          gw_route_plan_tour_name}) {
    CHECK_ENTRY_POINT(name, {2}, plan, Index{0}, bytes.data(), bytes.size(), &size);
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "", call(name, plan, two, bytes.data(), bytes.size(), &size));
  }
  CHECK_ENTRY_POINT(gw_route_plan_draw, {}, plan, key.data(), key.size(), 1, indices.data(), one);
  CHECK_ENTRY_POINT(gw_route_plan_save, {1}, plan, bytes.data(), bytes.size(), &size);
  const auto kept = saved(plan);
  CHECK_ENTRY_POINT(gw_route_plan_load, {}, kept.data(), kept.size(), &no_plan);

  for (const auto count : {gw_route_plan_warnings, gw_route_plan_targets, gw_route_plan_teams,
                           gw_route_plan_routes, gw_route_plan_places})
    CHECK(count(nullptr) == 0);
  for (const auto length : {gw_route_plan_itinerary_length, gw_route_plan_track_length})
    CHECK((length(nullptr, 0) == 0 && length(located, 1) == 0));
  for (const auto figure :
       {gw_route_plan_value, gw_route_plan_bound, gw_route_plan_unpatrolled_value, gw_route_plan_time_used})
    CHECK(std::isnan(figure(nullptr)));
  CHECK(gw_route_plan_outcome(nullptr) == 0);
}

TEST_CASE("entry points: arms and their fits") {
  const ArmData data = quick_to_recover();
  const Arm arm = data.arm();
  const std::array<const gw_arm*, 1> arms{arm};
  const Log log{1, 1};
  const Options brief = options({{GW_OPTION_STARTS, 1}, {GW_OPTION_WORK_LIMIT, 20}});
  const auto fit = fit_logs(log, 1, 2, data.reward, brief);
  const auto policy = policy_of(data, 0.5, 2);
  const double* in = halves.data();
  const double* rows = data.active.data();
  std::array<double, 4> out{};
  std::int32_t flag = 0;
  gw_error warning;
  gw_arm* no_arm = nullptr;
  gw_policy* no_policy = nullptr;
  gw_patrol_fit* no_fit = nullptr;

  CHECK_ENTRY_POINT(gw_arm_create, {}, two, two, rows, rows, rows, in, in, &no_arm);
  for (const auto read : {gw_arm_passive, gw_arm_active, gw_arm_observation})
    CHECK_ENTRY_POINT(read, {}, arm, out.data(), out.size());
  for (const auto read : {gw_arm_reward, gw_arm_belief}) CHECK_ENTRY_POINT(read, {}, arm, out.data(), two);
  CHECK_ENTRY_POINT(gw_arm_set_belief, {}, arm, in, two);
  CHECK_ENTRY_POINT(gw_arm_observe, {3}, arm, log.data(), two, nullptr);
  CHECK_ENTRY_POINT(gw_arm_check, {2}, slow_to_change().arm(), 0.6, nullptr, &flag, out.data(), out.data(),
                    out.data(), two);
  CHECK_ENTRY_POINT(gw_arm_indices, {3}, arms.data(), one, 0.9, nullptr, out.data(), out.data(), &flag);
  CHECK_ENTRY_POINT(gw_arm_solve, {3}, arm, 0.5, 0.5, nullptr, &no_policy);
  CHECK_ENTRY_POINT(gw_policy_alpha, {}, policy, out.data(), 2 * gw_policy_vectors(policy));
  CHECK_ENTRY_POINT(gw_policy_evaluate, {}, policy, in, two, out.data(), &flag);
  CHECK_ENTRY_POINT(gw_patrol_fit_create, {6}, one, two, log.data(), two, two, in, brief, &no_fit);
  CHECK_ENTRY_POINT(gw_patrol_fit_arm, {}, fit, Index{0}, &no_arm);
  CHECK_ENTRY_POINT(gw_patrol_fit_initial, {}, fit, Index{0}, out.data(), two);
  CHECK_ENTRY_POINT(gw_patrol_fit_warning, {}, fit, Index{0}, &warning);
}

TEST_CASE("entry points: planners") {
  const Arm arm = quick_to_recover().arm();
  const std::array<const gw_arm*, 2> arms{arm, arm};
  const Options brief = options({{GW_OPTION_SIMULATIONS, 20},
                                 {GW_OPTION_SAMPLES, 8},
                                 {GW_OPTION_HORIZON, 2},
                                 {GW_OPTION_WORK_LIMIT, 1000}});
  const Planner whittle = restless(GW_METHOD_WHITTLE, {quick_to_recover(), quick_to_recover()}, 1, 0.3);
  const Conservation game{{-1, -2}, 2, 1, 5, {{0, 1}}};
  const Planner gmop = game.planner(GW_METHOD_GMOP, brief);
  std::array<double, 4> out{};
  std::array<char, 4096> bytes{};
  Index site = 0;
  Index size = 0;
  gw_error warning;
  gw_arm* no_arm = nullptr;
  gw_planner* no_planner = nullptr;

  for (const gw_method method : {GW_METHOD_WHITTLE, GW_METHOD_POMCP, GW_METHOD_EXACT}) {
    CHECK_ENTRY_POINT(gw_planner_create_restless, {5}, method, two, arms.data(), one, 0.9, brief,
                      &no_planner);
  }
  CHECK_ENTRY_POINT(gw_planner_create_extraction, {4, 7}, GW_METHOD_GMOP, two, two, game.penalty.data(),
                    nullptr, 1.0, two, nullptr, &no_planner);
  for (const Planner& planner :
       {whittle, gmop, game.planner(GW_METHOD_EXACT),
        restless(GW_METHOD_POMCP, {slow_to_change(), slow_to_change()}, 1, 0.3, brief)}) {
    CHECK_ENTRY_POINT(gw_planner_set_names, {}, planner, names.data(), two);
    CHECK_ENTRY_POINT(gw_planner_next, {1}, planner, nullptr, &site, one);
    CHECK_ENTRY_POINT(gw_planner_observe, {}, planner, &one, &one, one);
    CHECK_ENTRY_POINT(gw_planner_clone, {}, planner, &no_planner);
    CHECK_ENTRY_POINT(gw_planner_save, {1}, planner, bytes.data(), bytes.size(), &size);
    const auto kept = saved(planner);
    CHECK_ENTRY_POINT(gw_planner_load, {}, kept.data(), kept.size(), &no_planner);
    CHECK_ENTRY_POINT(gw_planner_simulate, {3, 6}, planner, one, one, nullptr, out.data(), out.data(),
                      nullptr);
  }
  CHECK_ENTRY_POINT(gw_planner_site_name, {2}, gmop, one, bytes.data(), bytes.size(), &size);
  CHECK_ENTRY_POINT(gw_planner_values, {}, gmop, out.data(), two);
  CHECK_ENTRY_POINT(gw_planner_posterior, {1}, gmop, nullptr, out.data(), out.data(), out.size());
  CHECK_ENTRY_POINT(gw_planner_warning, {}, restless(GW_METHOD_WHITTLE, {not_indexable()}, 1, 0.9), Index{0},
                    &warning);
  CHECK_ENTRY_POINT(gw_planner_grouped_warning, {}, restless(GW_METHOD_WHITTLE, {not_indexable()}, 1, 0.9),
                    Index{0}, &warning);
  CHECK_ENTRY_POINT(gw_planner_arm, {}, whittle, one, &no_arm);
  CHECK_ENTRY_POINT(gw_planner_bound, {2}, whittle, two, real_option(GW_OPTION_TOLERANCE, 0.1), out.data());
  CHECK_ENTRY_POINT(gw_planner_tabulate, {2}, whittle, 0.5, nullptr);
}
