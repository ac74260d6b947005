// Fits of weights together with a lasting effect for each target.
#pragma once

#include "learning/conditional_logit.hpp"
#include "learning/effects_logit.hpp"
#include "models/provenance.hpp"

namespace gw {

// It keeps the effects from one fit to the next, since a search makes many that are nearly the same. All are
// on the same history's targets.
class EffectsFit {
 public:
  EffectsFit(const History& history, const Options& options);

  // These do as their namesakes for the plain conditional logit, and start from `guess` unless it is empty.
  Maximum maximise(const Choices& choices, const Names& names, std::span<const Term> terms, View guess,
                   Work& work);
  Estimate estimate(const Choices& choices, const Names& names, std::span<const Term> terms, View guess,
                    Work& work);
  // For hot spots: chooses the penalty, and returns the weights of the last fit on the way.
  Vector choose_penalty(const Choices& choices, const Names& names, std::span<const Term> terms, View guess,
                        Work& work);

  bool is_free() const { return precision_.penalty.is_free(); }
  // These two are of the last estimate. The shifts have a row for each of its terms.
  Effects effects() const;
  EffectUncertainty uncertainty() const;

 private:
  struct Solved;
  Solved solve(const Choices& choices, const Names& names, std::span<const Term> terms, View guess,
               Work& work);

  const History& history_;
  const Options& options_;
  Coordinates coordinates_;  // empty for free effects
  EffectPrecision precision_;
  std::span<const Index> target_;    // of each of the choices' rows
  std::vector<Index> kept_targets_;  // holds those, if some rows are left out
  Vector values_;
  Vector expected_;
  Matrix shifts_;
};

}  // namespace gw
