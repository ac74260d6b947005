// Maximum likelihood for the conditional logit (McFadden, 1974).
//
// With y a row's attacks and X its terms, the weights w maximise the sum over rows of y log p, where p is the
// softmax of X w + offset within the row's round. That is concave, so Newton's method finds its maximum in
// about six passes over the rows, if there is just one. A pass is O(rows * terms^2). A step that fails is
// damped (Levenberg) and not merely shortened, since lopsided counts can land it where the likelihood has no
// curvature in some direction.
//
// Terms that leave the likelihood flat are set aside first. Under separation it has no maximum and the steps
// never shrink, so only a fit that is slow to settle pays for that test.
//
// A fit has converged when Newton's step moves no row's utility, which proves that the maximum is that near.
// A small gain proves nothing: a row with one huge number can hold every step back while it gains nothing. A
// fit that does not settle in this way goes on in wide_logit.cpp.
#include "learning/conditional_logit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "learning/clusters.hpp"
#include "learning/contrasts.hpp"
#include "learning/likelihood.hpp"
#include "learning/sample.hpp"
#include "learning/separation.hpp"
#include "learning/wide_logit.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// Where the other terms leave less than this share of one's information, rounding decides the step.
constexpr double resolved_share = 1e-13;
// In utility. The step after one this small would be lost in rounding.
constexpr double settled_step = 1e-7;
// A large history reports its errors from the pass before a step this small, which changes their sixth digit.
constexpr double settled_scored_step = 3e-6;
// A step this short is likely to be the last but one, so the pass after it gathers what the errors need.
constexpr double nearly_settled_step = 0.005;
// Damping below the first of these is lost in rounding, and above the second it leaves no step.
constexpr double least_damping = 1e-16;
constexpr double most_damping = 1e20;
// A step must gain this share of what its slope promises (Armijo's condition).
constexpr double least_gain_share = 1e-4;
// The share of the log-likelihood's size that rounding may hide.
constexpr double likelihood_noise = 1e-13;
constexpr int steps_before_separation_test = 12;
constexpr int most_plain_steps = 50;
// Relative to an attacked row.
constexpr double hopeless_utility = -700;

// The fit on the terms that can be identified, in the units of their contrasts. `clusters` is null if no
// errors will be reported.
class Problem {
 public:
  Problem(const Choices& choices, const Names& names, std::span<const Term> all, View guess,
          const TargetClusters* clusters, const Options& options, Work& work)
      : choices_(choices),
        names_(names),
        clusters_(clusters),
        options_(options),
        work_(work),
        attacks_(choices.total_attacks) {
    if (guess.empty() && start_from_sample(all)) return;
    const Likelihood start = likelihood(choices, all, Vector(all.size()), Scores::none, options);
    work.spend();
    Identified identified = identified_terms(choices, all, start.information, guess);
    hidden_ = identified.hidden;
    keep(all, std::move(identified.terms), start.information, 1);

    at_ = {start.value, {}, Matrix(kept_.size(), kept_.size()), {}};
    for (Index j = 0; j < kept_.size(); ++j) {
      at_.gradient.push_back(start.gradient[kept_[j]]);
      for (Index k = 0; k < kept_.size(); ++k) at_.information(j, k) = start.information(kept_[j], kept_[k]);
      at_.information(j, j) += ridge_[j];
    }
    if (guess.empty()) return;
    Vector step;
    for (Index j = 0; j < kept_.size(); ++j) step.push_back(guess[kept_[j]] / terms_[j].scale);
    if (length_of_step(step) < 1e6) advance(step, false);
  }

  const std::vector<Index>& kept() const { return kept_; }
  double value() const { return wide_ ? wide_->value : at_.value; }
  // Whether, as far as doubles can tell, no other weights do as well.
  bool unique() const { return !wide_ || wide_->unique; }

  // On all the terms, in their own units.
  Vector weights() const {
    Vector all(names_.size());
    for (Index j = 0; j < kept_.size(); ++j) {
      all[kept_[j]] = wide_ ? wide_->weights[j] : weights_[j] * terms_[j].scale;
      if (!std::isfinite(all[kept_[j]])) {
        fail(GW_ERROR_NOT_ESTIMABLE, names_[kept_[j]], "its values are so small that the weight overflows");
      }
    }
    return all;
  }

  // Whether it reached the maximum.
  bool maximise() {
    if (!hidden_ && take_plain_steps()) return true;
    refuse_if_separated();
    if (work_.exhausted()) return false;
    wide_ = maximise_wide_logit(choices_, terms_, weights_, ridge_, scores(), options_.kernel, work_);
    return wide_->reached;
  }

