#include "solvers/solve.hpp"

#include "base/memory.hpp"
#include "base/work.hpp"
#include "solvers/concave_logit.hpp"
#include "solvers/global_logit.hpp"
#include "solvers/stackelberg.hpp"

namespace gw {
namespace {

// A target's line of utility, its limits, its coverage and its share of the attacks, with room for copies.
// The global solver adds its own check.
constexpr double bytes_of_a_solved_target = 140;

Plan solve_curved_logit(const Game& game, const Model& model, const Options& options) {
  const std::unique_ptr<Curves> curves = curves_of(game, model, Part(options, 0, 0).options);
  const std::optional<LinearUtility> lines = curves->lines();
  return lines ? solve_linear_logit(game, *lines, options) : solve_global_logit(game, *curves, options);
}

}  // namespace

Plan solve_linear_logit(const Game& game, LinearUtility utility, const Options& options) {
  const bool concave = game.defender_table().empty() && least_deterrence_of(utility, options.threads) >= 0;
  return concave ? solve_concave_logit(game, std::move(utility), options)
                 : solve_global_logit(game, *curves_of(utility), options);
}

Plan solve(const Game& game, const Model& model, const Options& options) {
  check_suits(game, model);
  check_memory(options, game.targets(), bytes_of_a_solved_target);
  return std::visit(
      Overloaded{[&](const Rational&) { return solve_stackelberg(game, options); },
                 [&](const Maximin&) { return solve_maximin(game, options); },
                 [&](const Match& match) { return solve_match(game, match.beta, options); },
                 [&](const QuantalResponse& qr) {
                   return solve_linear_logit(game, linear_utility(game, qr), options);
                 },
                 [&](const Suqr& suqr) {
                   return solve_linear_logit(game, linear_utility(game, suqr.terms, options.threads),
                                             options);
                 },
                 [&](const OneOf<Psu, Sharp> auto&) { return solve_curved_logit(game, model, options); },
                 [&](const CurvesKind auto&) { return solve_curved_logit(game, model, options); }},
      model);
}

}  // namespace gw
