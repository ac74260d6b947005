// The utility is linear in the weights and the lasting effects, so each of their fits is concave. What is not
// linear is searched for around those fits: the penalty of hot spots, delta and gamma, and the effort scale.
//
// The weights' errors then allow for delta, gamma and the scale. Near the fit, a change in any of these adds
// a multiple of the utility's slope in it. So one more fit, with those slopes as further terms, has the
// covariance of all the parameters together.
#include "learning/term_fit.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "learning/exposure.hpp"
#include "learning/regression.hpp"
#include "learning/weighting_search.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

// Passes over the rows, as for a single fit.
constexpr std::int64_t passes_for_a_search = 50'000;
constexpr double usual_passes_for_weighting = 700;
constexpr double usual_passes_of_a_search = 120;
// In the scale's logarithm, for the utility's slope by a central difference.
constexpr double scale_step = 1e-4;

// A parameter that is not a weight, with the slope of each row's utility in it, up to a factor.
struct UtilitySlope {
  const char* name;
  double value;
  Vector values;
  bool usable = true;  // or else the errors take the parameter as known
};

class TermFit {
 public:
  TermFit(const History& history, const Names& names, bool weighs, const Options& options)
      : history_(history),
        names_(names),
        weighs_(weighs),
        options_(options),
        reading_(options, std::find(names.begin(), names.end(), term::coverage) != names.end()) {
    if (options.effects != GW_EFFECTS_NONE) effects_.emplace(history, options);
    expose(options.fit_effort_scale ? usual_effort(history) : reading_.effort_scale);
  }

  bool searches() const { return weighs_ || options_.fit_effort_scale || has_hot_spots(); }

  // Each choice is made with the others as they stand. The scale comes last, so that its profile is the final
  // one.
  void search(Work& work) {
    if (has_hot_spots()) regression_->choose_penalty(work);
    if (options_.fit_effort_scale && (weighs_ || has_hot_spots())) trace_scale(work);
    if (weighs_) adopt(search_weighting(*regression_, exposure_->history(), names_, options_, work));
    if (has_hot_spots() && (weighs_ || options_.fit_effort_scale)) {
      regression_->choose_penalty(work);
      if (weighting_) adopt(refine_weighting(*regression_, *weighting_, work));
    }
    if (options_.fit_effort_scale) trace_scale(work);
    settled_ &= regression_->every_fit_reached && !work.exhausted();
    exhausted_ = work.exhausted();
  }

  Fit finish(Work& work) {
    const Estimate own = regression_->estimate(work);
    regression_->weights = own.weights;
    WeightedTerms terms{names_, regression_->all_weights(own.weights),
                        effects_ ? effects_->effects() : Effects()};
    Estimate estimate = own;
    estimate.weights = terms.weights;
    warn_if_unsettled(estimate);

    const double on_coverage = terms.weight_on(term::coverage);
    const Estimate joint = with_slopes(own, slopes(on_coverage), on_coverage, estimate, work);
    const std::vector<Index>& positions = regression_->positions();
    estimate.by_model = joint.by_model.of(positions);
    estimate.robust = joint.robust.of(positions);
    estimate.clustered = joint.clustered.of(positions);
    estimate.clusters = joint.clusters;
    warn_if_coverage_attracts(terms, estimate.warnings);

    Provenance provenance = provenance_of(own, joint, terms);
    Fit fit{weighting_ ? Model(Psu{std::move(terms), *weighting_}) : Model(Suqr{std::move(terms)}),
            std::move(estimate)};
    fit.provenance = std::move(provenance);
    remember(*exposure_, fit);
    if (profile_) bound_scale(joint, fit, work);
    return fit;
  }

 private:
  bool has_hot_spots() const { return effects_ && !effects_->is_free(); }

  void expose(double scale) {
    Vector weights;
    if (regression_) {
      weights = std::move(regression_->weights);
      settled_ &= regression_->every_fit_reached;
    }
    regression_.reset();
    reading_.effort_scale = scale;
    exposure_.reset();
    exposure_ = std::make_unique<Exposure>(history_, reading_);
    const History& exposed = exposure_->history();
    regression_ = std::make_unique<Regression>(exposed, exposed.attacks(), names_, options_,
                                               effects_ ? &*effects_ : nullptr);
    regression_->weights = std::move(weights);
    if (weighting_) regression_->weigh(*weighting_);
  }

  void adopt(const FoundWeighting& found) {
    weighting_ = found.weighting;
    settled_ &= found.reached;
    regression_->weigh(found.weighting);
  }

  // At the ends of the scale's range a fit may have no maximum, which only says that the scale is not there.
  double value_at(double scale, Work& work) {
    expose(scale);
    const double value =
        weighting_ ? refine_weighting(*regression_, *weighting_, work).value : regression_->maximise(work);
    if (!std::exchange(regression_->every_fit_reached, true)) regression_->weights.clear();
    return value;
  }

