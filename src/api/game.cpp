#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_game_create(size_t targets, double resources, const double* attacker_reward,
                         const double* attacker_penalty, const double* defender_reward,
                         const double* defender_penalty, gw_game** game, gw_error* error) {
  return create(game, "game", error, [&] {
    check_size("targets", targets, limits::targets);
    if ((defender_reward == nullptr) != (defender_penalty == nullptr)) {
      fail(GW_ERROR_NULL_POINTER, defender_reward == nullptr ? term::defender_reward : term::defender_penalty,
           "the pointer is null; give both of the defender's payoffs, or neither for a zero-sum game");
    }
    return Game{resources, copy_in(attacker_reward, targets, term::attacker_reward),
                copy_in(attacker_penalty, targets, term::attacker_penalty),
                copy_in_optional(defender_reward, targets), copy_in_optional(defender_penalty, targets)};
  });
}

void gw_game_destroy(gw_game* game) { delete game; }

size_t gw_game_targets(const gw_game* game) { return game == nullptr ? 0 : game->targets(); }

gw_status gw_game_set_resources(gw_game* game, double resources, gw_error* error) {
  return guard(error, [&] { required(game, "game").set_resources(resources); });
}

gw_status gw_game_set_names(gw_game* game, const char* const* names, size_t count, gw_error* error) {
  return guard(error, [&] {
    check_length("names", count, required(game, "game").targets());
    game->set_names(copy_in_names(names, count, "names"));
  });
}

gw_status gw_game_set_coverage_limits(gw_game* game, const double* coverage_min, const double* coverage_max,
                                      size_t count, gw_error* error) {
  return guard(error, [&] {
    check_length(coverage_min == nullptr ? "coverage_max" : "coverage_min", count,
                 required(game, "game").targets());
    game->set_coverage_limits(copy_in_optional(coverage_min, count), copy_in_optional(coverage_max, count));
  });
}

gw_status gw_game_add_feature(gw_game* game, const char* name, const double* values, size_t count,
                              gw_error* error) {
  return guard(error, [&] {
    require_pointer(name, "name");
    check_length(name, count, required(game, "game").targets());
    game->add_feature(name, copy_in(values, count, "values"));
  });
}

gw_status gw_game_set_defender_table(gw_game* game, size_t points, const size_t* target,
                                     const double* coverage, const double* utility, gw_error* error) {
  return guard(error, [&] {
    require_pointer(game, "game");
    game->set_defender_table(copy_in_points(points, target, coverage, utility));
  });
}

gw_status gw_game_set_intervals(gw_game* game, const double* attacker_reward_min,
                                const double* attacker_reward_max, const double* attacker_penalty_min,
                                const double* attacker_penalty_max, size_t count, gw_error* error) {
  return guard(error, [&] {
    check_length("attacker_reward_min", count, required(game, "game").targets());
    game->set_intervals(copy_in(attacker_reward_min, count, "attacker_reward_min"),
                        copy_in(attacker_reward_max, count, "attacker_reward_max"),
                        copy_in(attacker_penalty_min, count, "attacker_penalty_min"),
                        copy_in(attacker_penalty_max, count, "attacker_penalty_max"));
  });
}
