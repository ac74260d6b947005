#include "learning/effects_fit.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "learning/contrasts.hpp"
#include "learning/effects_errors.hpp"
#include "learning/hot_spots.hpp"
#include "learning/likelihood.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// In utility. The step after one this small would be lost in rounding.
constexpr double settled_with_effects = 1e-6;
// A term is taken up by free effects if they leave less than this share of its information.
constexpr double left_by_effects = 1e-9;
// A penalty that moves less than this, in logarithms, leaves the full fit near enough to have chosen it.
constexpr double settled_penalty = 1;
constexpr int most_penalty_searches = 4;
// A target that was never attacked is reported this far below the lowest other, and draws no attacks to speak
// of.
constexpr double below_the_attacked = 30;

// The history's targets, if there is room for them.
Index checked_targets(const History& history, bool smoothed, const Options& options) {
  const Index targets = history.targets();
  check_memory(options, targets, smoothed ? bytes_of_a_smoothed_target : bytes_of_an_unsmoothed_target);
  return targets;
}

// Those of a fit's terms that free effects leave something to explain.
std::vector<Index> left_by_free_effects(EffectsLogit& fit, View ridge) {
  fit.follow_weights();
  Matrix left = fit.information();
  for (Index j = 0; j < left.rows(); ++j) {
    left(j, j) -= ridge[j];
    if (left(j, j) <= left_by_effects * fit.point().information(j, j)) left(j, j) = 0;
  }
  return independent_vectors(left, left_by_effects);
}

// Attacks compare only the targets of one round. Free effects of groups that no chain of rounds joins can
// therefore be shifted against each other at no cost.
void warn_of_separate_groups(const Choices& choices, std::span<const Index> target, View attacks_by_target,
                             Warnings& warnings) {
  std::vector<Index> leader(attacks_by_target.size());
  std::iota(leader.begin(), leader.end(), Index{0});
  const auto group_of = [&](Index t) {
    while (leader[t] != t) t = leader[t] = leader[leader[t]];
    return t;
  };
  auto groups =
      std::count_if(attacks_by_target.begin(), attacks_by_target.end(), [](double y) { return y > 0; });
  for (Index round = 0; round < choices.rounds() && groups > 1; ++round) {
    const Index group = group_of(target[choices.reference[round]]);
    for (Index row = choices.starts[round]; row < choices.starts[round + 1]; ++row) {
      if (attacks_by_target[target[row]] == 0) continue;
      if (std::exchange(leader[group_of(target[row])], group) != group) --groups;
    }
  }
  if (groups < 2) return;
  warnings.push_back(
      notice(GW_WARNING_UNIDENTIFIED, "effects",
             "the attacked targets fall into {} groups that never share a round, so free effects "
             "cannot say which group draws more attacks; use longer rounds before you plan",
             groups));
}

}  // namespace

struct EffectsFit::Solved {
  std::vector<Index> kept;
  std::vector<Index> taken_up;  // by free effects
  std::unique_ptr<EffectsLogit> fit{};
  Vector weights{};  // on all the terms, in their own units
  bool reached = false;
};

EffectsFit::EffectsFit(const History& history, const Options& options)
    : history_(history),
      options_(options),
      coordinates_(options.effects == GW_EFFECTS_HOT_SPOTS ? history.coordinates() : Coordinates()),
      precision_(checked_targets(history, !coordinates_.x.empty(), options), coordinates_, options.threads) {
  if (options.effects == GW_EFFECTS_HOT_SPOTS) precision_.penalty = first_penalty(precision_);
}

EffectsFit::Solved EffectsFit::solve(const Choices& choices, const Names& names, std::span<const Term> terms,
                                     View guess, Work& work) {
  target_ = history_.target();
  if (choices.attacks.size() < history_.rows()) {
    kept_targets_.resize(choices.attacks.size());
    for (Index row = 0; row < kept_targets_.size(); ++row)
      kept_targets_[row] = target_[choices.history_row(row)];
    target_ = kept_targets_;
  }
  const Matrix plain = likelihood(choices, terms, Vector(terms.size()), Scores::none, options_).information;
  Solved solved{identified_terms(choices, terms, plain).terms, {}};

  Vector ridge;
  const auto start = [&] {
    std::vector<Term> kept_terms;
    Vector weights;
    WeightPrior prior(solved.kept.size());
    ridge.clear();
    for (const Index j : solved.kept) {
      ridge.push_back(options_.ridge * plain(j, j) / choices.total_attacks);
      prior.precision(weights.size(), weights.size()) = ridge.back();
      kept_terms.push_back(terms[j]);
      weights.push_back(j < guess.size() ? guess[j] / terms[j].scale : 0);
    }
    solved.fit.reset();
    solved.fit = std::make_unique<EffectsLogit>(choices, target_, std::move(kept_terms), std::move(prior),
                                                precision_, options_.kernel, work);
    solved.fit->start_from(std::move(weights), values_);
  };
  start();
  if (is_free()) {
    std::vector<Index> left;
    for (const Index j : left_by_free_effects(*solved.fit, ridge)) left.push_back(solved.kept[j]);
    std::set_difference(solved.kept.begin(), solved.kept.end(), left.begin(), left.end(),
                        std::back_inserter(solved.taken_up));
    solved.kept = std::move(left);
    if (!solved.taken_up.empty()) start();
  }

  solved.reached = solved.fit->maximise(settled_with_effects);
  if (!solved.reached && options_.ridge == 0) {
    Names kept_names;
    for (const Index j : solved.kept) kept_names.push_back(names[j]);
    refuse_separation(choices, kept_names, solved.fit->terms());
  }
  values_ = solved.fit->point().effects;
  solved.weights.resize(terms.size());
  for (Index j = 0; j < solved.kept.size(); ++j)
    solved.weights[solved.kept[j]] = solved.fit->point().weights[j] * terms[solved.kept[j]].scale;
  return solved;
}

