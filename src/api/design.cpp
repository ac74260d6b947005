#include "api/boundary.hpp"
#include "api/handles.hpp"

using namespace gw;
using namespace gw::api;

namespace {

Design design_for(const gw_game* game, const gw_model* guess, const Shape& shape, double utility_error,
                  double confidence, const gw_options* options) {
  return design_trials(required(game, "game"), guess == nullptr ? nullptr : &guess->value, shape,
                       utility_error, confidence, or_defaults(options));
}

}  // namespace

gw_status gw_design_polynomial(const gw_game* game, const gw_model* guess, size_t degree,
                               double utility_error, double confidence, const gw_options* options,
                               gw_design** design, gw_error* error) {
  return create(design, "design", error, [&] {
    return design_for(game, guess, polynomial_shape(degree), utility_error, confidence, options);
  });
}

gw_status gw_design_lipschitz(const gw_game* game, const gw_model* guess, double lipschitz,
                              double utility_error, double confidence, const gw_options* options,
                              gw_design** design, gw_error* error) {
  return create(design, "design", error, [&] {
    return design_for(game, guess, lipschitz_shape(lipschitz, utility_error), utility_error, confidence,
                      options);
  });
}

void gw_design_destroy(gw_design* design) { delete design; }

size_t gw_design_targets(const gw_design* design) {
  return design == nullptr ? 0 : design->coverage.columns();
}

size_t gw_design_strategies(const gw_design* design) {
  return design == nullptr ? 0 : design->coverage.rows();
}

gw_status gw_design_coverage(const gw_design* design, size_t strategy, double* coverage, size_t count,
                             gw_error* error) {
  return guard(error, [&] {
    check_index("strategy", strategy, required(design, "design").coverage.rows());
    copy_out(design->coverage.row(strategy), coverage, count, "coverage");
  });
}

double gw_design_attacks_needed(const gw_design* design) {
  return design == nullptr ? unknown : design->attacks_needed;
}

size_t gw_design_warnings(const gw_design* design) { return design == nullptr ? 0 : design->warnings.size(); }

gw_status gw_design_warning(const gw_design* design, size_t index, gw_error* warning, gw_error* error) {
  return guard(error, [&] { copy_out_warning(required(design, "design").warnings, index, warning); });
}