  void trace_scale(Work& work) {
    profile_ = std::make_unique<ScaleProfile>([&](double scale) { return value_at(scale, work); },
                                              usual_effort(history_), reading_.effort_scale,
                                              regression_->choices().total_attacks);
    expose(profile_->best());
    if (weighting_) adopt(refine_weighting(*regression_, *weighting_, work));
  }

  void warn_if_unsettled(Estimate& estimate) const {
    if (settled_) return;
    estimate.outcome = GW_OUTCOME_LIMIT;
    Names sought;
    if (weighs_) sought = {"delta", "gamma"};
    if (options_.fit_effort_scale) sought.emplace_back("the effort scale");
    if (has_hot_spots()) sought.emplace_back("the hot spots");
    estimate.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {}, "the {} ran out before {} settled",
                                       exhausted_ ? "work limit" : "precision", listed(sought)));
  }

  // The part of each row's utility that depends on the scale.
  Vector utilities_at_scale(double scale, double on_coverage) const {
    PatrolReading reading = reading_;
    reading.effort_scale = scale;
    const Exposure exposure(history_, reading);
    const View coverage = exposure.history().columns()[term::coverage];
    const View detection = exposure.history().detection();
    const Choices& choices = regression_->choices();
    Vector utilities(choices.attacks.size());
    for (Index i = 0; i < utilities.size(); ++i) {
      const Index row = choices.history_row(i);
      utilities[i] = on_coverage * weighting_.value_or(Weighting())(coverage[row]) +
                     (detection.empty() ? 0 : log(detection[row]));
    }
    return utilities;
  }

  // Those in delta and gamma are for a weight of 1 on coverage.
  std::vector<UtilitySlope> slopes(double on_coverage) const {
    std::vector<UtilitySlope> all;
    if (weighting_) {
      auto [in_delta, in_gamma] = regression_->weighting_slopes();
      const auto inside = [](double value) {
        return value > weighting_range.lowest && value < weighting_range.highest;
      };
      all.push_back({"delta", weighting_->delta, std::move(in_delta), inside(weighting_->delta)});
      all.push_back({"gamma", weighting_->gamma, std::move(in_gamma), inside(weighting_->gamma)});
    }
    if (profile_) {
      Vector values = utilities_at_scale(reading_.effort_scale * exp(scale_step), on_coverage);
      const Vector below = utilities_at_scale(reading_.effort_scale * exp(-scale_step), on_coverage);
      for (Index i = 0; i < values.size(); ++i) values[i] = (values[i] - below[i]) / (2 * scale_step);
      all.push_back({"effort_scale", reading_.effort_scale, std::move(values), !profile_->at_an_end()});
    }
    return all;
  }

  // The fit of the free terms and the slopes together. It counts the parameters that the history identifies
  // into the estimate's AIC, and warns of the others.
  Estimate with_slopes(const Estimate& own, const std::vector<UtilitySlope>& slopes, double on_coverage,
                       Estimate& estimate, Work& work) {
    if (slopes.empty()) return own;
    Names names;
    std::vector<Term> terms;
    for (const UtilitySlope& slope : slopes) {
      names.emplace_back(slope.name);
      terms.push_back(regression_->choices().term(slope.values));
    }
    const std::vector<Index> kept = regression_->identified_among(terms);
    for (Index i = 0; i < slopes.size(); ++i) {
      const bool of_weighting = weighting_ && i < 2;
      const bool identified =
          (!of_weighting || on_coverage != 0) && std::binary_search(kept.begin(), kept.end(), i);
      if (of_weighting && !identified) {
        estimate.warnings.push_back(
            notice(GW_WARNING_UNIDENTIFIED, slopes[i].name,
                   "cannot be identified, as the history has too few different coverages"));
      } else if (of_weighting && !slopes[i].usable) {
        estimate.warnings.push_back(
            notice(GW_WARNING_AT_BOUNDARY, slopes[i].name, "{} is the end of its range", slopes[i].value));
      }
      estimate.aic += identified ? 2 : 0;
      if (!identified || !slopes[i].usable) terms[i].scale = 0;
    }
    if (options_.ridge > 0 || options_.folds || estimate.outcome != GW_OUTCOME_CONVERGED) return own;
    try {
      Estimate joint = regression_->estimate(work, names, terms);
      if (joint.outcome == GW_OUTCOME_CONVERGED) return joint;
    } catch (const Error& error) {
      if (error.notice().code != GW_ERROR_NOT_ESTIMABLE) throw;
    }
    return Estimate(own.weights.size());
  }

  Provenance provenance_of(const Estimate& own, const Estimate& joint, const WeightedTerms& terms) const {
    std::vector<Index> positions = regression_->positions();
    Vector factors(positions.size(), 1);  // a parameter's change is its term's weight divided by this
    for (Index i = 0; i < 2 && weighting_; ++i) {
      positions.push_back(regression_->free_terms() + i);
      factors.push_back(terms.weight_on(term::coverage));
    }
    Provenance provenance = provenance_from(joint, positions, factors);
    if (const Index j = terms.position_of(term::coverage); j < names_.size() && positions[j] != no_position) {
      provenance.deterrence_error = own.uncertainty(own.preferred_variance()).standard_errors[positions[j]];
      // Without an error for this weight, no gain can have one.
      if (std::isnan(joint.by_model.standard_errors[positions[j]])) provenance.covariance = Matrix();
    }
    if (!effects_) return provenance;

    provenance.effects = effects_->uncertainty();
    Matrix shifts(positions.size(), terms.effects.values.size());
    for (Index j = 0; j < positions.size(); ++j) {
      for (Index t = 0; t < shifts.columns() && positions[j] < provenance.effects.shifts.rows(); ++t)
        shifts(j, t) = provenance.effects.shifts(positions[j], t) * factors[j];
    }
    provenance.effects.shifts = std::move(shifts);
    return provenance;
  }

  // This goes on fitting at other scales, so it must come last.
  void bound_scale(const Estimate& joint, Fit& fit, Work& work) {
    const gw_variance variance = joint.preferred_variance();
    double ratio = 1;
    if (joint.weights.size() > regression_->free_terms())
      ratio = joint.uncertainty(variance).standard_errors.back() / joint.by_model.standard_errors.back();
    profile_->locate_ends([&](double scale) { return value_at(scale, work); }, ratio > 0 ? ratio * ratio : 1,
                          joint.freedom(variance));
    profile_->warn_if_unbounded(fit.estimate.warnings);
    fit.scale_profile = std::move(*profile_);
  }

  const History& history_;
  const Names& names_;
  bool weighs_;
  const Options& options_;
  PatrolReading reading_;
  std::optional<EffectsFit> effects_;
  std::unique_ptr<Exposure> exposure_;
  std::unique_ptr<Regression> regression_;
  std::optional<Weighting> weighting_;
  std::unique_ptr<ScaleProfile> profile_;
  bool settled_ = true;
  bool exhausted_ = false;
};