  // Returns the last pass, or an empty one if the fit ended in wide_logit.cpp.
  Likelihood report(Estimate& estimate) {
    estimate.weights = weights();
    if (wide_) {
      estimate.set_likelihood(wide_->log_likelihood, kept_.size());
      fill(estimate, wide_->information, wide_->score_products);
      return {};
    }
    Likelihood last = scored_ ? std::move(at_) : penalised(weights_, true);
    estimate.set_likelihood(last.value + penalty(weights_), kept_.size());
    fill(estimate, last.information, last.score_products);
    return last;
  }

 private:
  // Whether they reached the maximum.
  bool take_plain_steps() {
    double damping = 0;
    for (int iteration = 0; iteration < most_plain_steps && !work_.exhausted() && damping < most_damping;
         ++iteration) {
      if (iteration == steps_before_separation_test) refuse_if_separated();
      const std::optional<Vector> step = damped_step(damping);
      const double length = step ? length_of_step(*step) : 30;
      if (step && damping == 0 && length <= (scored_ ? settled_scored_step : settled_step)) {
        add_multiple(weights_, 1, *step, options_.kernel);
        at_.value += dot(*step, at_.gradient) / 2;
        return independent_vectors(at_.information, resolved_share).size() == kept_.size();
      }
      if (step && advance(*step, sampled_ && length < nearly_settled_step)) {
        damping = damping < least_damping || length <= settled_step ? 0 : damping / 10;
      } else {
        damping = std::max({4 * damping, damping_for(length / 2), least_damping});
      }
    }
    return false;
  }

  Scores scores() const { return robust_scores(choices_, kept_.size()); }

  // The information is that at weights of 0, and `factor` times it is that of all the rows.
  void keep(std::span<const Term> all, std::vector<Index> kept, const Matrix& information, double factor) {
    kept_ = std::move(kept);
    weights_ = Vector(kept_.size());
    terms_.clear();
    first_information_.clear();
    ridge_.clear();
    for (const Index j : kept_) {
      terms_.push_back(all[j]);
      first_information_.push_back(factor * information(j, j));
      ridge_.push_back(options_.ridge * (first_information_.back() / attacks_));
    }
  }

  // Takes the first step from a sample's fit, which saves half the passes. If that step fails, as when the
  // sample's weights give a huge number a huge utility, weights of 0 are the better start.
  bool start_from_sample(std::span<const Term> all) {
    std::optional<SampleFit> sample =
        options_.ridge > 0 ? std::nullopt : fit_to_sample(choices_, all, options_);
    if (!sample) return false;
    std::vector<Index> every(all.size());
    std::iota(every.begin(), every.end(), Index{0});
    keep(all, std::move(every), sample->information, attacks_ / sample->attacks);
    weights_ = std::move(sample->weights);
    at_ = penalised(weights_, false);
    const std::optional<Vector> step = damped_step(0);
    sampled_ = step && !work_.exhausted() && advance(*step, length_of_step(*step) < nearly_settled_step);
    return sampled_ || work_.exhausted();
  }

  double penalty(View weights) const {
    double total = 0;
    for (Index j = 0; j < weights.size(); ++j) total += ridge_[j] * weights[j] * weights[j] / 2;
    return total;
  }

  Likelihood penalised(View weights, bool for_errors) {
    Likelihood result =
        for_errors && clusters_ != nullptr
            ? likelihood(choices_, terms_, weights, scores(), options_, clusters_->first_batch(kept_.size()))
            : likelihood(choices_, terms_, weights, Scores::none, options_);
    work_.spend();
    result.value -= penalty(weights);
    for (Index j = 0; j < weights.size(); ++j) {
      result.gradient[j] -= ridge_[j] * weights[j];
      result.information(j, j) += ridge_[j];
    }
    return result;
  }

  // Newton's step, with a multiple of the information at weights of 0 added to the diagonal.
  std::optional<Vector> damped_step(double damping) const {
    Matrix information = at_.information;
    for (Index j = 0; j < kept_.size(); ++j) information(j, j) += damping * first_information_[j];
    const std::optional<Matrix> inverse = positive_definite_inverse(information);
    return inverse ? std::optional(product(*inverse, at_.gradient)) : std::nullopt;
  }

  // About the damping that keeps a step this short, however flat the likelihood.
  double damping_for(double length) const {
    double pull = 0;
    for (Index j = 0; j < kept_.size(); ++j) pull += std::abs(at_.gradient[j]) / first_information_[j];
    return length > 0 ? pull / length : 0;
  }

  // Takes the step if it gains.
  bool advance(View step, bool for_errors) {
    Vector weights = weights_;
    add_multiple(weights, 1, step, options_.kernel);
    at_.by_target = {};  // to make room
    Likelihood there = penalised(weights, for_errors);
    const double noise = likelihood_noise * (std::abs(at_.value) + attacks_);
    const bool gains = there.value >= at_.value + least_gain_share * dot(step, at_.gradient) - noise;
    if (gains) {
      weights_ = std::move(weights);
      at_ = std::move(there);
      scored_ = for_errors;
    }
    return gains;
  }

