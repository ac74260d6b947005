#include "learning/regression.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "learning/contrasts.hpp"
#include "learning/likelihood.hpp"
#include "numerics/arrays.hpp"

namespace gw {

Regression::Regression(const History& history, View attacks, const Names& names, const Options& options,
                       EffectsFit* effects)
    : history_(history),
      names_(names),
      options_(options),
      effects_(effects),
      choices_(history, attacks, options.threads),
      log_detection_(choices_.offset) {
  for (const auto& fixed : options.fixed_weights) {
    if (std::find(names.begin(), names.end(), fixed.first) == names.end())
      fail(GW_ERROR_UNKNOWN_NAME, fixed.first, "its weight is held, but it is not among the terms");
  }
  for (const std::string& name : names) {
    const Term term = choices_.term(history, name);
    const bool is_free = !options.fixed_weights.contains(name);
    columns_.push_back(term.values);
    positions_.push_back(is_free ? terms_.size() : no_position);
    if (!is_free) continue;
    terms_.push_back(term);
    free_names_.push_back(name);
  }
  renew_offset();
}

// Each term is measured from a row of the same round, so that one far from 0 loses no digits.
void Regression::renew_offset() {
  if (options_.fixed_weights.empty()) return;
  offset_ = log_detection_.empty() ? filled(choices_.attacks.size()) : copy_of(log_detection_);
  for (Index j = 0; j < names_.size(); ++j) {
    if (positions_[j] != no_position) continue;
    const double weight = options_.fixed_weights.at(names_[j]);
    for (Index round = 0; round < choices_.rounds(); ++round) {
      const double origin = columns_[j][choices_.reference[round]];
      for (Index i = choices_.starts[round]; i < choices_.starts[round + 1]; ++i) {
        offset_[i] += weight * (columns_[j][i] - origin);
        if (const bool within = std::abs(offset_[i]) <= limits::utility; !within)
          fail(GW_ERROR_INVALID_VALUE, names_[j], "a weight of {} gives utilities beyond {}", weight,
               limits::utility);
      }
    }
  }
  choices_.offset = offset_;
}

void Regression::weigh(Weighting weighting) {
  const auto varied =
      static_cast<Index>(std::find(names_.begin(), names_.end(), term::coverage) - names_.begin());
  if (odds_.empty()) {
    for (const double x : columns_[varied]) odds_.push_back(log_odds(x));
    weighted_.resize(odds_.size());
    columns_[varied] = weighted_;
  }
  weighting.apply(odds_, weighted_, options_.kernel);
  if (positions_[varied] == no_position) return renew_offset();
  terms_[positions_[varied]] = choices_.term(weighted_);
}

std::array<Vector, 2> Regression::weighting_slopes() const {
  std::array slopes{weighted_, weighted_};
  for (Index i = 0; i < odds_.size(); ++i) {
    slopes[0][i] *= 1 - weighted_[i];
    slopes[1][i] = slopes[0][i] > 0 ? slopes[0][i] * odds_[i] : 0;
  }
  return slopes;
}

double Regression::maximise(Work& work) {
  Maximum maximum = effects_ != nullptr
                        ? effects_->maximise(choices_, free_names_, terms_, weights, work)
                        : maximise_conditional_logit(choices_, free_names_, terms_, weights, options_, work);
  every_fit_reached &= maximum.reached;
  weights = std::move(maximum.weights);
  return maximum.value;
}

void Regression::choose_penalty(Work& work) {
  weights = effects_->choose_penalty(choices_, free_names_, terms_, weights, work);
}

std::vector<Term> Regression::terms_and(std::span<const Term> more) const {
  std::vector<Term> terms = terms_;
  terms.insert(terms.end(), more.begin(), more.end());
  return terms;
}

Estimate Regression::estimate(Work& work, const Names& more_names, std::span<const Term> more) {
  Names names = free_names_;
  names.insert(names.end(), more_names.begin(), more_names.end());
  const std::vector<Term> terms = terms_and(more);
  if (effects_ != nullptr) return effects_->estimate(choices_, names, terms, weights, work);
  return fit_conditional_logit(history_, choices_, names, terms, options_, work);
}

std::vector<Index> Regression::identified_among(std::span<const Term> more) const {
  const std::vector<Term> terms = terms_and(more);
  const Likelihood uniform = likelihood(choices_, terms, Vector(terms.size()), Scores::none, options_);
  std::vector<Index> identified;
  for (const Index j : identified_terms(choices_, terms, uniform.information).terms) {
    if (j >= terms_.size()) identified.push_back(j - terms_.size());
  }
  return identified;
}

double Regression::log_likelihood_with(const Vector& free_weights) const {
  return log_likelihood(choices_, terms_, free_weights, options_);
}

Vector Regression::all_weights(View free_weights) const {
  Vector all;
  for (Index j = 0; j < names_.size(); ++j)
    all.push_back(positions_[j] == no_position ? options_.fixed_weights.at(names_[j])
                                               : free_weights[positions_[j]]);
  return all;
}

}  // namespace gw
