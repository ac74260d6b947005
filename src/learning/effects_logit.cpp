// A row's utility is offset + x' w + a_t, for its terms x and its target t. The log-likelihood less the
// penalty a' P a / 2 is concave, and Newton's method finds its maximum.
//
// With m_r the expected attacks of round r by target and n_r their sum, the curvature in the effects is
// A = P + sum over rounds of diag(m_r) - m_r m_r' / n_r. It is dense, but a product with it takes one pass
// over the rows, so systems in A are solved by conjugate gradients. They are preconditioned by the same
// matrix with all rounds pooled into one, and about three passes are enough. The effects are then eliminated:
// with B the curvature between weights and effects and H that between weights, the weights' information is H
// - B A^-1 B'. A step costs O(rows * terms^2), and one sparse factorisation if the effects are smoothed.
#include "learning/effects_logit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

constexpr int most_newton_steps = 100;
constexpr int most_conjugate_steps = 2000;
// Squares of the residual, in the preconditioner's measure: as a share of the right-hand side's, and for each
// attack. Below the second, only rounding is left.
constexpr double solved_share = 1e-14;
constexpr double rounding_for_an_attack = 1e-26;
// The first step moves no utility further than this, beyond which a quadratic says little about exp.
constexpr double first_reach = 4;
// A step must gain this share of what its slope promises (Armijo's rule).
constexpr double sufficient_share = 1e-4;
// Steps that still move a utility but gain less than this for each attack are running off to infinity. They
// must end here, for a little further on the residual is lost in rounding and the step would seem to be 0.
constexpr double hopeless_gain = 1e-10;

}  // namespace

EffectsLogit::EffectsLogit(const Choices& choices, std::span<const Index> target, std::vector<Term> terms,
                           WeightPrior prior, EffectPrecision& precision, Kernel kernel, Work& work)
    : choices_(choices),
      target_(target),
      terms_(std::move(terms)),
      prior_(std::move(prior)),
      precision_(precision),
      kernel_(kernel),
      work_(work),
      parts_(parts_with_own_targets(choices, precision.targets())),
      attacks_(precision.targets()),
      shifts_(terms_.size(), precision.targets()) {
  for (Index round = 0; round < choices.rounds(); ++round) {
    const Index first = choices.starts[round];
    const View attacks = choices.attacks.subspan(first, choices.starts[round + 1] - first);
    RoundTargets(choices, target, round, kernel).add_to_targets(attacks_, 1, attacks);
    round_attacks_.push_back(sum(attacks, kernel));
  }
}

void EffectsLogit::start_from(Vector weights, Vector effects) {
  if (effects.empty()) {
    // Each effect starts where it would explain its target's attacks if the others stayed at 0.
    const double added = precision_.penalty.is_free() ? 0 : 1;
    at_ = evaluate(weights, Vector(attacks_.size()));
    effects = at_.totals;
    for (Index t = 0; t < effects.size(); ++t) {
      const double expected = effects[t] + added;
      if (expected > 0)
        effects[t] = attacks_[t] + added > 0 ? log(attacks_[t] + added) - log(expected) : never_attacked;
    }
  }
  spare_ = std::exchange(at_, {}).expected;
  at_ = evaluate(std::move(weights), std::move(effects));
}

double EffectsLogit::load(RoundColumns& columns, Index round, const Point& point) const {
  columns.load(round);
  RoundTargets(choices_, target_, round, kernel_).add_to_rows(columns.utilities(), 1, point.effects);
  return columns.expect(point.weights);
}

