#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"

using namespace gw;
using namespace gw::api;

namespace {

const Estimate& estimate_of(const gw_fit* fit) { return required(fit, "fit").estimate; }

}  // namespace

gw_status gw_fit_qr(const gw_history* history, const gw_options* options, gw_fit** fit, gw_error* error) {
  return create(fit, "fit", error,
                [&] { return fit_qr(required(history, "history"), or_defaults(options)); });
}

gw_status gw_fit_suqr(const gw_history* history, size_t terms, const char* const* names,
                      const gw_options* options, gw_fit** fit, gw_error* error) {
  return create(fit, "fit", error, [&] {
    require_pointer(history, "history");
    check_size("terms", terms, limits::terms);
    return fit_suqr(*history, copy_in_names(names, terms, "names"), or_defaults(options));
  });
}

void gw_fit_destroy(gw_fit* fit) { delete fit; }

gw_status gw_fit_model(const gw_fit* fit, gw_model** model, gw_error* error) {
  return create(model, "model", error, [&] { return required(fit, "fit").model; });
}

double gw_fit_log_likelihood(const gw_fit* fit) {
  return fit == nullptr ? unknown : fit->estimate.log_likelihood;
}

double gw_fit_aic(const gw_fit* fit) { return fit == nullptr ? unknown : fit->estimate.aic; }

gw_outcome gw_fit_outcome(const gw_fit* fit) { return fit == nullptr ? 0 : fit->estimate.outcome; }

size_t gw_fit_warnings(const gw_fit* fit) { return fit == nullptr ? 0 : fit->estimate.warnings.size(); }

gw_status gw_fit_warning(const gw_fit* fit, size_t index, gw_error* warning, gw_error* error) {
  return guard(error, [&] { copy_out_warning(estimate_of(fit).warnings, index, warning); });
}

size_t gw_fit_terms(const gw_fit* fit) { return fit == nullptr ? 0 : fit->estimate.weights.size(); }

gw_status gw_fit_weights(const gw_fit* fit, double* weights, size_t count, gw_error* error) {
  return guard(error, [&] { copy_out(estimate_of(fit).weights, weights, count, "weights"); });
}

gw_status gw_fit_standard_errors(const gw_fit* fit, gw_variance variance, double* standard_errors,
                                 size_t count, gw_error* error) {
  return guard(error, [&] {
    copy_out(estimate_of(fit).uncertainty(variance).standard_errors, standard_errors, count,
             "standard_errors");
  });
}

gw_status gw_fit_covariance(const gw_fit* fit, gw_variance variance, double* covariance, size_t count,
                            gw_error* error) {
  return guard(error, [&] {
    copy_out(estimate_of(fit).uncertainty(variance).covariance.values(), covariance, count, "covariance");
  });
}

gw_status gw_fit_p_values(const gw_fit* fit, gw_variance variance, double* p_values, size_t count,
                          gw_error* error) {
  return guard(error,
               [&] { copy_out(gw::p_values(estimate_of(fit), variance), p_values, count, "p_values"); });
}

gw_status gw_fit_intervals(const gw_fit* fit, gw_variance variance, double confidence, double* lower,
                           double* upper, size_t count, gw_error* error) {
  return guard(error, [&] {
    const Intervals ends = intervals(estimate_of(fit), variance, confidence);
    require_pointer(upper, "upper");
    copy_out(ends.lower, lower, count, "lower");
    copy_out(ends.upper, upper, count, "upper");
  });
}
