// The HISTORY table, with the features that it takes from TARGETS.
#pragma once

#include "session.hpp"

namespace cli {

struct History {
  Owned<gw_history> handle;
  Index rounds = 0;
  double attacks = 0;
};

// What to read beside the terms.
struct Extras {
  bool payoffs = false;  // the coverage and the attacker's payoffs, where there are any
  bool caught = false;
  bool names = false;
};

// Each of `terms` comes from the history if it has that column, and else from --targets.
History read_history(Session& session, const Table& table, const Texts& terms, Extras extras);

Flags history_flags();
// Those that shape a fit of weighted terms.
Flags learning_flags();
Texts chosen_terms(const Arguments& arguments);

}  // namespace cli
