#include "solvers/solve.hpp"

#include "solvers/concave_logit.hpp"
#include "solvers/stackelberg.hpp"

namespace gw {

Plan solve(const Game& game, const Model& model, const Options& options) {
  if (const auto* suqr = std::get_if<Suqr>(&model);
      suqr != nullptr && suqr->terms.weight_on(term::coverage) > 0) {
    fail(GW_ERROR_UNSUPPORTED, term::coverage, "cannot plan against a positive weight");
  }
  return std::visit(Overloaded{[&](const Rational&) { return solve_stackelberg(game, options); },
                               [&](const Maximin&) { return solve_maximin(game, options); },
                               [&](const auto& logit) {
                                 return solve_concave_logit(game, linear_utility(game, logit), options);
                               }},
                    model);
}

}  // namespace gw
