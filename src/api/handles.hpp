// What is behind each opaque handle.
#pragma once

#include "base/options.hpp"
#include "games/game.hpp"
#include "games/history.hpp"
#include "gamewarden.h"
#include "learning/design.hpp"
#include "learning/fit.hpp"
#include "models/model.hpp"
#include "solvers/plan.hpp"
#include "solvers/regret.hpp"
#include "solvers/roster.hpp"

struct gw_options : gw::Options {};
struct gw_game : gw::Game {};
struct gw_plan : gw::Plan {};
struct gw_history : gw::History {};
struct gw_fit : gw::Fit {};
struct gw_design : gw::Design {};
struct gw_regret : gw::Regret {};
struct gw_roster : gw::Roster {};
struct gw_model {
  gw::Model value;
};

namespace gw::api {

inline Options or_defaults(const gw_options* options) {
  return options == nullptr ? Options() : Options(*options);
}

}  // namespace gw::api
