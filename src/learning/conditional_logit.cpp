// Maximum likelihood for the conditional logit.
//
// The log-likelihood is concave, so Newton's method with a line search finds its maximum in about six passes
// over the rows, if there is just one. Terms that leave it flat are set aside first. Under separation it has
// no maximum and the steps never shrink, so only a fit that is slow to settle pays for that test.
#include "learning/conditional_logit.hpp"

#include <algorithm>
#include <cmath>

#include "learning/likelihood.hpp"
#include "learning/separation.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// A term repeats others if they leave less than this share of its variance.
constexpr double repeated_share = 1e-11;
// In utility. The step after one this small would be lost in rounding.
constexpr double settled_step = 1e-7;
constexpr int steps_before_doubt = 12;
// With fewer rounds, their scores are too few to estimate a variance from.
constexpr Index rounds_for_clusters = 50;

// The fit on the terms that can be identified, in the units of their contrasts.
class Problem {
 public:
  Problem(const Choices& choices, const Names& names, std::span<const Contrast> all, const Options& options,
          Work& work)
      : choices_(choices), names_(names), options_(options), work_(work), attacks_(sum(choices.round_attacks)) {
    for (const Contrast& contrast : all) terms_.emplace_back(contrast.values);
    const Likelihood start = likelihood(choices, terms_, Vector(all.size()), Scores::none, options);
    work.spend();
    kept_ = independent_vectors(start.information, repeated_share);

    terms_.clear();
    at_ = {start.value, {}, Matrix(kept_.size(), kept_.size()), {}};
    for (Index j = 0; j < kept_.size(); ++j) {
      terms_.emplace_back(all[kept_[j]].values);
      units_.push_back(all[kept_[j]].unit);
      ridge_.push_back(options.ridge * (start.information(kept_[j], kept_[j]) / attacks_));
      at_.gradient.push_back(start.gradient[kept_[j]]);
      for (Index k = 0; k < kept_.size(); ++k) at_.information(j, k) = start.information(kept_[j], kept_[k]);
      at_.information(j, j) += ridge_[j];
    }
    weights_.resize(kept_.size());
  }

  const std::vector<Index>& kept() const { return kept_; }

  // Whether it reached the maximum.
  bool maximise() {
    for (int iteration = 0; !work_.exhausted(); ++iteration) {
      if (iteration == steps_before_doubt) refuse_if_separated();
      const std::optional<Matrix> inverse = positive_definite_inverse(at_.information);
      if (!inverse) break;
      const Vector step = product(*inverse, at_.gradient);
      double length = 0;
      for (const double part : step) length += std::abs(part);
      const double promise = dot(step, at_.gradient);
      if (length <= settled_step || (has_maximum_ && promise <= 1e-22 * attacks_)) {
        add_multiple(weights_, 1, step, options_.kernel);
        return true;
      }
      if (!advance(step, promise)) break;
    }
    refuse_if_separated();
    return false;
  }

  void report(Estimate& estimate) {
    const Index rounds = choices_.rounds();
    const bool clustered = rounds >= std::max(rounds_for_clusters, 10 * kept_.size());
    const Likelihood last = penalised(weights_, clustered ? Scores::by_round : Scores::by_row);
    estimate.set_likelihood(last.value + penalty(weights_), kept_.size());
    for (Index j = 0; j < kept_.size(); ++j) {
      estimate.weights[kept_[j]] = weights_[j] / units_[j];
      if (!std::isfinite(estimate.weights[kept_[j]])) {
        fail(GW_ERROR_NOT_ESTIMABLE, names_[kept_[j]], "its values are so small that the weight overflows");
      }
    }
    const std::optional<Matrix> inverse = positive_definite_inverse(last.information);
    if (!inverse) return;
    fill(estimate.by_model, *inverse);
    // A fit with a weight for every free row leaves no residual to learn from.
    if (choices_.attacks.size() - rounds > kept_.size()) {
      fill(estimate.robust, product(product(*inverse, last.score_products), *inverse));
    }
  }