// Writes the point's expected attacks on some rounds, and returns those rounds' part of its sums.
EffectsLogit::Point EffectsLogit::sums_over(Index first_round, Index end_round, Point& point) const {
  const Index count = terms_.size();
  Point sums{{}, {}};
  sums.totals.resize(attacks_.size());
  sums.slope.resize(count);
  sums.information = Matrix(count, count);
  sums.cross = Matrix(count, attacks_.size());
  RoundColumns columns(choices_, terms_, kernel_);
  Vector weighted;
  for (Index round = first_round; round < end_round; ++round) {
    sums.log_likelihood += load(columns, round, point);
    columns.centre();
    std::copy_n(columns.expected().begin(), columns.rows(), &point.expected[columns.first_row()]);
    const RoundTargets targets(choices_, target_, round, kernel_);
    targets.add_to_targets(sums.totals, 1, columns.expected());
    weighted.resize(columns.rows());
    for (Index j = 0; j < count; ++j) {
      sums.slope[j] += dot(columns.attacks(), columns.column(j), kernel_);
      multiply(columns.expected(), columns.column(j), weighted, kernel_);
      targets.add_to_targets(sums.cross.row(j), 1, weighted);
      for (Index k = 0; k <= j; ++k)
        sums.information(k, j) = sums.information(j, k) += dot(weighted, columns.column(k), kernel_);
    }
  }
  return sums;
}

EffectsLogit::Point EffectsLogit::evaluate(Vector weights, Vector effects) {
  Point point{std::move(weights), std::move(effects)};
  point.expected = spare_.empty() ? filled(target_.size()) : std::exchange(spare_, {});
  std::vector<Point> parts(parts_);
  for_each_run_of_rounds(choices_, parts_, [&](Index part, Index first, Index end) {
    parts[part] = sums_over(first, end, point);
  });
  point.totals = std::move(parts[0].totals);
  point.cross = std::move(parts[0].cross);
  point.slope = prior_.slope;
  point.information = prior_.precision;
  for (Index part = 0; part < parts_; ++part) {
    point.log_likelihood += parts[part].log_likelihood;
    add_multiple(point.slope, 1, parts[part].slope, kernel_);
    add_multiple(point.information.values(), 1, parts[part].information.values(), kernel_);
    if (part == 0) continue;
    add_multiple(point.totals, 1, parts[part].totals, kernel_);
    add_multiple(point.cross.values(), 1, parts[part].cross.values(), kernel_);
  }
  work_.spend();

  const Vector held = product(prior_.precision, point.weights);
  add_multiple(point.slope, -1, held, kernel_);
  point.pull = precision_.penalty_times(point.effects);
  point.value = point.log_likelihood + dot(prior_.slope, point.weights) -
                (dot(held, point.weights) + dot(point.pull, point.effects)) / 2;
  for (Index t = 0; t < attacks_.size(); ++t) point.pull[t] = attacks_[t] - point.totals[t] - point.pull[t];
  return point;
}

Vector EffectsLogit::curvature_times(View direction) const {
  Vector result = precision_.penalty_times(direction);
  for (Index t = 0; t < result.size(); ++t) result[t] += at_.totals[t] * direction[t];
  std::vector<Vector> parts(parts_);
  for_each_run_of_rounds(choices_, parts_, [&](Index part, Index first_round, Index end_round) {
    parts[part].resize(result.size());
    for (Index round = first_round; round < end_round; ++round) {
      const Index first = choices_.starts[round];
      const View expected = View(at_.expected).subspan(first, choices_.starts[round + 1] - first);
      const RoundTargets targets(choices_, target_, round, kernel_);
      const double mean = targets.dot_with_targets(expected, direction) / round_attacks_[round];
      targets.add_to_targets(parts[part], mean, expected);
    }
  });
  for (const Vector& part : parts) add_multiple(result, -1, part, kernel_);
  return result;
}

