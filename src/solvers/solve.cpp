#include "solvers/solve.hpp"

#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "solvers/concave_logit.hpp"
#include "solvers/global_logit.hpp"
#include "solvers/stackelberg.hpp"

namespace gw {
namespace {

std::optional<LinearUtility> straight_utility(const Game& game, const Model& model) {
  if (const auto* qr = std::get_if<QuantalResponse>(&model)) return linear_utility(game, *qr);
  if (const auto* suqr = std::get_if<Suqr>(&model)) return linear_utility(game.columns(), suqr->terms);
  return std::nullopt;
}

Plan solve_logit(const Game& game, const Model& model, const Options& options) {
  std::optional<LinearUtility> lines = straight_utility(game, model);  // without a copy, for the usual case
  const std::unique_ptr<Curves> curves = lines ? nullptr : curves_of(game, model, Part(options, 0, 0).options);
  if (curves) lines = curves->lines();
  if (lines && game.defender_table().empty() && range_of(lines->deterrence).lowest >= 0) {
    return solve_concave_logit(game, *lines, options);
  }
  return solve_global_logit(game, curves ? *curves : *curves_of(game, model, options), options);
}

}  // namespace

Plan solve(const Game& game, const Model& model, const Options& options) {
  check_suits(game, model);
  return std::visit(Overloaded{[&](const Rational&) { return solve_stackelberg(game, options); },
                               [&](const Maximin&) { return solve_maximin(game, options); },
                               [&](const auto&) { return solve_logit(game, model, options); }},
                    model);
}

}  // namespace gw
