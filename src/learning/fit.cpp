#include "learning/fit.hpp"

#include <cmath>

#include "base/memory.hpp"
#include "learning/conditional_logit.hpp"
#include "learning/likelihood.hpp"

namespace gw {
namespace {

// Generous allowances. Lasting effects get ten doubles for each target and term. Any fit is allowed 75
// matrices of terms by terms: the information, its factors, the covariances and partial sums of them.
constexpr double bytes_of_a_target_term = 80;
constexpr double bytes_of_a_pair_of_terms = 600;

constexpr std::string_view attraction_advice =
    "patrols may follow the attacks, or find only what they pass; consider detection, or more terms";

// Payoffs that agree to this share are measured from one of them.
constexpr double shared_part = 1e-4;

// What the payoffs of some rows have in common, if that would crowd out their differences; or else 0.
double common_payoff(View reward, View penalty, Index begin, Index end) {
  const double origin = begin < end ? reward[begin] : 0;
  for (Index i = begin; i < end; ++i) {
    if (std::abs(reward[i] - origin) + std::abs(penalty[i] - origin) > shared_part * std::abs(origin))
      return 0;
  }
  return origin;
}

Fit fit_lambda(const History& history, const Options& options) {
  Choices choices(history, options.threads);
  const Vector utilities = expected_utilities(history);
  const std::vector terms{choices.term(choices.select(utilities))};

  // The likelihood is concave, so if it falls from 0 then 0 is the best lambda that is not negative.
  const Likelihood uniform = likelihood(choices, terms, Vector(1), Scores::none, options);
  if (uniform.gradient[0] < 0) {
    Estimate estimate(1);
    estimate.set_likelihood(uniform.value, 1);
    estimate.warnings = choices.warnings;
    estimate.warnings.push_back(notice(
        GW_WARNING_AT_BOUNDARY, "lambda",
        "0 fits best, since attacks favour the targets that pay the attacker less; {}", attraction_advice));
    return {QuantalResponse{0}, std::move(estimate)};
  }

  Work work(options, passes_for_a_fit, usual_passes_of_a_fit);
  Estimate estimate = fit_conditional_logit(history, choices, {"lambda"}, terms, options, work);
  estimate.weights[0] = std::max(0.0, estimate.weights[0]);
  Provenance provenance = provenance_from(estimate, std::vector<Index>{0}, Vector{1});
  provenance.deterrence_error = estimate.uncertainty(estimate.preferred_variance()).standard_errors[0];
  if (std::isnan(provenance.deterrence_error)) provenance.covariance = Matrix();
  return {QuantalResponse{estimate.weights[0]}, std::move(estimate), {}, std::move(provenance)};
}

}  // namespace

Vector expected_utilities(const History& history) {
  const View reward = history.columns()[term::attacker_reward];
  const View penalty = history.columns()[term::attacker_penalty];
  Vector utilities = history.term(term::coverage);
  for (Index round = 0; round < history.rounds(); ++round) {
    const Index begin = history.round_start(round);
    const Index end = history.round_start(round + 1);
    const double origin = common_payoff(reward, penalty, begin, end);
    for (Index i = begin; i < end; ++i) {
      const double coverage = utilities[i];
      utilities[i] =
          coverage == 1 ? penalty[i] - origin : (reward[i] - origin) - coverage * (reward[i] - penalty[i]);
    }
  }
  return utilities;
}

void warn_if_coverage_attracts(const WeightedTerms& terms, Warnings& warnings) {
  if (const double weight = terms.weight_on(term::coverage); weight > 0) {
    warnings.push_back(notice(GW_WARNING_COVERAGE_ATTRACTS, term::coverage,
                              "the weight is positive ({:.4g}), as if patrols drew attacks; {}", weight,
                              attraction_advice));
  }
}

void check_room_to_fit(const History& history, Index terms, Index copies, const Options& options) {
  // A lag or an effort takes a copy of the history, and a search for the scale another.
  const bool exposed =
      options.found_by_patrols || options.lag || !history.effort().empty() || !options.fixed_weights.empty();
  const double columns = real(history.columns().names().size() + 9);
  const double for_copies = exposed ? 8 * columns * (options.fit_effort_scale ? 2 : 1) : 0;
  const double by_row = 16 * real(copies) * real(terms + 3) + for_copies;
  const double by_target = options.effects == GW_EFFECTS_NONE
                               ? 0
                               : real(history.targets()) * bytes_of_a_target_term * real(terms + 1);
  check_memory(options, 1,
               real(history.rows()) * by_row + by_target + bytes_of_a_pair_of_terms * real(terms * terms));
}

Provenance provenance_from(const Estimate& estimate, std::span<const Index> positions, View factors) {
  const gw_variance variance = estimate.preferred_variance();
  const Uncertainty known = estimate.uncertainty(variance).of(positions);
  Provenance provenance;
  provenance.freedom = estimate.freedom(variance);
  provenance.covariance = Matrix(positions.size(), positions.size());
  bool usable = estimate.outcome == GW_OUTCOME_CONVERGED;
  for (Index j = 0; j < positions.size(); ++j) {
    for (Index k = 0; k < positions.size(); ++k) {
      if (std::isnan(known.standard_errors[j] + known.standard_errors[k])) continue;
      provenance.covariance(j, k) = known.covariance(j, k) / factors[j] / factors[k];
      usable &= std::isfinite(provenance.covariance(j, k));
    }
  }
  if (!usable) provenance.covariance = Matrix();
  return provenance;
}

void remember(const Exposure& exposure, Fit& fit) {
  fit.provenance.fitted = true;
  fit.provenance.effort_scale = exposure.effort_scale;
  fit.provenance.coverage = exposure.coverage;
  fit.estimate.warnings.insert(fit.estimate.warnings.begin(), exposure.warnings.begin(),
                               exposure.warnings.end());
}

Fit fit_without_terms(const History& history, const Options& options,
                      const std::function<Fit(const History&)>& fit) {
  const auto refuse = [](const char* option) {
    fail(GW_ERROR_UNSUPPORTED, option, "only a fit of SUQR, PSU or SHARP can have this");
  };
  if (options.effects != GW_EFFECTS_NONE) refuse("effects");
  if (options.fit_effort_scale) refuse("fit_effort_scale");
  if (!options.fixed_weights.empty()) refuse("fixed weight");
  check_room_to_fit(history, 2, 1, options);
  const Exposure exposure(history, PatrolReading(options, true));
  Fit result = fit(exposure.history());
  remember(exposure, result);
  return result;
}

Fit fit_qr(const History& history, const Options& options) {
  return fit_without_terms(history, options,
                           [&](const History& lived) { return fit_lambda(lived, options); });
}

}  // namespace gw