// Improves x as a solution of A x = b, and returns the residual.
Vector EffectsLogit::solve(View b, Span x) {
  if (choices_.rounds() == 1 && !precision_.penalty.is_free()) {  // the preconditioner is then A itself
    const Vector solution = precision_.solve(b);
    std::copy(solution.begin(), solution.end(), x.begin());
    return Vector(b.size());
  }
  Vector residual = copy_of(b);
  Vector direction = precision_.solve(residual);
  const double enough =
      std::max(solved_share * dot(residual, direction), rounding_for_an_attack * choices_.total_attacks);
  if (std::any_of(x.begin(), x.end(), [](double value) { return value != 0; })) {
    add_multiple(residual, -1, curvature_times(x), kernel_);
    direction = precision_.solve(residual);
  }
  double size = dot(residual, direction);
  for (int step = 0; step < most_conjugate_steps && size > enough; ++step) {
    const Vector bent = curvature_times(direction);
    const double curvature = dot(direction, bent);
    if (const bool curved = curvature > 0; !curved) break;
    add_multiple(x, size / curvature, direction, kernel_);
    add_multiple(residual, -size / curvature, bent, kernel_);
    Vector next = precision_.solve(residual);
    const double next_size = dot(residual, next);
    add_multiple(next, next_size / size, direction, kernel_);
    direction = std::move(next);
    size = next_size;
  }
  solved_ &= size <= enough;
  return residual;
}

// The residuals' terms leave an error in the information that is only the square of theirs.
void EffectsLogit::follow_weights() {
  precision_.factorise(at_.totals);
  solved_ = true;
  information_ = at_.information;
  for (Index j = 0; j < terms_.size(); ++j) {
    const Vector residual = solve(at_.cross.row(j), shifts_.row(j));
    for (Index k = 0; k <= j; ++k) {
      information_(k, j) = information_(j, k) -=
          dot(at_.cross.row(k), shifts_.row(j), kernel_) + dot(shifts_.row(k), residual, kernel_);
    }
  }
}

std::optional<EffectsLogit::Step> EffectsLogit::newton_step() {
  follow_weights();
  const std::optional<Matrix> inverse = positive_definite_inverse(information_);
  if (!inverse) return std::nullopt;
  Vector slope = at_.slope;
  add_multiple(slope, -1, product(shifts_, at_.pull), kernel_);
  Step step{product(*inverse, slope), Vector(attacks_.size()), 0, 0};
  solve(at_.pull, step.effects);
  for (Index j = 0; j < terms_.size(); ++j) {
    add_multiple(step.effects, -step.weights[j], shifts_.row(j), kernel_);
    step.length += 2 * std::abs(step.weights[j]);  // contrasts lie within 2
  }
  const Range moves = range_of(step.effects);
  step.length += std::max(moves.highest, -moves.lowest);
  step.gain = dot(step.weights, at_.slope) + dot(step.effects, at_.pull);
  return std::isfinite(step.length + step.gain) ? std::optional(std::move(step)) : std::nullopt;
}

bool EffectsLogit::maximise(double settled) {
  double reach = first_reach;
  for (int iteration = 0; iteration < most_newton_steps; ++iteration) {
    const std::optional<Step> step = newton_step();
    if (!step) return false;
    const auto moved = [&](Vector values, View direction, double share) {
      add_multiple(values, share, direction, kernel_);
      return values;
    };
    if (step->length <= settled) {
      at_.weights = moved(at_.weights, step->weights, 1);
      at_.effects = moved(at_.effects, step->effects, 1);
      at_.value += step->gain / 2;
      at_.log_likelihood = at_.value - dot(prior_.slope, at_.weights) +
                           (dot(product(prior_.precision, at_.weights), at_.weights) +
                            dot(precision_.penalty_times(at_.effects), at_.effects)) /
                               2;
      return solved_;
    }
    if (step->length > 0.1 && step->gain < hopeless_gain * choices_.total_attacks) return false;

    const double noise = 1e-13 * (std::abs(at_.value) + choices_.total_attacks);
    for (double share = std::min(1.0, reach / step->length);; share /= 4) {
      if (work_.exhausted() || share * step->length < epsilon) return false;
      Point there =
          evaluate(moved(at_.weights, step->weights, share), moved(at_.effects, step->effects, share));
      if (const bool gains = there.value >= at_.value + sufficient_share * share * step->gain - noise; !gains)
        continue;
      reach = std::max(first_reach, 2 * share * step->length);
      spare_ = std::exchange(at_, std::move(there)).expected;
      break;
    }
  }
  return false;
}

}  // namespace gw
