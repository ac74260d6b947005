// Scores a model by its log-likelihood on rounds that were held out of its fit, at the cost of up to ten
// fits.
//
// An adaptive attacker must not be shown the future, so rounds are held out in order: the later half of those
// with attacks, in up to ten blocks, each predicted by a fit to all the rounds before it.
#include "learning/validation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/work.hpp"
#include "learning/likelihood.hpp"
#include "learning/prediction.hpp"
#include "learning/round_columns.hpp"
#include "learning/sharp.hpp"
#include "learning/term_fit.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

constexpr Index most_blocks = 10;
// Added to each target's past attacks, so that none is ruled out.
constexpr double added_attacks = 0.5;

using Learner = std::function<Fit(const History&, const Options&)>;

Fit fit_of(const History& history, gw_attacker attacker, const Names& terms, const Options& options) {
  switch (attacker) {
    case GW_ATTACKER_QR: return fit_qr(history, options);
    case GW_ATTACKER_SUQR: return fit_suqr(history, terms, options);
    case GW_ATTACKER_PSU: return fit_psu(history, terms, options);
    case GW_ATTACKER_SHARP: return fit_sharp(history, terms, options);
    default: fail(GW_ERROR_UNSUPPORTED, "attacker", "only QR, SUQR, PSU and SHARP can be scored");
  }
}

// A baseline is an attacker with no terms. All that there may be to fit is the effort scale of its detection.
Fit baseline_of(const History& history, gw_baseline baseline, Options options) {
  options.effects = GW_EFFECTS_NONE;
  options.fixed_weights.clear();
  options.fit_effort_scale &= options.found_by_patrols;
  Fit fit = fit_any_terms(history, {}, options);
  if (baseline == GW_BASELINE_UNIFORM) return fit;
  Vector& effects = std::get<Suqr>(fit.model).terms.effects.values;
  effects.resize(history.targets());
  for (Index row = 0; row < history.rows(); ++row) effects[history.target()[row]] += history.attacks()[row];
  for (double& effect : effects) effect = log(1 + effect / added_attacks);
  return fit;
}

std::vector<Index> rounds_with_attacks(const History& history) {
  const Choices choices(history);
  std::vector<Index> rounds;
  Index round = 0;
  for (const Index row : choices.reference) {
    while (history.round_start(round + 1) <= choices.history_row(row)) ++round;
    rounds.push_back(round);
  }
  return rounds;
}

// Targets that tie at the edge of the top tenth share its last places evenly.
double attacks_in_top_tenth(View utilities, View attacks) {
  Vector ranked(utilities.begin(), utilities.end());
  const auto edge = std::span(ranked).subspan(ranked.size() / 10).begin();
  std::nth_element(std::span(ranked).begin(), edge, std::span(ranked).end(), std::greater());
  double places = real(ranked.size()) / 10;
  double tied = 0;
  double above = 0;
  double at_edge = 0;
  for (Index i = 0; i < utilities.size(); ++i) {
    if (utilities[i] > *edge) {
      --places;
      above += attacks[i];
    } else if (utilities[i] == *edge) {
      ++tied;
      at_edge += attacks[i];
    }
  }
  return above + at_edge * places / tied;
}

// `first_row` is where the held-out rounds start in the whole history.
void add_block(const History& held, Index first_row, View utilities, const Options& options, Score& score) {
  Choices choices(held);
  const View kept = choices.select(utilities);
  score.log_likelihood += log_likelihood(choices, std::vector{choices.term(kept)}, Vector{1}, options);
  score.attacks += choices.total_attacks;
  for (Index round = 0; round < choices.rounds(); ++round) {
    const Index first = choices.starts[round];
    const View own = kept.subspan(first, choices.starts[round + 1] - first);
    const View attacks = choices.attacks.subspan(first, own.size());
    score.in_top_tenth += attacks_in_top_tenth(own, attacks);

    Vector seen(own.begin(), own.end());
    if (!choices.offset.empty())
      add_multiple(seen, 1, choices.offset.subspan(first, own.size()), options.kernel);
    Vector weights = seen;
    const double top = largest(seen);
    exp_each(weights, top, options.kernel);
    const double log_total = log(sum(weights));
    for (Index i = 0; i < own.size(); ++i) {
      if (attacks[i] == 0) continue;
      score.rows.push_back(first_row + choices.history_row(first + i));
      score.counts.push_back(attacks[i]);
      score.log_probabilities.push_back(seen[i] - top - log_total);
    }
  }
}

