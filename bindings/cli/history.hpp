// The HISTORY table, with the features that it takes from TARGETS.
#pragma once

#include "session.hpp"

namespace cli {

struct History {
  Owned<gw_history> handle;
  Index rounds = 0;
  double attacks = 0;
};

// Each of `terms` comes from the history if it has that column, and else from --targets.
History read_history(Session& session, const Table& table, const Texts& terms);

}  // namespace cli
