// The conditional logit's fit to a small part of some choices, which is near that of the whole.
#pragma once

#include <optional>

#include "base/options.hpp"
#include "learning/choices.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// In the units of the terms' contrasts.
struct SampleFit {
  Vector weights;
  Matrix information;  // at weights of 0
  double attacks;
};

// There is none unless the choices are many, and the sample identifies every term and is easily fitted.
std::optional<SampleFit> fit_to_sample(const Choices& whole, std::span<const Term> terms,
                                       const Options& options);

}  // namespace gw
