#include "planners/restless/planner.hpp"

#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "api/sites.hpp"
#include "planners/extraction/planner.hpp"
#include "planners/restless/relaxation.hpp"

using namespace gw;
using namespace gw::api;

namespace {

const Planner& inside(const gw_planner* planner) { return *required(planner, "planner").value; }

template <class Kind>
Kind& as(const gw_planner* planner, std::string_view family) {
  auto* found = dynamic_cast<Kind*>(required(planner, "planner").value.get());
  if (found == nullptr) fail(GW_ERROR_UNSUPPORTED, "planner", "this call is for {} planners", family);
  return *found;
}

}  // namespace

gw_status gw_planner_create_restless(gw_method method, size_t sites, const gw_arm* const* arms,
                                     size_t patrols, double discount, const gw_options* options,
                                     gw_planner** planner, gw_error* error) {
  return create(planner, "planner", error, [&] {
    return std::make_unique<restless::Planner>(
        method, copy_in_sites(arms, sites, discount, or_defaults(options)), patrols, or_defaults(options));
  });
}

gw_status gw_planner_create_extraction(gw_method method, size_t sites, size_t levels, const double* penalty,
                                       const double* prior, double lambda, size_t horizon,
                                       const gw_options* options, gw_planner** planner, gw_error* error) {
  return create(planner, "planner", error, [&] {
    extraction::check_shape(sites, levels, horizon);
    check_memory(or_defaults(options), sites, 8 * real(levels + 5));
    Matrix priors = prior == nullptr ? Matrix(sites, levels, 1 / static_cast<double>(levels))
                                     : copy_in_matrix(prior, sites, levels, "prior");
    return std::make_unique<extraction::Planner>(
        method,
        extraction::Conservation(copy_in(penalty, sites, "penalty"), std::move(priors), lambda, horizon),
        or_defaults(options));
  });
}

gw_status gw_planner_clone(const gw_planner* planner, gw_planner** clone, gw_error* error) {
  return create(clone, "clone", error, [&] { return inside(planner).clone(); });
}

gw_status gw_planner_save(const gw_planner* planner, void* buffer, size_t capacity, size_t* size,
                          gw_error* error) {
  return guard(error, [&] {
    const Bytes bytes = inside(planner).save();
    copy_out_bytes(std::as_bytes(std::span(bytes)), buffer, capacity, size);
  });
}

gw_status gw_planner_load(const void* buffer, size_t size, gw_planner** planner, gw_error* error) {
  return create(planner, "planner", error, [&] {
    require_pointer(buffer, "buffer");
    return load_planner({static_cast<const std::uint8_t*>(buffer), size});
  });
}

void gw_planner_destroy(gw_planner* planner) { delete planner; }

gw_method gw_planner_method(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->method();
}

size_t gw_planner_sites(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->sites();
}

size_t gw_planner_patrols(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->patrols();
}

size_t gw_planner_horizon(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->horizon();
}

size_t gw_planner_rounds(const gw_planner* planner) {
  return planner == nullptr ? 0 : static_cast<size_t>(planner->value->round());
}

gw_status gw_planner_set_names(gw_planner* planner, const char* const* names, size_t count, gw_error* error) {
  return guard(error, [&] {
    check_length("names", count, inside(planner).sites());
    planner->value->set_names(copy_in_names(names, count, "names"));
  });
}

gw_status gw_planner_site_name(const gw_planner* planner, size_t site, char* buffer, size_t capacity,
                               size_t* size, gw_error* error) {
  return guard(error, [&] {
    if (inside(planner).names().empty()) fail(GW_ERROR_UNSUPPORTED, "planner", "its sites have no names");
    copy_out_name(planner->value->names(), "site", site, buffer, capacity, size);
  });
}

gw_status gw_planner_next(gw_planner* planner, const gw_options* options, size_t* sites, size_t count,
                          gw_error* error) {
  return guard(error, [&] {
    check_length("sites", count, inside(planner).patrols());
    if (count > 0) require_pointer(sites, "sites");
    planner->value->advise(or_defaults(options));
    copy_out(planner->value->advice().sites, sites, count, "sites");
  });
}

