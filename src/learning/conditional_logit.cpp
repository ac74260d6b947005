// Maximum likelihood for the conditional logit.
//
// The log-likelihood is concave, so Newton's method finds its maximum in about six passes over the rows, if
// there is just one. A step that fails is damped (Levenberg) and not merely shortened, since lopsided counts
// can land it where the likelihood has no curvature in some direction.
//
// Terms that leave the likelihood flat are set aside first. Under separation it has no maximum and the steps
// never shrink, so only a fit that is slow to settle pays for that test.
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
// A large history reports its errors from the pass before a step this small, which changes their sixth digit.
constexpr double settled_scored_step = 3e-6;
constexpr Index rows_for_sampling = 100'000;
constexpr Index sample_stride = 17;
constexpr int steps_before_doubt = 12;
// With fewer rounds, their scores are too few to estimate a variance from.
constexpr Index rounds_for_clusters = 50;

double length_of(View step) {
  double length = 0;
  for (const double part : step) length += std::abs(part);
  return length;
}

// The fit on the terms that can be identified, in the units of their contrasts.
class Problem {
 public:
  Problem(const Choices& choices, const Names& names, std::span<const Term> all, View guess,
          const Options& options, Work& work)
      : choices_(choices), names_(names), options_(options), work_(work), attacks_(choices.total_attacks) {
    if (guess.empty() && start_from_sample(all)) return;
    const Likelihood start = likelihood(choices, all, Vector(all.size()), Scores::none, options);
    work.spend();
    keep(all, independent_vectors(start.information, repeated_share), start.information, 1);

    at_ = {start.value, {}, Matrix(kept_.size(), kept_.size()), {}};
    for (Index j = 0; j < kept_.size(); ++j) {
      at_.gradient.push_back(start.gradient[kept_[j]]);
      for (Index k = 0; k < kept_.size(); ++k) at_.information(j, k) = start.information(kept_[j], kept_[k]);
      at_.information(j, j) += ridge_[j];
    }
    if (guess.empty()) return;
    Vector step;
    for (Index j = 0; j < kept_.size(); ++j) step.push_back(guess[kept_[j]] / terms_[j].scale);
    if (length_of(step) < 1e6) advance(step, Scores::none);
  }

  const std::vector<Index>& kept() const { return kept_; }
  double value() const { return at_.value; }

  // On all the terms, in their own units.
  Vector weights() const {
    Vector all(names_.size());
    for (Index j = 0; j < kept_.size(); ++j) {
      all[kept_[j]] = weights_[j] * terms_[j].scale;
      if (!std::isfinite(all[kept_[j]])) {
        fail(GW_ERROR_NOT_ESTIMABLE, names_[kept_[j]], "its values are so small that the weight overflows");
      }
    }
    return all;
  }

  // Whether it reached the maximum.
  bool maximise() {
    double damping = 0;
    for (int iteration = 0; !work_.exhausted() && damping < 1e20; ++iteration) {
      if (iteration == steps_before_doubt) refuse_if_separated();
      const std::optional<Vector> step = damped_step(damping);
      const double length = step ? length_of(*step) : 30;
      if (step && damping == 0 && settled(*step)) {
        add_multiple(weights_, 1, *step, options_.kernel);
        at_.value += dot(*step, at_.gradient) / 2;
        return true;
      }
      if (step && advance(*step, sampled_ && length < 0.02 ? scores() : Scores::none)) {
        damping = damping < 1e-16 || length <= settled_step ? 0 : damping / 10;
      } else {
        damping = std::max({4 * damping, damping_for(length / 2), 1e-16});
      }
    }
    refuse_if_separated();
    return false;
  }

  void report(Estimate& estimate) {
    const Likelihood last = scored_ ? at_ : penalised(weights_, scores());
    estimate.set_likelihood(last.value + penalty(weights_), kept_.size());
    estimate.weights = weights();
    const std::optional<Matrix> inverse = positive_definite_inverse(last.information);
    if (!inverse) return;
    fill(estimate.by_model, *inverse);
    // A fit with a weight for every free row leaves no residual to learn from.
    if (choices_.attacks.size() - choices_.rounds() > kept_.size()) {
      fill(estimate.robust, product(product(*inverse, last.score_products), *inverse));
    }
  }

 private:
  Scores scores() const {
    return choices_.rounds() >= std::max(rounds_for_clusters, 10 * kept_.size()) ? Scores::by_round
                                                                                 : Scores::by_row;
  }