 private:
  double penalty(View weights) const {
    double total = 0;
    for (Index j = 0; j < weights.size(); ++j) total += ridge_[j] * weights[j] * weights[j] / 2;
    return total;
  }

  Likelihood penalised(View weights, Scores scores) {
    Likelihood result = likelihood(choices_, terms_, weights, scores, options_);
    work_.spend();
    result.value -= penalty(weights);
    for (Index j = 0; j < weights.size(); ++j) {
      result.gradient[j] -= ridge_[j] * weights[j];
      result.information(j, j) += ridge_[j];
    }
    return result;
  }

  // Takes the longest part of the step that gains and leaves a curvature to steer by.
  bool advance(View step, double promise) {
    const double noise = 1e-14 * (std::abs(at_.value) + attacks_);
    double share = 1;
    for (int cut = 0; cut < 100 && !work_.exhausted(); ++cut, share /= cut < 4 ? 2 : 8) {
      Vector weights = weights_;
      add_multiple(weights, share, step, options_.kernel);
      Likelihood there = penalised(weights, Scores::none);
      if (there.value >= at_.value + 1e-4 * share * promise - noise && positive_definite_inverse(there.information)) {
        weights_ = std::move(weights);
        at_ = std::move(there);
        return true;
      }
    }
    return false;
  }

  void refuse_if_separated() {
    if (has_maximum_) return;
    Names culprits;
    if (options_.ridge == 0) {
      for (const Index j : separating_terms(choices_, terms_)) culprits.push_back(names_[kept_[j]]);
    }
    has_maximum_ = culprits.empty();
    if (has_maximum_) return;
    fail(GW_ERROR_NOT_ESTIMABLE, culprits.front(),
         "no finite fit without the ridge option (try 1), because of separation: in every round, only the targets "
         "ranked first by {} are attacked",
         listed(culprits));
  }

  void fill(Uncertainty& uncertainty, const Matrix& covariance) const {
    for (Index j = 0; j < kept_.size(); ++j) {
      uncertainty.standard_errors[kept_[j]] = std::sqrt(std::max(covariance(j, j), 0.0)) / units_[j];
      for (Index k = 0; k <= j; ++k) {
        uncertainty.covariance(kept_[j], kept_[k]) = covariance(j, k) / units_[j] / units_[k];
        uncertainty.covariance(kept_[k], kept_[j]) = uncertainty.covariance(kept_[j], kept_[k]);
      }
    }
  }

  const Choices& choices_;
  const Names& names_;
  const Options& options_;
  Work& work_;
  double attacks_;

  std::vector<Index> kept_;
  std::vector<View> terms_;
  Vector units_;
  Vector ridge_;
  Vector weights_;
  Likelihood at_;
  bool has_maximum_ = false;
};

}  // namespace

Estimate fit_conditional_logit(const Choices& choices, const Names& names, std::span<const Contrast> terms,
                               const Options& options, Work& work) {
  Estimate estimate(terms.size());
  estimate.warnings = choices.warnings;
  Problem problem(choices, names, terms, options, work);
  for (Index j = 0; j < terms.size(); ++j) {
    if (std::binary_search(problem.kept().begin(), problem.kept().end(), j)) continue;
    estimate.warnings.push_back(notice(GW_WARNING_UNIDENTIFIED, names[j], "cannot be identified, as it {}; its weight is 0",
                                       terms[j].unit == 0 ? "is constant within every round" : "repeats earlier terms"));
  }
  if (!problem.kept().empty() && !problem.maximise()) {
    estimate.outcome = GW_OUTCOME_LIMIT;
    estimate.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {}, "the {} ran out before the fit converged",
                                       work.exhausted() ? "work limit" : "precision"));
  }
  problem.report(estimate);
  return estimate;
}

}  // namespace gw