  void refuse_if_separated() {
    if (std::exchange(tested_for_separation_, true)) return;
    if (options_.ridge > 0) return;
    Names kept_names;
    for (const Index j : kept_) kept_names.push_back(names_[j]);
    refuse_separation(choices_, kept_names, terms_);
  }

  // Rows that neither have attacks nor expect any. Only a fit that was slow to settle has them.
  Index rows_ruled_out(View weights) const {
    Index count = 0;
    for (Index round = 0; round < choices_.rounds() && tested_for_separation_; ++round) {
      for (Index i = choices_.starts[round]; i < choices_.starts[round + 1]; ++i) {
        double utility = 0;
        for (Index j = 0; j < kept_.size(); ++j)
          utility += weights[kept_[j]] * (terms_[j].values[i] - terms_[j].values[choices_.reference[round]]);
        count += choices_.attacks[i] == 0 && utility < hopeless_utility ? 1 : 0;
      }
    }
    return count;
  }

  void fill(Estimate& estimate, const Matrix& information, const Matrix& score_products) const {
    const std::optional<Matrix> inverse = positive_definite_inverse(information);
    if (!inverse || !unique()) return;
    fill(estimate.by_model, *inverse);
    // A fit with a weight for every free row leaves no residual to learn from.
    estimate.free_rows = choices_.attacks.size() - rows_ruled_out(estimate.weights) - choices_.rounds();
    if (estimate.free_rows > kept_.size())
      fill(estimate.robust, product(product(*inverse, score_products), *inverse));
  }

  void fill(Uncertainty& uncertainty, Matrix covariance) const {
    if (wide_) covariance = product(product(wide_->directions, covariance), transposed(wide_->directions));
    Vector units;
    for (const Term& term : terms_) units.push_back(term.scale);
    uncertainty.fill(kept_, wide_ ? wide_->units : units, covariance, 1);
  }

  const Choices& choices_;
  const Names& names_;
  const TargetClusters* clusters_;
  const Options& options_;
  Work& work_;
  double attacks_;

  std::vector<Index> kept_;
  std::vector<Term> terms_;
  Vector ridge_;
  Vector first_information_;
  Vector weights_;
  Likelihood at_;
  std::optional<WideMaximum> wide_;  // replaces weights_ and at_
  bool hidden_ = false;              // whether sums over the rows lose a term
  bool tested_for_separation_ = false;
  bool sampled_ = false;
  bool scored_ = false;  // whether at_ has its score products
};

}  // namespace

void refuse_separation(const Choices& choices, const Names& names, std::span<const Term> terms) {
  if (terms.empty()) return;
  Names culprits;
  for (const Index j : separating_terms(choices, terms)) culprits.push_back(names[j]);
  if (culprits.empty()) return;
  fail(GW_ERROR_NOT_ESTIMABLE, culprits.front(),
       "no finite fit without the ridge option (try 1), because of separation: in every round, only the "
       "targets ranked first by {} are attacked",
       listed(culprits));
}

Notice unidentified(const std::string& name, const Term& term) {
  return notice(GW_WARNING_UNIDENTIFIED, name, "cannot be identified, as it {}; its weight is 0",
                term.scale == 0 ? "is constant within every round" : "repeats earlier terms");
}

Estimate fit_conditional_logit(const History& history, const Choices& choices, const Names& names,
                               std::span<const Term> terms, const Options& options, Work& work) {
  Estimate estimate(terms.size());
  estimate.warnings = choices.warnings;
  const TargetClusters clusters(history, choices, options);
  Problem problem(choices, names, terms, {}, &clusters, options, work);
  for (Index j = 0; j < terms.size(); ++j) {
    if (std::binary_search(problem.kept().begin(), problem.kept().end(), j)) continue;
    estimate.warnings.push_back(unidentified(names[j], terms[j]));
  }
  if (!problem.kept().empty() && !(problem.maximise() && problem.unique())) {
    estimate.outcome = GW_OUTCOME_LIMIT;
    estimate.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {},
                                       "the {} ran out before the fit converged",
                                       work.exhausted() ? "work limit" : "precision"));
  }
  clusters.add_errors(names, terms, problem.report(estimate), estimate);
  return estimate;
}

Maximum maximise_conditional_logit(const Choices& choices, const Names& names, std::span<const Term> terms,
                                   View guess, const Options& options, Work& work) {
  Problem problem(choices, names, terms, guess, nullptr, options, work);
  const bool reached = problem.kept().empty() || problem.maximise();
  return {problem.weights(), problem.value(), reached};
}

}  // namespace gw