gw_status gw_planner_values(const gw_planner* planner, double* values, size_t count, gw_error* error) {
  return guard(error, [&] { copy_out(inside(planner).advice().values, values, count, "values"); });
}

gw_status gw_planner_observe(gw_planner* planner, const size_t* sites, const size_t* observations,
                             size_t count, gw_error* error) {
  return guard(error, [&] {
    if (count > inside(planner).sites())
      fail(GW_ERROR_WRONG_LENGTH, "sites", "{} patrols are more than the {} sites", count,
           planner->value->sites());
    if (count == 0) return planner->value->observe({}, {});
    const Borrowed patrolled(sites, count, "sites");
    planner->value->observe(patrolled.view, Borrowed(observations, count, "observations").view);
  });
}

size_t gw_planner_warnings(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->advice().warnings.size();
}

gw_status gw_planner_warning(const gw_planner* planner, size_t index, gw_error* warning, gw_error* error) {
  return guard(error, [&] { copy_out_warning(inside(planner).advice().warnings, index, warning); });
}

size_t gw_planner_grouped_warnings(const gw_planner* planner) {
  return planner == nullptr ? 0 : planner->value->advice().grouped_warnings();
}

gw_status gw_planner_grouped_warning(const gw_planner* planner, size_t index, gw_error* warning,
                                     gw_error* error) {
  return guard(error,
               [&] { copy_out_warning({inside(planner).advice().grouped_warning(index)}, 0, warning); });
}

gw_status gw_planner_simulate(const gw_planner* planner, size_t rounds, size_t runs,
                              const gw_options* options, double* mean, double* standard_error,
                              double* rewards, gw_error* error) {
  return guard(error, [&] {
    require_pointer(mean, "mean");
    require_pointer(standard_error, "standard_error");
    const Vector earned = inside(planner).simulate(rounds, runs, or_defaults(options));
    if (rewards != nullptr) copy_out(earned, rewards, runs, "rewards");
    const Mean result = mean_of(earned);
    store(mean, result.value);
    store(standard_error, result.standard_error);
  });
}

gw_status gw_planner_arm(const gw_planner* planner, size_t site, gw_arm** arm, gw_error* error) {
  return create(arm, "arm", error, [&] {
    const restless::Sites& sites = as<const restless::Planner>(planner, "restless").state();
    check_index("site", site, sites.count());
    return sites.site(site);
  });
}

gw_status gw_planner_tabulate(gw_planner* planner, double accuracy, const gw_options* options,
                              gw_error* error) {
  return guard(error,
               [&] { as<restless::Planner>(planner, "restless").tabulate(accuracy, or_defaults(options)); });
}

gw_status gw_planner_bound(const gw_planner* planner, size_t rounds, const gw_options* options, double* bound,
                           gw_error* error) {
  return guard(error, [&] {
    const auto& restless = as<const restless::Planner>(planner, "restless");
    require_pointer(bound, "bound");
    check_size("rounds", rounds, SIZE_MAX);
    store(bound, lagrangian_bound(restless.state(), restless.patrols(), rounds, or_defaults(options)));
  });
}

size_t gw_planner_levels(const gw_planner* planner) {
  const auto* found =
      planner == nullptr ? nullptr : dynamic_cast<const extraction::Planner*>(planner->value.get());
  return found == nullptr ? 0 : found->levels();
}

gw_status gw_planner_posterior(const gw_planner* planner, const gw_options* options, double* disagreement,
                               double* marginals, size_t count, gw_error* error) {
  return guard(error, [&] {
    const auto& found = as<const extraction::Planner>(planner, "extraction");
    check_length("marginals", count, found.sites() * found.levels());
    require_pointer(disagreement, "disagreement");
    require_pointer(marginals, "marginals");
    const extraction::Posterior posterior = found.posterior(or_defaults(options));
    copy_out(posterior.marginals.values(), marginals, count, "marginals");
    store(disagreement, posterior.disagreement);
  });
}
