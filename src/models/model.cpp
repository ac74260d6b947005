#include "models/model.hpp"

#include "base/checks.hpp"
#include "base/limits.hpp"

namespace gw {
namespace {

void check(const Rational& /*model*/) {}

void check(const Maximin& /*model*/) {}

void check(const QuantalResponse& model) { check_within("lambda", model.lambda, 0, infinity); }

void check(const WeightedTerms& terms) {
  check_term_names(terms.names);
  check_length("weights", terms.weights.size(), terms.names.size());
  check_within("weights", terms.weights, -infinity, infinity);
}

void check(const Suqr& model) { check(model.terms); }

const WeightedTerms* weighted_terms(const Model& model) {
  return std::visit(
      [](const auto& kind) -> const WeightedTerms* {
        if constexpr (requires { kind.terms; }) return &kind.terms;
        return nullptr;
      },
      model);
}

}  // namespace

double WeightedTerms::weight_on(std::string_view name) const {
  for (Index j = 0; j < names.size(); ++j) {
    if (names[j] == name) return weights[j];
  }
  return 0;
}

void check_term_names(const Names& names) {
  check_size("terms", names.size(), limits::terms);
  check_names("names", names);
}

Model checked(Model model) {
  std::visit([](const auto& kind) { check(kind); }, model);
  return model;
}

gw_attacker attacker_of(const Model& model) {
  return std::visit([](const auto& kind) { return kind.attacker; }, model);
}

View weights_of(const Model& model) {
  if (const auto* qr = std::get_if<QuantalResponse>(&model)) return {&qr->lambda, 1};
  const WeightedTerms* terms = weighted_terms(model);
  return terms == nullptr ? View() : terms->weights;
}

Names term_names_of(const Model& model) {
  if (std::holds_alternative<QuantalResponse>(model)) return {"lambda"};
  const WeightedTerms* terms = weighted_terms(model);
  return terms == nullptr ? Names() : terms->names;
}

}  // namespace gw