Maximum EffectsFit::maximise(const Choices& choices, const Names& names, std::span<const Term> terms,
                             View guess, Work& work) {
  Solved solved = solve(choices, names, terms, guess, work);
  return {std::move(solved.weights), solved.fit->point().value, solved.reached};
}

Vector EffectsFit::choose_penalty(const Choices& choices, const Names& names, std::span<const Term> terms,
                                  View guess, Work& work) {
  Vector weights = copy_of(guess);
  for (int search = 0; search < most_penalty_searches && !work.exhausted(); ++search) {
    const Solved solved = solve(choices, names, terms, weights, work);
    weights = solved.weights;
    if (gw::choose_penalty(*solved.fit, precision_, options_.kernel, work) < settled_penalty) break;
  }
  return weights;
}

Estimate EffectsFit::estimate(const Choices& choices, const Names& names, std::span<const Term> terms,
                              View guess, Work& work) {
  const Solved solved = solve(choices, names, terms, guess, work);
  const EffectsLogit& fit = *solved.fit;
  Estimate estimate(terms.size());
  estimate.weights = solved.weights;
  estimate.warnings = choices.warnings;
  for (Index j = 0; j < terms.size(); ++j) {
    if (std::binary_search(solved.taken_up.begin(), solved.taken_up.end(), j)) {
      estimate.warnings.push_back(
          notice(GW_WARNING_UNIDENTIFIED, names[j],
                 "cannot be told from the targets' free effects, as it does not change "
                 "within targets in a way of its own; its weight is 0"));
    } else if (!std::binary_search(solved.kept.begin(), solved.kept.end(), j)) {
      estimate.warnings.push_back(unidentified(names[j], terms[j]));
    }
  }
  if (!solved.reached) {
    estimate.outcome = GW_OUTCOME_LIMIT;
    estimate.warnings.push_back(notice(
        GW_WARNING_STOPPED_EARLY, {}, "the {} ran out before the fit converged{}",
        work.exhausted() ? "work limit" : "precision",
        is_free() && !work.exhausted() ? "; some free effects may grow without end, which hot spots never do"
                                       : ""));
  }
  add_effects_errors(fit, choices, target_, precision_, solved.kept, names, terms, options_, estimate);

  expected_ = fit.point().totals;
  shifts_ = Matrix(terms.size(), expected_.size());
  for (Index j = 0; j < solved.kept.size(); ++j)
    add_multiple(shifts_.row(solved.kept[j]), 1 / terms[solved.kept[j]].scale, fit.shifts().row(j),
                 options_.kernel);

  if (is_free()) warn_of_separate_groups(choices, target_, fit.attacks_by_target(), estimate.warnings);
  const auto unattacked = std::count(values_.begin(), values_.end(), never_attacked);
  if (unattacked > 0) {
    estimate.warnings.push_back(
        notice(GW_WARNING_TOO_FEW_ATTACKS, "effects",
               "{} of the targets were never attacked, so free effects take it that they "
               "never will be; hot spots are safer to plan with",
               unattacked));
  }
  const auto attacked =
      std::count_if(expected_.begin(), expected_.end(), [](double count) { return count > 0; });
  estimate.set_likelihood(fit.point().log_likelihood, solved.kept.size());
  estimate.aic +=
      2 * (is_free() ? static_cast<double>(attacked - 1) : effective_effects(precision_, expected_));
  return estimate;
}

// Free effects are measured from their mean, so that a target without one counts as an average place.
Effects EffectsFit::effects() const {
  Effects effects{history_.names(), values_};
  Vector seen;
  for (Index t = 0; t < values_.size(); ++t) {
    if (expected_[t] > 0) {
      seen.push_back(values_[t]);
    } else if (values_[t] != never_attacked && precision_.is_isolated(t)) {
      effects.values[t] = unknown;
    }
  }
  if (!is_free()) return effects;
  const double mean = sum(seen) / real(seen.size());
  const double floor = range_of(seen).lowest - below_the_attacked;
  for (double& value : effects.values) {
    if (!std::isnan(value)) value = std::max(value, floor) - mean;
  }
  return effects;
}

EffectUncertainty EffectsFit::uncertainty() const {
  return {precision_.penalty, coordinates_, expected_, shifts_};
}

}  // namespace gw