  // The information is that at weights of 0, on one in `stride` of the rounds.
  void keep(std::span<const Term> all, std::vector<Index> kept, const Matrix& information, double stride) {
    kept_ = std::move(kept);
    weights_.resize(kept_.size());
    for (const Index j : kept_) {
      terms_.push_back(all[j]);
      first_information_.push_back(stride * information(j, j));
      ridge_.push_back(options_.ridge * (first_information_.back() / attacks_));
    }
  }

  // A sample of a large history that identifies every term, and is easily fitted, saves half the passes.
  bool start_from_sample(std::span<const Term> all) {
    if (choices_.attacks.size() < rows_for_sampling || choices_.rounds() < 200 || options_.ridge > 0)
      return false;
    Vector weights(all.size());
    Likelihood sample = likelihood(choices_, all, weights, Scores::none, options_, sample_stride);
    const Matrix first = sample.information;
    std::vector<Index> identified = independent_vectors(first, 1e-4);
    for (int step = 0; step < 8 && identified.size() == all.size(); ++step) {
      const std::optional<Matrix> inverse = positive_definite_inverse(sample.information);
      if (!inverse) break;
      const Vector change = product(*inverse, sample.gradient);
      add_multiple(weights, 1, change, options_.kernel);
      if (length_of(change) < 0.2) {
        keep(all, std::move(identified), first, sample_stride);
        weights_ = std::move(weights);
        at_ = penalised(weights_, Scores::none);
        return sampled_ = true;
      }
      sample = likelihood(choices_, all, weights, Scores::none, options_, sample_stride);
    }
    return false;
  }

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

  bool settled(View step) const {
    return length_of(step) <= (scored_ ? settled_scored_step : settled_step) ||
           (has_maximum_ && dot(step, at_.gradient) <= 1e-22 * attacks_);
  }

  // Takes the step if it gains.
  bool advance(View step, Scores wanted) {
    Vector weights = weights_;
    add_multiple(weights, 1, step, options_.kernel);
    Likelihood there = penalised(weights, wanted);
    const double noise = 1e-13 * (std::abs(at_.value) + attacks_);
    const bool gains = there.value >= at_.value + 1e-4 * dot(step, at_.gradient) - noise;
    if (gains) {
      weights_ = std::move(weights);
      at_ = std::move(there);
      scored_ = wanted != Scores::none;
    }
    return gains;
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
         "no finite fit without the ridge option (try 1), because of separation: in every round, only the "
         "targets ranked first by {} are attacked",
         listed(culprits));
  }

  void fill(Uncertainty& uncertainty, const Matrix& covariance) const {
    for (Index j = 0; j < kept_.size(); ++j) {
      uncertainty.standard_errors[kept_[j]] = std::sqrt(std::max(covariance(j, j), 0.0)) * terms_[j].scale;
      for (Index k = 0; k <= j; ++k) {
        uncertainty.covariance(kept_[j], kept_[k]) = covariance(j, k) * terms_[j].scale * terms_[k].scale;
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
  std::vector<Term> terms_;
  Vector ridge_;
  Vector first_information_;
  Vector weights_;
  Likelihood at_;
  bool has_maximum_ = false;
  bool sampled_ = false;
  bool scored_ = false;  // whether at_ has its score products
};

}  // namespace

Estimate fit_conditional_logit(const Choices& choices, const Names& names, std::span<const Term> terms,
                               const Options& options, Work& work) {
  Estimate estimate(terms.size());
  estimate.warnings = choices.warnings;
  Problem problem(choices, names, terms, {}, options, work);
  for (Index j = 0; j < terms.size(); ++j) {
    if (std::binary_search(problem.kept().begin(), problem.kept().end(), j)) continue;
    estimate.warnings.push_back(
        notice(GW_WARNING_UNIDENTIFIED, names[j], "cannot be identified, as it {}; its weight is 0",
               terms[j].scale == 0 ? "is constant within every round" : "repeats earlier terms"));
  }
  if (!problem.kept().empty() && !problem.maximise()) {
    estimate.outcome = GW_OUTCOME_LIMIT;
    estimate.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {},
                                       "the {} ran out before the fit converged",
                                       work.exhausted() ? "work limit" : "precision"));
  }
  problem.report(estimate);
  return estimate;
}

Maximum maximise_conditional_logit(const Choices& choices, const Names& names, std::span<const Term> terms,
                                   View guess, const Options& options, Work& work) {
  Problem problem(choices, names, terms, guess, options, work);
  const bool reached = problem.kept().empty() || problem.maximise();
  return {problem.weights(), problem.value(), reached};
}

}  // namespace gw
