// An adaptive attacker must not be shown the future, so rounds are held out in order: the later half of those
// with attacks, in up to ten blocks, each predicted by a fit to all the rounds before it.
#include "learning/validation.hpp"

#include <algorithm>

#include "base/work.hpp"
#include "learning/likelihood.hpp"
#include "learning/psu.hpp"
#include "learning/sharp.hpp"
#include "models/curves.hpp"

namespace gw {
namespace {

constexpr Index most_blocks = 10;

Fit fit_of(const History& history, gw_attacker attacker, const Names& terms, const Options& options) {
  switch (attacker) {
    case GW_ATTACKER_QR: return fit_qr(history, options);
    case GW_ATTACKER_SUQR: return fit_suqr(history, terms, options);
    case GW_ATTACKER_PSU: return fit_psu(history, terms, options);
    case GW_ATTACKER_SHARP: return fit_sharp(history, terms, options);
    default: fail(GW_ERROR_UNSUPPORTED, "attacker", "only QR, SUQR, PSU and SHARP can be scored");
  }
}

Vector row_utilities(const History& history, const Model& model, const Options& options) {
  if (const auto* qr = std::get_if<QuantalResponse>(&model)) {
    Vector utilities = expected_utilities(history);
    for (double& utility : utilities) utility *= qr->lambda;
    return utilities;
  }
  Columns columns(history.rows());
  for (const std::string& name : term_names_of(model)) columns.add(name, history.term(name));
  const Vector coverage = columns.has(term::coverage) ? history.term(term::coverage) : Vector(history.rows());
  return std::visit(
      [&](const auto& kind) {
        if constexpr (requires { kind.terms; })
          return curves_of(columns, kind, options)->utilities_at(coverage);
        return Vector();
      },
      model);
}

std::vector<Index> rounds_with_attacks(const History& history) {
  const Choices choices(history);
  std::vector<Index> rounds;
  Index round = 0;
  for (const Index row : choices.reference) {
    while (history.round_start(round + 1) <= choices.history_row(row)) ++round;
    rounds.push_back(round);
  }
  return rounds;
}

}  // namespace

HeldOut validate(const History& history, gw_attacker attacker, const Names& terms, const Options& options) {
  check_room_to_fit(history, terms.size() + history.columns().names().size(), 2, options);
  std::vector<Index> rounds = rounds_with_attacks(history);
  if (rounds.size() < 2)
    fail(GW_ERROR_NOT_ESTIMABLE, "round", "holding rounds out needs two or more with attacks");
  const Index later = rounds.size() / 2;
  const Index blocks = std::min(later, most_blocks);
  rounds.push_back(history.rounds());
  const auto start = [&](Index block) { return rounds[rounds.size() - 1 - later + later * block / blocks]; };
  const auto share = [&](Index block) { return static_cast<double>(block) / static_cast<double>(blocks); };

  HeldOut score;
  for (Index block = 0; block < blocks; ++block) {
    const Fit fit = fit_of(history.rounds_between(0, start(block)), attacker, terms,
                           Part(options, share(block), share(block + 1)).options);
    const History held = history.rounds_between(start(block), start(block + 1));
    const Vector utilities =
        row_utilities(held, fit.model, Part(options, share(block + 1), share(block + 1)).options);
    Choices choices(held);
    score.log_likelihood +=
        log_likelihood(choices, std::vector{choices.term(choices.select(utilities))}, Vector{1}, options);
    score.attacks += choices.total_attacks;
  }
  return score;
}

}  // namespace gw