Score held_out(const History& history, Index terms, const Learner& learn, const Options& whole) {
  check_room_to_fit(history, terms + history.columns().names().size(), 2, whole);
  Options options = whole;
  options.clustered = false;
  // Every candidate is scored on the same rows, so the lag holds even for one that ignores coverage.
  PatrolReading reading(options, true);
  std::optional<Exposure> exposure;
  // The history is converted again only for a new scale, as when each block's fit finds its own.
  const auto lived_at = [&](double scale) -> const History& {
    if (std::isnan(scale)) scale = 1;  // which then only tells effort from none
    if (!exposure || (scale != reading.effort_scale && !history.effort().empty())) {
      reading.effort_scale = scale;
      exposure.emplace(history, reading);
    }
    return exposure->history();
  };
  std::vector<Index> rounds = rounds_with_attacks(lived_at(unknown));
  if (rounds.size() < 2)
    fail(GW_ERROR_NOT_ESTIMABLE, "round", "holding rounds out needs two or more with attacks");
  const Index later = rounds.size() / 2;
  const Index blocks = std::min(later, most_blocks);
  rounds.push_back(history.rounds());
  const auto start = [&](Index block) { return rounds[rounds.size() - 1 - later + later * block / blocks]; };
  const auto share = [&](Index block) { return static_cast<double>(block) / static_cast<double>(blocks); };

  Score score;
  Index unfinished = 0;
  for (Index block = 0; block < blocks; ++block) {
    if (options.fit_effort_scale) exposure.reset();  // to make room for the search
    const Fit fit =
        learn(history.rounds_between(0, start(block)), Part(options, share(block), share(block + 1)).options);
    unfinished += fit.estimate.outcome == GW_OUTCOME_LIMIT ? 1 : 0;
    const History held = lived_at(fit.provenance.effort_scale).rounds_between(start(block), start(block + 1));
    add_block(held, history.round_start(start(block)),
              row_utilities(held, fit.model, Part(options, share(block + 1), share(block + 1)).options),
              options, score);
  }
  if (unfinished > 0) {
    score.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {},
                                    "{} of the {} fits behind this score did not converge", unfinished,
                                    blocks));
  }
  return score;
}

}  // namespace

Score validate(const History& history, gw_attacker attacker, const Names& terms, const Options& options) {
  const auto learn = [&](const History& past, const Options& part) {
    return fit_of(past, attacker, terms, part);
  };
  return held_out(history, terms.size(), learn, options);
}

Score validate_baseline(const History& history, gw_baseline baseline, const Options& options) {
  if (baseline != GW_BASELINE_UNIFORM && baseline != GW_BASELINE_PAST_ATTACKS)
    fail(GW_ERROR_INVALID_VALUE, "baseline", "{} is not one of the GW_BASELINE constants", baseline);
  const auto learn = [&](const History& past, const Options& part) {
    return baseline_of(past, baseline, part);
  };
  return held_out(history, 0, learn, options);
}

ScoreGain gain_of(const Score& score, const Score& other) {
  if (score.rows != other.rows || score.counts != other.counts) {
    fail(GW_ERROR_INVALID_VALUE, "other",
         "it scores other attacks; use the same history, and the same lag and detection");
  }
  const double mean = (score.log_likelihood - other.log_likelihood) / score.attacks;
  double squares = 0;
  for (Index i = 0; i < score.counts.size(); ++i) {
    const double deviation = score.log_probabilities[i] - other.log_probabilities[i] - mean;
    squares += score.counts[i] * deviation * deviation;
  }
  return {mean, score.attacks > 1 ? std::sqrt(squares / (score.attacks - 1) / score.attacks) : unknown};
}

}  // namespace gw
