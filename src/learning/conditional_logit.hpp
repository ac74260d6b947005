// Maximum likelihood for a utility that is a weighted sum of terms.
#pragma once

#include "base/options.hpp"
#include "base/work.hpp"
#include "learning/choices.hpp"
#include "learning/estimate.hpp"

namespace gw {

// Spends a step of the work on each pass over the rows.
Estimate fit_conditional_logit(const Choices& choices, const Names& names, std::span<const Contrast> terms,
                               const Options& options, Work& work);

}  // namespace gw
