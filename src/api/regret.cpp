#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_regret_minimise(const gw_game* game, const gw_model* model, const gw_options* options,
                             gw_regret** regret, gw_error* error) {
  return create(regret, "regret", error, [&] {
    require_pointer(game, "game");
    return minimax_regret(*game, required(model, "model").value, or_defaults(options));
  });
}

gw_status gw_regret_assess(const gw_game* game, const gw_model* model, const double* coverage, size_t count,
                           const gw_options* options, gw_regret** regret, gw_error* error) {
  return create(regret, "regret", error, [&] {
    check_length(term::coverage, count, required(game, "game").targets());
    require_pointer(model, "model");
    return max_regret(*game, model->value, copy_in(coverage, count, term::coverage), or_defaults(options));
  });
}

gw_status gw_regret_relax(const gw_game* game, const gw_model* model, size_t samples,
                          const double* attacker_reward, const double* attacker_penalty, size_t count,
                          const gw_options* options, gw_regret** regret, gw_error* error) {
  return create(regret, "regret", error, [&] {
    const Index targets = required(game, "game").targets();
    require_pointer(model, "model");
    check_size("samples", samples, std::min(limits::actions, limits::rows / targets));
    check_length(term::attacker_reward, count, samples * targets);
    const Matrix rewards = copy_in_matrix(attacker_reward, samples, targets, term::attacker_reward);
    return relaxed_regret(*game, model->value, rewards,
                          copy_in_matrix(attacker_penalty, samples, targets, term::attacker_penalty),
                          or_defaults(options));
  });
}

gw_status gw_regret_evaluate(const gw_game* game, const gw_model* model, const double* coverage, size_t count,
                             const gw_options* options, double* regret, gw_error* error) {
  return guard(error, [&] {
    check_length(term::coverage, count, required(game, "game").targets());
    require_pointer(model, "model");
    require_pointer(regret, "regret");
    store(regret,
          regret_of(*game, model->value, copy_in(coverage, count, term::coverage), or_defaults(options)));
  });
}

gw_status gw_regret_survey(const gw_game* game, const gw_model* model, const gw_options* options,
                           double* gains, size_t count, gw_error* error) {
  return guard(error, [&] {
    check_length("gains", count, required(game, "game").targets());
    require_pointer(gains, "gains");
    copy_out(survey_gains(*game, required(model, "model").value, or_defaults(options)), gains, count,
             "gains");
  });
}

void gw_regret_destroy(gw_regret* regret) { delete regret; }

size_t gw_regret_targets(const gw_regret* regret) { return regret == nullptr ? 0 : regret->coverage.size(); }

gw_status gw_regret_coverage(const gw_regret* regret, double* coverage, size_t count, gw_error* error) {
  return guard(error, [&] { copy_out(required(regret, "regret").coverage, coverage, count, "coverage"); });
}

gw_status gw_regret_worst_case(const gw_regret* regret, double* attacker_reward, double* attacker_penalty,
                               size_t count, gw_error* error) {
  return guard(error, [&] {
    require_pointer(attacker_penalty, term::attacker_penalty);
    copy_out(required(regret, "regret").attacker_reward, attacker_reward, count, term::attacker_reward);
    copy_out(regret->attacker_penalty, attacker_penalty, count, term::attacker_penalty);
  });
}

double gw_regret_value(const gw_regret* regret) { return regret == nullptr ? unknown : regret->value; }

double gw_regret_lower_bound(const gw_regret* regret) {
  return regret == nullptr ? unknown : regret->lower_bound;
}

double gw_regret_upper_bound(const gw_regret* regret) {
  return regret == nullptr ? unknown : regret->upper_bound;
}

gw_outcome gw_regret_outcome(const gw_regret* regret) { return regret == nullptr ? 0 : regret->outcome; }

size_t gw_regret_warnings(const gw_regret* regret) { return regret == nullptr ? 0 : regret->warnings.size(); }

gw_status gw_regret_warning(const gw_regret* regret, size_t index, gw_error* warning, gw_error* error) {
  return guard(error, [&] { copy_out_warning(required(regret, "regret").warnings, index, warning); });
}
