#include "solvers/commitment.hpp"

#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_commit(size_t leader_actions, size_t follower_actions, const double* leader,
                    const double* follower, const gw_options* options, double* strategy, size_t* response,
                    double* value, gw_error* error) {
  return guard(error, [&] {
    check_size("leader_actions", leader_actions, limits::actions);
    check_size("follower_actions", follower_actions, limits::actions);
    check_memory(or_defaults(options), leader_actions + follower_actions,
                 80 * real(std::min(leader_actions, follower_actions)) + 100);
    require_pointer(strategy, "strategy");
    require_pointer(response, "response");
    require_pointer(value, "value");
    const Matrix own = copy_in_matrix(leader, leader_actions, follower_actions, "leader");
    const Commitment best = solve_commitment(
        own, copy_in_matrix(follower, leader_actions, follower_actions, "follower"), or_defaults(options));
    copy_out(best.strategy, strategy, leader_actions, "strategy");
    store(response, best.response);
    store(value, best.value);
  });
}