void check_options_agree(const Names& terms, bool weighs, const Options& options) {
  if (options.fit_effort_scale && !options.found_by_patrols &&
      std::find(terms.begin(), terms.end(), term::coverage) == terms.end()) {
    fail(GW_ERROR_NOT_ESTIMABLE, "effort_scale",
         "effort plays no part in this fit; add coverage to the terms, or fit the attacks as found by "
         "patrols");
  }
  if (weighs && options.folds && (options.fit_effort_scale || options.effects != GW_EFFECTS_NONE)) {
    fail(GW_ERROR_UNSUPPORTED, "folds",
         "they do not combine with lasting effects or a fitted effort scale; leave them out, and delta and "
         "gamma "
         "are chosen by likelihood");
  }
}

Fit fit_terms(const History& history, const Names& terms, bool weighs, const Options& options) {
  check_options_agree(terms, weighs, options);
  check_room_to_fit(history, terms.size() + (weighs ? 2 : 0), weighs ? 1 + options.folds.value_or(0) : 1,
                    options);
  TermFit fit(history, terms, weighs, options);
  if (!fit.searches()) {
    Work work(options, passes_for_a_fit, usual_passes_of_a_fit);
    return fit.finish(work);
  }
  const Part searching(options, 0, 0.95);
  const auto fits = static_cast<std::int64_t>(options.folds.value_or(1));
  Work search(searching.options, passes_for_a_search * fits,
              (weighs ? usual_passes_for_weighting : usual_passes_of_a_search) * static_cast<double>(fits));
  fit.search(search);

  // The weights are fitted in full, however the search ended.
  Part finishing(options, 0.95, 1);
  finishing.options.work_limit.reset();
  Work work(finishing.options, options.fit_effort_scale ? passes_for_a_search : 2 * passes_for_a_fit,
            2 * usual_passes_of_a_fit);
  return fit.finish(work);
}

}  // namespace

Fit fit_any_terms(const History& history, const Names& terms, const Options& options) {
  if (!terms.empty()) check_term_names(terms);
  return fit_terms(history, terms, false, options);
}

Fit fit_suqr(const History& history, const Names& terms, const Options& options) {
  if (options.effects == GW_EFFECTS_NONE) check_term_names(terms);
  return fit_any_terms(history, terms, options);
}

Fit fit_psu(const History& history, const Names& terms, const Options& options) {
  check_term_names(terms);
  check_weighs_coverage(terms);
  return fit_terms(history, terms, true, options);
}

}  // namespace gw
