// With S the weights' information once the effects have followed them, the model's covariance is S^-1. The
// others are sandwiches S^-1 M S^-1. M sums the squares of the scores (y - m) c, by row or round for robust
// errors and by target for clustered ones, where c is a row's terms less what the effects and the round take
// up.
//
// With free effects the clustered covariance has the small-sample factor that fixest uses for a Poisson
// regression, G / (G - 1) * (N - 1) / (N - weights - rounds), for N rows of G targets.
//
// Hot spots are themselves a model of lasting differences, and their fitted values leave residuals that are
// too small. So M also gets the penalty's part of S, and is never taken to be less than S in any direction.
#include "learning/effects_errors.hpp"

#include <algorithm>

#include "learning/likelihood.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// A target's score is near 0 for a weight that it decides, and the sandwich then misses the weight's
// variance. This share of the information is taken to decide it.
constexpr double deciding_share = 0.8;

struct ScoreSums {
  Matrix robust;       // M
  Matrix by_target;    // a row for each weight, before squaring
  Matrix information;  // on each weight, from each target
};

ScoreSums score_sums_over(Index first_round, Index end_round, const EffectsLogit& fit, const Choices& choices,
                          std::span<const Index> target, Kernel kernel) {
  const Index count = fit.terms().size();
  const bool by_round = robust_scores(choices, count) == Scores::by_round;
  ScoreSums sums{Matrix(count, count), Matrix(count, fit.shifts().columns()),
                 Matrix(count, fit.shifts().columns())};
  RoundColumns columns(choices, fit.terms(), kernel);
  Vector totals(count);
  Vector information;
  for (Index round = first_round; round < end_round; ++round) {
    fit.load(columns, round, fit.point());
    const RoundTargets targets(choices, target, round, kernel);
    for (Index j = 0; j < count; ++j) targets.add_to_rows(columns.column(j), -1, fit.shifts().row(j));
    columns.centre();
    const View attacks = columns.attacks();
    const View expected = columns.expected();
    information.resize(columns.rows());
    for (Index j = 0; j < count; ++j) {
      const Span scores = columns.column(j);
      for (Index i = 0; i < scores.size(); ++i) {
        information[i] = expected[i] * scores[i] * scores[i];
        scores[i] *= attacks[i] - expected[i];
      }
      targets.add_to_targets(sums.information.row(j), 1, information);
      targets.add_to_targets(sums.by_target.row(j), 1, scores);
      totals[j] = sum(scores, kernel);
      for (Index k = 0; k <= j; ++k) {
        sums.robust(k, j) = sums.robust(j, k) +=
            by_round ? totals[j] * totals[k] : dot(scores, columns.column(k), kernel);
      }
    }
  }
  return sums;
}

ScoreSums score_sums(const EffectsLogit& fit, const Choices& choices, std::span<const Index> target,
                     Kernel kernel) {
  std::vector<ScoreSums> parts(parts_with_own_targets(choices, fit.shifts().columns()));
  for_each_run_of_rounds(choices, parts.size(), [&](Index part, Index first, Index end) {
    parts[part] = score_sums_over(first, end, fit, choices, target, kernel);
  });
  for (const ScoreSums& part : std::span(parts).subspan(1)) {
    for (const auto matrix : {&ScoreSums::robust, &ScoreSums::by_target, &ScoreSums::information})
      add_multiple((parts[0].*matrix).values(), 1, (part.*matrix).values(), kernel);
  }
  return std::move(parts[0]);
}

// The rows and targets that bear on the weights. With free effects, a target bears on them only if it was
// attacked and has several rows.
struct Support {
  Index rows = 0;
  Index targets = 0;
};

Support support_of(const EffectsLogit& fit, std::span<const Index> target, bool free) {
  std::vector<Index> rows(fit.attacks_by_target().size());
  for (const Index t : target) ++rows[t];
  Support support;
  for (Index t = 0; t < rows.size(); ++t) {
    if (rows[t] == 0 || (free && (rows[t] == 1 || fit.attacks_by_target()[t] == 0))) continue;
    support = {support.rows + rows[t], support.targets + 1};
  }
  return support;
}

// L^-1 A L^-T, for a symmetric A.
Matrix whitened(const Matrix& lower, Matrix matrix) {
  for (int side = 0; side < 2; ++side) {
    for (Index j = 0; j < matrix.rows(); ++j) solve_lower(lower, matrix.row(j));
    matrix = transposed(matrix);
  }
  return matrix;
}

// S^-1 M S^-1 for S = L L', with M raised to at least `least` times S in every direction.
Matrix sandwich(const Matrix& lower, const Matrix& middle, double least) {
  Spectrum spectrum = spectrum_of(whitened(lower, middle));
  Matrix covariance(lower.rows(), lower.rows());
  for (Index k = 0; k < lower.rows(); ++k) {
    const Span direction = spectrum.vectors.row(k);
    solve_lower_transposed(lower, direction);
    for (Index j = 0; j < direction.size(); ++j) {
      add_multiple(covariance.row(j), std::max(spectrum.values[k], least) * direction[j], direction,
                   Kernel::baseline);
    }
  }
  return covariance;
}

}  // namespace

void add_effects_errors(const EffectsLogit& fit, const Choices& choices, std::span<const Index> target,
                        const EffectPrecision& precision, std::span<const Index> kept, const Names& names,
                        std::span<const Term> terms, const Options& options, Estimate& estimate) {
  const std::optional<Matrix> inverse = positive_definite_inverse(fit.information());
  Matrix lower = fit.information();
  if (kept.empty() || !inverse || !cholesky(lower, Kernel::baseline)) return;
  estimate.by_model.fill(kept, terms, *inverse, 1);

  const bool free = precision.penalty.is_free();
  const Support support = support_of(fit, target, free);
  const Index taken_up = choices.rounds() + (free ? support.targets - 1 : 0);
  estimate.free_rows = support.rows - std::min(support.rows, taken_up);
  if (estimate.free_rows <= kept.size()) return;

  ScoreSums sums = score_sums(fit, choices, target, options.kernel);
  Matrix clustered = product(sums.by_target, transposed(sums.by_target));
  for (Index j = 0; j < kept.size(); ++j) {
    const Vector held = product(fit.shifts(), precision.penalty_times(fit.shifts().row(j)));
    add_multiple(sums.robust.row(j), 1, held, Kernel::baseline);
    add_multiple(clustered.row(j), 1, held, Kernel::baseline);
  }
  const double least = free ? 0 : 1;
  estimate.robust.fill(kept, terms, sandwich(lower, sums.robust, least), 1);

  if (!options.clustered || !can_cluster(support.targets, support.rows, kept.size())) return;
  const double for_targets = real(support.targets) / real(support.targets - 1);
  const double for_rows = real(support.rows - 1) / real(support.rows - kept.size() - choices.rounds());
  estimate.clusters = support.targets;
  estimate.clustered.fill(kept, terms, sandwich(lower, clustered, least), free ? for_targets * for_rows : 1);

  Names lone;
  for (Index j = 0; j < kept.size() && free; ++j) {
    if (largest(sums.information.row(j)) <= deciding_share * sum(sums.information.row(j))) continue;
    estimate.widen_clustered_error(kept[j]);
    lone.push_back(names[kept[j]]);
  }
  warn_of_lone_targets(lone, estimate.warnings);
}

}  // namespace gw
