#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "numerics/arrays.hpp"
#include "planners/distribution.hpp"
#include "planners/restless/envelope.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_arm_solve(const gw_arm* arm, double discount, double subsidy, const gw_options* options,
                       gw_policy** policy, gw_error* error) {
  return create(policy, "policy", error,
                [&] { return solve_arm(required(arm, "arm").arm, discount, subsidy, or_defaults(options)); });
}

void gw_policy_destroy(gw_policy* policy) { delete policy; }

size_t gw_policy_states(const gw_policy* policy) { return policy == nullptr ? 0 : policy->vectors.columns(); }

size_t gw_policy_vectors(const gw_policy* policy) { return policy == nullptr ? 0 : policy->vectors.rows(); }

size_t gw_policy_passive_vectors(const gw_policy* policy) {
  return policy == nullptr ? 0 : policy->passive_vectors;
}

double gw_policy_error_bound(const gw_policy* policy) {
  return policy == nullptr ? unknown : policy->error_bound;
}

gw_outcome gw_policy_outcome(const gw_policy* policy) { return policy == nullptr ? 0 : policy->outcome; }

gw_status gw_policy_alpha(const gw_policy* policy, double* alpha, size_t count, gw_error* error) {
  return guard(error, [&] { copy_out(required(policy, "policy").vectors.values(), alpha, count, "alpha"); });
}

gw_status gw_policy_evaluate(const gw_policy* policy, const double* belief, size_t count, double* value,
                             int32_t* patrols, gw_error* error) {
  return guard(error, [&] {
    check_length("belief", count, required(policy, "policy").vectors.columns());
    require_pointer(value, "value");
    require_pointer(patrols, "patrols");
    Vector shares = copy_in(belief, count, "belief");
    normalise("belief", shares);
    const Index best = restless::best_vector(policy->vectors, shares);
    store(value, dot(policy->vectors.row(best), shares));
    store(patrols, best >= policy->passive_vectors ? 1 : 0);
  });
}
