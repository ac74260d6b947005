#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_patrol_fit_create(size_t sites, size_t rounds, const int32_t* observations, size_t states,
                               size_t levels, const double* reward, const gw_options* options,
                               gw_patrol_fit** fit, gw_error* error) {
  return create(fit, "fit", error, [&] {
    check_size("sites", sites, limits::sites);
    check_size("rounds", rounds, limits::rows / sites);
    restless::check_shape(states, levels);
    const Borrowed logs(observations, sites * rounds, "observations");
    return restless::fit_patrols(logs.view, rounds, states, copy_in(reward, levels, "reward"),
                                 or_defaults(options));
  });
}

void gw_patrol_fit_destroy(gw_patrol_fit* fit) { delete fit; }

size_t gw_patrol_fit_sites(const gw_patrol_fit* fit) { return fit == nullptr ? 0 : fit->sites.size(); }

gw_status gw_patrol_fit_arm(const gw_patrol_fit* fit, size_t site, gw_arm** arm, gw_error* error) {
  return create(arm, "arm", error, [&] {
    check_index("site", site, required(fit, "fit").sites.size());
    return fit->sites[site];
  });
}

gw_status gw_patrol_fit_initial(const gw_patrol_fit* fit, size_t site, double* initial, size_t count,
                                gw_error* error) {
  return guard(error, [&] {
    check_index("site", site, required(fit, "fit").sites.size());
    copy_out(fit->initial[site], initial, count, "initial");
  });
}

double gw_patrol_fit_log_likelihood(const gw_patrol_fit* fit) {
  return fit == nullptr ? unknown : fit->log_likelihood;
}

gw_outcome gw_patrol_fit_outcome(const gw_patrol_fit* fit) { return fit == nullptr ? 0 : fit->outcome; }

size_t gw_patrol_fit_warnings(const gw_patrol_fit* fit) { return fit == nullptr ? 0 : fit->warnings.size(); }

gw_status gw_patrol_fit_warning(const gw_patrol_fit* fit, size_t index, gw_error* warning, gw_error* error) {
  return guard(error, [&] { copy_out_warning(required(fit, "fit").warnings, index, warning); });
}
