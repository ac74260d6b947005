#include "models/response.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "models/curves.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

// A generous share of the payoffs' range for the rounding of a utility.
constexpr double rounding_share = 1e-12;
// A value that is this small a share of the lowest payoff would lose many digits if it were measured from
// there.
constexpr double dwarfed_share = 1e-4;
// A target's line of utility, its score and its share of the attacks, with room for copies.
constexpr double bytes_of_a_response_target = 80;

// The margin of a tie is a share of the payoffs' range, but one huge payoff must not make it cover real
// differences. So it is also held to a share of the utility's own size, or of the smallest payoff that is not
// 0 if that is more. Sizes are measured from the payoffs' exact origin, as `utility` is.
double margin_at(double utility, double margin, Payoffs payoffs, double origin) {
  if (widest_true_tie * std::abs(utility) >= margin) return margin;
  double smallest = infinity;
  for (const View column : {payoffs.reward, payoffs.penalty}) {
    for (const double payoff : column)
      smallest = payoff == origin ? smallest : std::min(smallest, std::abs(payoff - origin));
  }
  return std::min(margin, widest_true_tie * std::max(std::abs(utility), smallest));
}

// A sure attack on the target with the highest score, which is the value up to sign. Of targets that only
// rounding tells apart the first is taken, so that the choice does not depend on the payoffs' unit.
Response attack_on_highest(const Game& game, Vector scores, double sign) {
  const double highest = largest(scores);
  const Range range = game.defender_range();
  const double origin = exact_origin(range);
  const double enough =
      highest - margin_at(sign * highest - origin, rounding_share * range.width(), game.defender(), origin);
  const auto attacked =
      std::find_if(scores.begin(), scores.end(), [&](double score) { return score >= enough; });
  std::fill(scores.begin(), scores.end(), 0.0);
  *attacked = 1;
  return {std::move(scores), sign * highest + 0.0};
}

// His expected utility at each target, measured from the highest of his payoffs.
Vector attacker_utilities(const Game& game, View coverage) {
  const auto [reward, penalty] = game.attacker();
  const double highest = game.attacker_range().highest;
  Vector utilities = filled(game.targets());
  for (Index t = 0; t < utilities.size(); ++t)
    utilities[t] = (reward[t] - highest) - coverage[t] * (reward[t] - penalty[t]);
  return utilities;
}

double utility_from(double origin, Payoffs attacker, Index t, double x) {
  return x * (attacker.penalty[t] - origin) + (1 - x) * (attacker.reward[t] - origin);
}

// Measured from one huge payoff, the others would all round to the same. They then start from the exact
// origin.
Vector distinct_utilities(const Game& game, View coverage) {
  const Range range = game.attacker_range();
  const double origin = exact_origin(range);
  const Payoffs attacker = game.attacker();
  Vector utilities(game.targets());
  for (Index t = 0; t < utilities.size(); ++t) utilities[t] = utility_from(origin, attacker, t, coverage[t]);
  const double rounding = rounding_share * range.width();
  const bool dwarfed = margin_at(largest(utilities), rounding, attacker, origin) < rounding;
  return dwarfed ? utilities : attacker_utilities(game, coverage);
}

double value_from_zero(const Game& game, View shares, View coverage) {
  const Payoffs defender = game.defender();
  const PointTable& table = game.defender_table();
  Vector earned(shares.size());
  for (Index t = 0; t < earned.size(); ++t)
    earned[t] = table.has(t) ? table.at(t, coverage[t]) : defender_utility(defender, t, coverage[t]);
  return dot(shares, earned);
}

}  // namespace

