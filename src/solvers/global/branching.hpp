// Cutting a branch in two, so that neither part holds the mixture that its relaxation found.
#pragma once

#include "solvers/global/relaxation.hpp"

namespace gw::global {

// The more promising part comes last. None if mixing gains no more than `negligible`, in levels. `surplus` is
// the dual value, also in levels.
std::vector<Branch> split(Mesh& mesh, const Branch& branch, const Mixture& mixture, Prices prices,
                          double surplus, double negligible);

}  // namespace gw::global
