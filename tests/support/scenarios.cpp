#include "support/scenarios.hpp"

#include <bit>

#include "support/doubt.hpp"
#include "support/planners.hpp"
#include "support/records.hpp"
#include "support/routes.hpp"

namespace test {
namespace {

Vector joined(const std::vector<Vector>& parts) {
  Vector whole;
  for (const Vector& part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

Vector results(const Fit& fit) {
  return joined({fit.weights, fit.standard_errors, fit.robust_errors, {fit.log_likelihood}});
}

auto solving(const Model& model, Index targets) {
  Random random(1);
  const Game game = plain_game(random, targets, static_cast<double>(targets) / 5).game();
  return [=](const gw_options* options) {
    const Plan plan = solve(game, model, options);
    return joined({plan.coverage, plan.attack_probability, {plan.value, plan.bound}});
  };
}

auto fitting(Index rounds, Index targets, Index attacks) {
  Random random(2);
  return [data = simulated_history(random, rounds, targets, attacks)](const gw_options* options) {
    return results(fit_suqr(data, {"coverage", "attacker_reward", "shade"}, options));
  };
}

HistoryData human_history() {
  Random random(3);
  return history_against(random, psu({{"coverage", -3}, {"attacker_reward", 0.3}}, 2.2, 2.4), 7, 12, 500);
}

auto fitting_psu() {
  return [data = human_history()](const gw_options* options) {
    const Fit fit = fit_psu(data, {"coverage", "attacker_reward"}, options);
    return joined({results(fit), {gw_model_delta(fit.model), gw_model_gamma(fit.model)}});
  };
}

auto fitting_curves() {
  return [history = human_history().history()](const gw_options* options) {
    const Fit fit(create(gw_fit_destroy, gw_fit_polynomial, history, Index{3}, options));
    Vector result{0.3, 0, 0, fit.log_likelihood};
    call(gw_model_utilities, fit.model, Index{5}, result.data(), Index{1}, result.data());
    call(gw_fit_utility_error, fit.handle, 0.95, &result[1], &result[2]);
    return Vector{result[0], result[1], result[3]};
  };
}

auto validating() {
  return [history = human_history().history()](const gw_options* options) {
    Vector result(2);
    call(gw_validate, history, GW_ATTACKER_SHARP, Index{1}, Terms{"coverage"}.data(), options, result.data(),
         &result[1]);
    return result;
  };
}

auto designing() {
  return [game = eight_targets(3).game(), guess = qr(0.2)](const gw_options* options) {
    const auto design =
        create(gw_design_destroy, gw_design_polynomial, game, guess, Index{3}, 0.1, 0.95, options);
    return joined({numbers(8, gw_design_coverage, design, Index{2}), {gw_design_attacks_needed(design)}});
  };
}

auto regretting(const Model& model, Index targets) {
  Random random(4);
  return [=, game = plain_doubt(random, targets, static_cast<double>(targets) / 4).game()](
             const gw_options* options) {
    const Regret regret = minimax(game, model, options);
    return joined({regret.coverage,
                   regret.reward,
                   regret.penalty,
                   {regret.value, regret.lower_bound, regret.upper_bound}});
  };
}

auto committing() {
  Random random(5);
  return [leader = random.uniforms(600), follower = random.uniforms(600)](const gw_options* options) {
    return commit(30, leader, follower, options).strategy;
  };
}

std::vector<ArmData> some_arms(Index count) {
  Random random(6);
  std::vector<ArmData> arms{slow_to_change(), three_states(), not_indexable()};
  while (arms.size() < count) arms.push_back(random_arm(random, 2, 3));
  return arms;
}

Vector as_numbers(const std::vector<std::uint8_t>& bytes) { return {bytes.begin(), bytes.end()}; }

Vector fitting_logs(const gw_options* options) {
  Random random(7);
  const auto fit = fit_logs(three_states().simulated_log(random, 150, 0.7), 3, 2, {0, 1, 2}, options);
  return joined({data_of(create(gw_arm_destroy, gw_patrol_fit_arm, fit, Index{1})).active,
                 {gw_patrol_fit_log_likelihood(fit)}});
}

auto indexing() {
  return [arms = some_arms(8)](const gw_options* options) {
    const Whittle found = indices_of(arms, 0.9, options);
    return joined({found.index, found.error_bound});
  };
}

Vector iterating(const gw_options* options) {
  const auto policy = policy_of(three_states(), 0.9, 0.8, options);
  return numbers(3 * gw_policy_vectors(policy), gw_policy_alpha, policy);
}

// Each run drives a planner of its own.
auto advising(const Planner& planner) {
  return [=](const gw_options* options) {
    const auto own = create(gw_planner_destroy, gw_planner_clone, planner);
    next(own, options);
    Vector result = values(own);
    std::erase_if(result, [](double value) { return std::isnan(value); });
    return result;
  };
}

auto simulating(const Planner& planner) {
  return [=](const gw_options* options) { return simulate(planner, 4, 9, options).by_run; };
}

auto tabulating() {
  return [planner = restless(GW_METHOD_WHITTLE, some_arms(4), 1, 0.8)](const gw_options* options) {
    const auto own = create(gw_planner_destroy, gw_planner_clone, planner);
    call(gw_planner_tabulate, own, 0.05, options);
    return as_numbers(saved(own));
  };
}

auto bounding() {
  return [planner = restless(GW_METHOD_MYOPIC, some_arms(4), 1, 0.8)](const gw_options* options) {
    double bound = 0;
    call(gw_planner_bound, planner, Index{50}, options, &bound);
    return Vector{bound};
  };
}

Planner sampling(double lambda) {
  Conservation game = three_sites();
  game.penalty.resize(6, -4);
  game.lambda = lambda;
  return game.planner(GW_METHOD_GMOP, options({{GW_OPTION_SAMPLES, 100}, {GW_OPTION_SIMULATIONS, 600}}));
}

// The options may go on to another scenario, so they are left as they came.
class FindingByPatrols {
 public:
  FindingByPatrols(gw_options* options, std::int64_t effects) : options_(options) { set(1, effects); }
  FindingByPatrols(const FindingByPatrols&) = delete;
  FindingByPatrols& operator=(const FindingByPatrols&) = delete;
  ~FindingByPatrols() { set(0, GW_EFFECTS_NONE); }

 private:
  void set(std::int64_t on, std::int64_t effects) const {
    gw_options_set_integer(options_, GW_OPTION_FOUND_BY_PATROLS, on, nullptr);
    gw_options_set_integer(options_, GW_OPTION_FIT_EFFORT_SCALE, on, nullptr);
    gw_options_set_integer(options_, GW_OPTION_EFFECTS, effects, nullptr);
  }

  gw_options* options_;
};

Records some_records() {
  Random random(4);
  return {random, {5, 4, 80, 0.5, true}};
}

auto fitting_records(std::int64_t effects) {
  return [records = some_records(), effects](gw_options* given) {
    const Options defaults = options();
    gw_options* const chosen = given == nullptr ? defaults.get() : given;
    const FindingByPatrols finding(chosen, effects);
    return as_numbers(saved(records.fit({"coverage", "shade"}, chosen).model));
  };
}

auto gaining() {
  const Records records = some_records();
  const Options hot_spots = at_true_scale({{GW_OPTION_EFFECTS, GW_EFFECTS_HOT_SPOTS}});
  return [game = records.game(), model = records.fit({"coverage", "shade"}, hot_spots).model,
          plan = Random(5).uniforms(records.targets())](const gw_options* options) {
    const Gain gain(game, model, plan, {}, options);
    return Vector{gain.value, gain.standard_error};
  };
}

auto routing(Park park, const Model& model, double most_probability) {
  park.most_probability = most_probability;
  return [=](gw_options* options) {
    const RoutePlan plan = park.solve(model, options);
    const std::vector<Index> drawn = plan.draw({1}, 7);
    return joined({as_numbers(saved(plan.handle)), {drawn.begin(), drawn.end()}});
  };
}

Park some_tours() {
  Random random(8);
  return tour_park(random, 6, 1, 8);
}

}  // namespace

std::vector<Scenario> scenarios() {
  return {
      {"equilibrium", 0x62564a259b06df3e, solving(rational(), 1003)},
      {"maximin", 0xe676fac733a4c212, solving(maximin(), 1003)},
      {"sharp QR", 0x0887560d5bede9fc, solving(qr(100), 301)},
      {"large SUQR", 0xa6acec8151237dbb, solving(suqr(published_weights()), 50'003)},
      {"large PSU", 0x7173c59f34a9afff, solving(psu(published_weights(), 2.2, 2.4), 4201)},
      {"attracted by coverage", 0xf24139278b975125,
       solving(suqr({{"coverage", 2}, {"attacker_reward", 0.1}}), 102)},
      {"SHARP", 0x6c0174e5c9e3f2de,
       solving(sharp(psu({{"coverage", -3}, {"attacker_reward", 0.3}}, 2, 2), human_history()), 301)},
      {"MATCH", 0x1236c6d67289dc3e, solving(match(1), 1003)},
      {"ARROW-Perfect", 0xe5ca7f0968d31459, regretting(rational(), 9001)},
      {"ARROW", 0xa339e4daf9a723d5, regretting(suqr(published_weights()), 9)},
      {"routes", 0xed4e86ab956e8b20, routing(grid_park(7, 200), poacher(), 0.3)},
      {"listed walks", 0x058389909c9e4c3d, routing(tiny_park(), psu(published_weights(), 2.2, 2.4), 1)},
      {"tours", 0x701489383746b90b, routing(some_tours(), maximin(), 1)},
      {"commitment", 0x661fb2eb5f2e5980, committing()},
      {"fit of patrol logs", 0xb8657bef84eaad50, fitting_logs},
      {"Whittle indices", 0x8333b32bf1a223cb, indexing()},
      {"value iteration", 0x8be3ea525e5073d1, iterating},
      {"index tables", 0x3cc2a01233bc821d, tabulating()},
      {"Lagrangian bound", 0x732460095a6a05d4, bounding()},
      {"Whittle planner", 0xbc0411aa26286438, advising(restless(GW_METHOD_WHITTLE, some_arms(40), 7, 0.9))},
      {"POMCP", 0xa1f00985cd821a73,
       advising(restless(GW_METHOD_POMCP, some_arms(5), 2, 0.7, options({{GW_OPTION_SIMULATIONS, 300}})))},
      {"joint optimum", 0x0c275c0b431155a9,
       advising(restless(GW_METHOD_EXACT, some_arms(3), 1, 0.9, options({{GW_OPTION_HORIZON, 4}})))},
      {"myopic patrols", 0x23af2ef35b2ec0c0, simulating(restless(GW_METHOD_MYOPIC, some_arms(9), 2, 0.9))},
      {"random patrols", 0xc1e0fa0a12070af3, simulating(restless(GW_METHOD_RANDOM, some_arms(9), 2, 0.9))},
      {"GMOP", 0x46335245debfed89, advising(sampling(0.5))},
      {"tempered GMOP", 0xc7e1d6b2e3b0bcd4, advising(sampling(20))},
      {"exact protector", 0xf50dfac2efbba13d, advising(three_sites().planner(GW_METHOD_EXACT))},
      {"myopic protector", 0x1fabe8809920d963, simulating(three_sites().planner(GW_METHOD_MYOPIC))},
      {"fit of PSU", 0xfba3a143ae9bdda4, fitting_psu()},
      {"fit of curves", 0x8bc825e7e7700473, fitting_curves()},
      {"validation", 0xb80edb52c44bbd02, validating()},
      {"fit of finds", 0xb48986cbd2a72dbc, fitting_records(GW_EFFECTS_NONE)},
      {"fit of hot spots", 0x941d50074a4f6f1b, fitting_records(GW_EFFECTS_HOT_SPOTS)},
      {"fit of free effects", 0xb92aa69ad90b18f8, fitting_records(GW_EFFECTS_FREE)},
      {"gain", 0x0d319a55783b854e, gaining()},
      {"design", 0x1d3ddd48bf0bb149, designing()},
      {"sampled fit", 0x180d4b792d22cd4a, fitting(2501, 41, 2)},
      {"fit of short rounds", 0xf7cca78bec2616b5, fitting(9001, 3, 1)},
      {"fit of long rounds", 0x88875b1a1a191fb1, fitting(9, 3001, 300)},
  };
}

std::uint64_t hash_of(const Vector& values) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const double value : values)
    hash = std::rotl((hash ^ std::bit_cast<std::uint64_t>(value)) * 0x100000001b3U, 29);
  return hash;
}

}  // namespace test
