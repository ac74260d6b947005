#include "support/host.hpp"

#include <algorithm>
#include <numeric>

namespace test {

void check_refused(gw_status code, const std::string& start, const std::function<void()>& attempt) {
  try {
    attempt();
    FAIL_CHECK("not refused: ", start);
  } catch (const Failure& failure) {
    const std::string message = failure.what();
    INFO(message);
    CHECK(failure.error.code == code);
    CHECK(message.substr(0, start.size()) == start);
  }
}

double distance(double a, double b) { return a == b ? 0 : (std::isnan(a - b) ? HUGE_VAL : std::abs(a - b)); }

double distance(const Vector& a, const Vector& b) {
  if (a.size() != b.size()) return HUGE_VAL;
  double most = 0;
  for (Index i = 0; i < a.size(); ++i) most = std::max(most, distance(a[i], b[i]));
  return most;
}

double total(const Vector& values) {
  return static_cast<double>(std::accumulate(values.begin(), values.end(), 0.0L));
}

Options options(const std::vector<std::pair<gw_option, std::int64_t>>& integers) {
  Options result = create(gw_options_destroy, gw_options_create);
  for (const auto& [option, value] : integers) call(gw_options_set_integer, result, option, value);
  return result;
}

Options real_option(gw_option option, double value) {
  Options result = options();
  call(gw_options_set_real, result, option, value);
  return result;
}

bool GameData::allows(const Vector& coverage) const {
  for (Index t = 0; t < targets(); ++t) {
    if (const bool within = coverage[t] >= lowest(t) && coverage[t] <= highest(t); !within) return false;
  }
  return total(coverage) <= resources * (1 + 1e-14);
}

GameData GameData::in_unit(double unit, double origin) const {
  GameData data = *this;
  for (Vector* payoffs :
       {&data.attacker_reward, &data.attacker_penalty, &data.defender_reward, &data.defender_penalty}) {
    for (double& payoff : *payoffs) payoff = payoff * unit + origin;
  }
  return data;
}

Game GameData::game() const {
  Game result = create(gw_game_destroy, gw_game_create, targets(), resources, attacker_reward.data(),
                       attacker_penalty.data(), or_null(defender_reward), or_null(defender_penalty));
  call(gw_game_set_coverage_limits, result, or_null(coverage_min), or_null(coverage_max), targets());
  return result;
}

Model rational() { return create(gw_model_destroy, gw_model_create_rational); }

Model maximin() { return create(gw_model_destroy, gw_model_create_maximin); }

Model match(double beta) { return create(gw_model_destroy, gw_model_create_match, beta); }

Model qr(double lambda) { return create(gw_model_destroy, gw_model_create_qr, lambda); }

std::pair<Terms, Vector> unzipped(const Weights& weights) {
  std::pair<Terms, Vector> result;
  for (const auto& [name, weight] : weights) {
    result.first.push_back(name);
    result.second.push_back(weight);
  }
  return result;
}

Model suqr(const Weights& weights) {
  const auto [names, values] = unzipped(weights);
  return create(gw_model_destroy, gw_model_create_suqr, names.size(), names.data(), values.data());
}

Model psu(const Weights& weights, double delta, double gamma) {
  const auto [names, values] = unzipped(weights);
  return create(gw_model_destroy, gw_model_create_psu, names.size(), names.data(), values.data(), delta,
                gamma);
}

std::vector<std::uint8_t> saved(const gw_model* model) {
  Index size = 0;
  call(gw_model_save, model, nullptr, Index{0}, &size);
  std::vector<std::uint8_t> bytes(size);
  call(gw_model_save, model, bytes.data(), bytes.size(), &size);
  return bytes;
}

Model loaded(const std::vector<std::uint8_t>& bytes) {
  return create(gw_model_destroy, gw_model_load, bytes.data(), bytes.size());
}

Plan solve(const gw_game* game, const gw_model* model, const gw_options* options) {
  const auto plan = create(gw_plan_destroy, gw_solve, game, model, options);
  return {numbers(gw_plan_targets(plan), gw_plan_coverage, plan),
          numbers(gw_plan_targets(plan), gw_plan_attack_probability, plan),
          gw_plan_value(plan),
          gw_plan_bound(plan),
          gw_plan_outcome(plan),
          warnings_of(gw_plan_warnings(plan), gw_plan_warning, plan)};
}

double evaluate(const gw_game* game, const gw_model* model, const Vector& coverage) {
  double value = 0;
  call(gw_evaluate, game, model, coverage.data(), coverage.size(), nullptr, &value);
  return value;
}

Vector predict(const gw_game* game, const gw_model* model, const Vector& coverage) {
  Vector probability(coverage.size());
  call(gw_predict, game, model, coverage.data(), coverage.size(), nullptr, probability.data());
  return probability;
}

void HistoryData::add_round(const Vector& plan, const Vector& counts) {
  round.resize(round.size() + plan.size(), round.empty() ? 0 : round.back() + 1);
  for (Index t = 0; t < plan.size(); ++t) target.push_back(t);
  coverage.insert(coverage.end(), plan.begin(), plan.end());
  attacks.insert(attacks.end(), counts.begin(), counts.end());
}

History HistoryData::history() const {
  const Index rows = attacks.size();
  const std::vector<std::int64_t> one_round(rows);
  std::vector<Index> numbered(rows);
  std::iota(numbered.begin(), numbered.end(), Index{0});
  History result =
      create(gw_history_destroy, gw_history_create, rows, (round.empty() ? one_round : round).data(),
             (target.empty() ? numbered : target).data(), or_null(coverage), attacks.data());
  for (const auto& [name, values] : features)
    call(gw_history_add_feature, result, name, values.data(), values.size());
  if (!detection.empty()) call(gw_history_set_detection, result, detection.data(), detection.size());
  if (!caught.empty()) call(gw_history_set_caught, result, caught.data(), caught.size());
  if (!names.empty()) call(gw_history_set_names, result, names.data(), names.size());
  return result;
}

Fit::Fit(Handle<gw_fit> fit)
    : handle(std::move(fit)),
      model(create(gw_model_destroy, gw_fit_model, handle)),
      weights(numbers(gw_fit_terms(handle), gw_fit_weights, handle)),
      standard_errors(numbers(weights.size(), gw_fit_standard_errors, handle, GW_VARIANCE_MODEL)),
      robust_errors(numbers(weights.size(), gw_fit_standard_errors, handle, GW_VARIANCE_ROBUST)),
      log_likelihood(gw_fit_log_likelihood(handle)),
      outcome(gw_fit_outcome(handle)),
      warnings(warnings_of(gw_fit_warnings(handle), gw_fit_warning, handle)) {}

Fit fit_qr(const HistoryData& data, const gw_options* options) {
  return Fit(create(gw_fit_destroy, gw_fit_qr, data.history(), options));
}

Fit fit_suqr(const HistoryData& data, const Terms& terms, const gw_options* options) {
  return Fit(create(gw_fit_destroy, gw_fit_suqr, data.history(), terms.size(), terms.data(), options));
}

Fit fit_psu(const HistoryData& data, const Terms& terms, const gw_options* options) {
  return Fit(create(gw_fit_destroy, gw_fit_psu, data.history(), terms.size(), terms.data(), options));
}

Model sharp(const gw_model* weights, const HistoryData& data, const gw_options* options) {
  return create(gw_model_destroy, gw_model_create_sharp, weights, data.history(), options);
}

Fit fit_polynomial(const HistoryData& data, Index degree) {
  return Fit(create(gw_fit_destroy, gw_fit_polynomial, data.history(), degree, nullptr));
}

TableData::TableData(const std::vector<Vector>& rows) {
  for (Index t = 0; t < rows.size(); ++t) {
    for (Index k = 0; k < rows[t].size(); ++k) {
      target.push_back(t);
      coverage.push_back(static_cast<double>(k) / static_cast<double>(rows[t].size() - 1));
      utility.push_back(rows[t][k]);
    }
  }
}

Model TableData::model() const {
  return create(gw_model_destroy, gw_model_create_table, target.size(), target.data(), coverage.data(),
                utility.data());
}

void TableData::set_as_defender(gw_game* game) const {
  call(gw_game_set_defender_table, game, target.size(), target.data(), coverage.data(), utility.data());
}

Simulated simulate(const gw_game* game, const gw_model* model, const Vector& coverage, std::int64_t total,
                   std::int64_t seed) {
  Simulated result{coverage, coverage};
  call(gw_simulate, game, model, coverage.data(), coverage.size(), total, options({{GW_OPTION_SEED, seed}}),
       result.attacks.data(), result.caught.data());
  return result;
}

}  // namespace test
