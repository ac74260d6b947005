// Maximum likelihood for a utility that is a weighted sum of terms.
#pragma once

#include "base/options.hpp"
#include "base/work.hpp"
#include "learning/choices.hpp"
#include "learning/estimate.hpp"

namespace gw {

// Fails if some weights make the likelihood rise for ever.
void refuse_separation(const Choices& choices, const Names& names, std::span<const Term> terms);
// The warning about a term that leaves the likelihood flat.
Notice unidentified(const std::string& name, const Term& term);

// With the errors of every kind. Spends a step of the work on each pass over the rows.
Estimate fit_conditional_logit(const History& history, const Choices& choices, const Names& names,
                               std::span<const Term> terms, const Options& options, Work& work);

// The same fit without its errors, for a search over many. It starts from `guess` unless that is empty.
struct Maximum {
  Vector weights;
  double value;  // the log-likelihood, less the ridge
  bool reached;
};
Maximum maximise_conditional_logit(const Choices& choices, const Names& names, std::span<const Term> terms,
                                   View guess, const Options& options, Work& work);

}  // namespace gw
