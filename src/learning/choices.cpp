#include "learning/choices.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

void keep_rows(const std::vector<Index>& rows, Vector& values) {
  if (rows.empty()) return;
  for (Index i = 0; i < rows.size(); ++i) values[i] = values[rows[i]];
  values.resize(rows.size());
}

}  // namespace

Choices choices_of(const History& history) {
  const View attacks = history.attacks();
  const View detection = history.detection();
  Choices choices;
  choices.rows.reserve(history.rows());
  for (Index round = 0; round < history.rounds(); ++round) {
    double total = 0;
    for (Index row = history.round_start(round); row < history.round_start(round + 1); ++row) {
      if (detection.empty() || detection[row] > 0) {
        if (total == 0 && attacks[row] > 0) choices.reference.push_back(choices.rows.size());
        choices.rows.push_back(row);
        total += attacks[row];
      } else if (attacks[row] > 0 && choices.warnings.empty()) {
        choices.warnings.push_back(
            notice(GW_WARNING_ATTACKS_IGNORED, {"detection", history.host_row(row)},
                   "attacks are recorded where detection is 0; all such rows are left out"));
      }
    }
    if (total > 0) {
      choices.starts.push_back(choices.rows.size());
      choices.round_attacks.push_back(total);
    }
    choices.rows.resize(choices.starts.back());
  }
  if (choices.rounds() == 0) fail(GW_ERROR_NOT_ESTIMABLE, "attacks", "there are no attacks to learn from");
  if (choices.rows.size() == history.rows()) choices.rows = std::vector<Index>();

  choices.attacks.assign(attacks.begin(), attacks.end());
  keep_rows(choices.rows, choices.attacks);
  if (!detection.empty()) {
    choices.offset.assign(detection.begin(), detection.end());
    keep_rows(choices.rows, choices.offset);
    log_each(choices.offset, Kernel::baseline);
  }
  return choices;
}

Contrast contrast_of(const Choices& choices, Vector term) {
  keep_rows(choices.rows, term);
  double widest = 0;
  bool varies = false;
  for (Index round = 0; round < choices.rounds(); ++round) {
    const double reference = term[choices.reference[round]];
    double width = 0;
    for (Index i = choices.starts[round]; i < choices.starts[round + 1]; ++i) {
      term[i] -= reference;
      width = std::max(width, std::abs(term[i]));
    }
    widest = std::max(widest, width);
    varies |= width > 8 * epsilon * std::abs(reference);
  }
  const double unit = varies ? binary_unit(widest) : 0;
  const double scale = varies ? 1 / unit : 0;
  for (double& value : term) value *= scale;
  return {std::move(term), unit};
}

}  // namespace gw
