// The conditional logit with a lasting effect for each target.
#pragma once

#include "base/work.hpp"
#include "learning/choices.hpp"
#include "learning/round_columns.hpp"
#include "models/effect_precision.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// A free effect falls for ever at a target that was never attacked. This stands for minus infinity.
inline constexpr double never_attacked = -1e300;

// Adds slope' w - w' precision w / 2 to the likelihood, for the weights w on the terms' contrasts.
struct WeightPrior {
  explicit WeightPrior(Index terms) : slope(terms), precision(terms, terms) {}

  Vector slope;
  Matrix precision;
};

class EffectsLogit {
 public:
  // The likelihood and its derivatives at some weights and effects.
  struct Point {
    Vector weights;  // on the terms' contrasts
    Vector effects;
    double log_likelihood = 0;
    double value = 0;      // that, with the penalty and the prior
    Vector expected{};     // the attacks on each row
    Vector totals{};       // and on each target
    Vector slope{};        // of the value, in the weights
    Vector pull{};         // and in the effects
    Matrix information{};  // between weights
    Matrix cross{};        // between a weight, by row, and an effect
  };

  // `target` has a number for each of the choices' rows.
  EffectsLogit(const Choices& choices, std::span<const Index> target, std::vector<Term> terms,
               WeightPrior prior, EffectPrecision& precision, Kernel kernel, Work& work);
  // This comes first. Without `effects`, it starts from a guess of its own.
  void start_from(Vector weights, Vector effects);

  // Whether it reached a point from which Newton's step moves no utility by more than `settled`.
  bool maximise(double settled);
  // Finds `shifts` and `information` at the present point.
  void follow_weights();

  const Point& point() const { return at_; }
  const std::vector<Term>& terms() const { return terms_; }
  const Vector& attacks_by_target() const { return attacks_; }
  // A row for each weight: how far each effect's best value falls as that weight rises by 1.
  const Matrix& shifts() const { return shifts_; }
  // About the weights, once the effects have followed them.
  const Matrix& information() const { return information_; }

  // Takes up a round at some point, with its expected attacks, and with its columns not yet centred.
  double load(RoundColumns& columns, Index round, const Point& point) const;

 private:
  struct Step {
    Vector weights;
    Vector effects;
    double gain;    // the value's slope along it
    double length;  // the most that it moves any utility
  };

  Point evaluate(Vector weights, Vector effects);
  Point sums_over(Index first_round, Index end_round, Point& point) const;
  Vector curvature_times(View direction) const;
  Vector solve(View b, Span x);
  std::optional<Step> newton_step();

  const Choices& choices_;
  std::span<const Index> target_;
  std::vector<Term> terms_;
  WeightPrior prior_;
  EffectPrecision& precision_;
  Kernel kernel_;
  Work& work_;

  Index parts_;  // of the rounds, for the threads
  Vector attacks_;
  Vector round_attacks_;
  Vector spare_;  // a former point's expected attacks, since fresh memory is slow to touch
  Point at_;
  Matrix shifts_;
  Matrix information_;
  bool solved_ = true;  // whether the last linear systems were solved to their tolerance
};

}  // namespace gw
