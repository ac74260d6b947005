// Attackers learned from a history, and what all their fits share.
#pragma once

#include "base/options.hpp"
#include "games/history.hpp"
#include "learning/accuracy.hpp"
#include "learning/effort_scale.hpp"
#include "learning/estimate.hpp"
#include "learning/exposure.hpp"
#include "models/provenance.hpp"

namespace gw {

// Passes over the rows: the most by default, and about the usual number.
inline constexpr std::int64_t passes_for_a_fit = 1000;
inline constexpr double usual_passes_of_a_fit = 7;

struct Fit {
  Model model;
  Estimate estimate;
  std::optional<CurveAccuracy> accuracy{};
  Provenance provenance{};
  std::optional<ScaleProfile> scale_profile{};
};

Fit fit_qr(const History& history, const Options& options);

// Runs a fit that has no weighted terms on the history as the attacker lived it, and refuses the options that
// only such terms can follow.
Fit fit_without_terms(const History& history, const Options& options,
                      const std::function<Fit(const History&)>& fit);

// The covariance that a model remembers. Each parameter is the estimate's weight at some position, divided by
// a factor. One that was not estimated counts as known.
Provenance provenance_from(const Estimate& estimate, std::span<const Index> positions, View factors);
// Adds what the exposure knows to a fit's provenance and warnings.
void remember(const Exposure& exposure, Fit& fit);

// The attacker's expected payoff on each row, but for a constant in each round.
Vector expected_utilities(const History& history);
void warn_if_coverage_attracts(const WeightedTerms& terms, Warnings& warnings);

// Refuses a fit that would take too much memory, with this many copies of each term.
void check_room_to_fit(const History& history, Index terms, Index copies, const Options& options);

}  // namespace gw
