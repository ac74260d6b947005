// All the teams' beats, and the targets that they reach between them.
#pragma once

#include "solvers/routes/beat.hpp"
#include "solvers/routes/dose.hpp"

namespace gw::routes {

// A target that some team can cover.
struct Reached {
  Index target;  // in the game
  DoseCurve curve;
  double most_dose;
  double most_coverage;
};

// A slot is a team together with one target that it can cover. The slots are numbered team by team. An
// exposure is a number for each slot: the amount that one patrol of the team is expected to give the target.
struct Problem {
  Problem(const Network& network, const Matching& matching, double other_bytes, const Options& options);

  Index teams() const { return beats.size(); }
  Index slots() const { return reached_at.size(); }
  template <class Values>
  Values part_of(Values slot_values, Index team) const {
    return slot_values.subspan(first_slot[team], first_slot[team + 1] - first_slot[team]);
  }

  // Whether every beat is listed.
  bool is_listed() const { return relaxed_tally == Tally::chance; }
  bool has_rough_sweeps() const;
  bool is_capped() const { return most_probability < 1; }

  Tally relaxed_tally = Tally::chance;
  double most_probability;
  Index fewest_routes;  // that a team needs to keep within that
  std::vector<Beat> beats;
  std::vector<Reached> reached;   // in the game's order
  std::vector<Index> first_slot;  // of each team, and then their number
  std::vector<Id> reached_at;     // for each slot
  double bytes = 0;               // an estimate of all that a solve takes, but for its routes
};

}  // namespace gw::routes
