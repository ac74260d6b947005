#include "models/curves.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"

namespace gw {
namespace {

class Lines : public Curves {
 public:
  explicit Lines(LinearUtility lines) : lines_(std::move(lines)) {}

  Point at(Index target, double coverage) const override {
    return {coverage, lines_.intercept[target] - lines_.deterrence[target] * coverage, 0};
  }

  ChordErrorBound chord_error_bound(Index target, const Point& /*from*/, const Point& to) const override {
    const double rounding = 4 * epsilon * (std::abs(lines_.intercept[target]) + std::abs(to.utility));
    return {rounding, rounding};
  }

  std::optional<LinearUtility> lines() const override { return lines_; }

 private:
  LinearUtility lines_;
};

// SHARP tabulates each target's attractiveness at 21 coverages, and a polynomial keeps its second derivative.
// The rest is room for matching names, and for the response that the curves go into.
double bytes_of_a_curve(const Model& model) {
  constexpr double for_the_rest = 160;
  if (std::holds_alternative<Sharp>(model)) return for_the_rest + 22 * sizeof(double);
  const auto* polynomials = std::get_if<Polynomials>(&model);
  return polynomials == nullptr ? 0 : for_the_rest + real((polynomials->degree + 1) * sizeof(double));
}

}  // namespace

Vector Curves::utilities_at(View coverage, Index threads) const {
  Vector utilities = filled(coverage.size());
  parallel_for(coverage.size(), points_worth_a_thread, threads, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) utilities[t] = at(t, coverage[t]).utility;
  });
  return utilities;
}

std::unique_ptr<Curves> curves_of(LinearUtility lines) { return std::make_unique<Lines>(std::move(lines)); }

std::unique_ptr<Curves> curves_of(const Columns& columns, View effects, const Suqr& model,
                                  const Options& /*options*/) {
  return curves_of(linear_utility(columns, effects, model.terms));
}

bool is_logit(const Model& model) {
  return std::visit(Overloaded{[](const LogitKind auto&) { return true; },
                               [](const SingleTargetKind auto&) { return false; }},
                    model);
}

std::unique_ptr<Curves> curves_of(const Game& game, const Model& model, const Options& options) {
  check_memory(options, game.targets(), bytes_of_a_curve(model));
  const auto of_terms = [&](const TermsKind auto& kind) {
    return curves_of(game.columns(), effects_on(kind.terms.effects, game.names(), game.targets()), kind,
                     options);
  };
  const auto none = [](const SingleTargetKind auto&) -> std::unique_ptr<Curves> {
    fail(GW_ERROR_INTERNAL, "model", "only a logit attacker has curves");
  };
  return std::visit(
      Overloaded{[&](const QuantalResponse& qr) { return curves_of(linear_utility(game, qr)); },
                 [&](const CurvesKind auto& kind) { return curves_of(game, kind); }, of_terms, none},
      model);
}

}  // namespace gw