Response rational_response(const Game& game, View coverage) {
  Vector scores = attacker_utilities(game, coverage);
  const double widest = tie_tolerance * game.attacker_range().width();
  const double tied = largest(scores) - widest;

  // Of the targets within that widest margin, those count that could be his best if each coverage were off by
  // the tolerance's share of itself.
  const Payoffs attacker = game.attacker();
  const double origin = exact_origin(game.attacker_range());
  const auto utility = [&](Index t, double stretch) {
    return utility_from(origin, attacker, t, std::min(stretch * coverage[t], 1.0));
  };
  double assured = -infinity;
  for (Index t = 0; t < scores.size(); ++t) {
    if (scores[t] >= tied) assured = std::max(assured, utility(t, 1 + tie_tolerance));
  }
  const double enough = assured - margin_at(assured, widest, attacker, origin);

  const Payoffs defender = game.defender();
  for (Index t = 0; t < scores.size(); ++t) {
    // Rounding can swap the two where the payoffs are equal, and the best target must never drop out.
    const bool best =
        scores[t] >= tied && std::max(utility(t, 1 - tie_tolerance), utility(t, 1 + tie_tolerance)) >= enough;
    scores[t] = best ? defender_utility(defender, t, coverage[t]) : -infinity;
  }
  return attack_on_highest(game, std::move(scores), 1);
}

Response worst_response(const Game& game, View coverage) {
  const Payoffs defender = game.defender();
  Vector losses(game.targets());
  for (Index t = 0; t < losses.size(); ++t) losses[t] = -defender_utility(defender, t, coverage[t]);
  return attack_on_highest(game, std::move(losses), -1);
}

Response match_response(const Game& game, double beta, View coverage) {
  const Vector utilities = distinct_utilities(game, coverage);
  const double best = largest(utilities);
  const Payoffs defender = game.defender();
  Response response{rational_response(game, coverage).attack_probability, infinity};
  for (Index t = 0; t < utilities.size(); ++t) {
    response.value =
        std::min(response.value, defender_utility(defender, t, coverage[t]) + beta * (best - utilities[t]));
  }
  return response;
}

Response logit_response(const Game& game, Vector utilities, View coverage, const Options& options) {
  const Kernel kernel = options.kernel;
  const auto over_runs = [&](const auto& job) {
    return results_of_runs(utilities.size(), options.threads, [&](Index begin, Index end) {
      return job(begin, Span(utilities).subspan(begin, end - begin));
    });
  };
  const double top = largest(over_runs([&](Index, View own) { return largest(own, kernel); }));
  const double total = sum(over_runs([&](Index, Span weights) {
    exp_each(weights, top, kernel);
    return sum(weights, kernel);
  }));
  const double height = sum(over_runs([&](Index first, Span shares) {
    for (double& share : shares) share /= total;
    return dot(shares, game.heights_of(first, coverage.subspan(first, shares.size())), kernel);
  }));
  const double lowest = game.defender_range().lowest;
  const bool dwarfed = std::abs(lowest + height) < dwarfed_share * std::abs(lowest);
  const double value = dwarfed ? value_from_zero(game, utilities, coverage) : lowest + height;
  return {std::move(utilities), value};
}

void check_suits(const Game& game, const Model& model) {
  if (!is_logit(model) && !game.defender_table().empty()) {
    fail(GW_ERROR_UNSUPPORTED, "model",
         "a table of the defender's utilities needs a logit attacker, such as QR");
  }
}

Response respond(const Game& game, const Model& model, View coverage, const Options& options) {
  check_memory(options, game.targets(), bytes_of_a_response_target);
  check_length(term::coverage, coverage.size(), game.targets());
  check_probabilities(term::coverage, coverage);
  check_suits(game, model);
  return std::visit(Overloaded{[&](const Rational&) { return rational_response(game, coverage); },
                               [&](const Maximin&) { return worst_response(game, coverage); },
                               [&](const Match& match) { return match_response(game, match.beta, coverage); },
                               [&](const LogitKind auto&) {
                                 Vector utilities =
                                     curves_of(game, model, options)->utilities_at(coverage, options.threads);
                                 return logit_response(game, std::move(utilities), coverage, options);
                               }},
                    model);
}

}  // namespace gw
