// The models of an attacker.
#pragma once

#include <variant>

#include "base/types.hpp"
#include "gamewarden.h"

namespace gw {

struct Rational {
  static constexpr gw_attacker attacker = GW_ATTACKER_RATIONAL;
};

struct Maximin {
  static constexpr gw_attacker attacker = GW_ATTACKER_MAXIMIN;
};

struct QuantalResponse {
  static constexpr gw_attacker attacker = GW_ATTACKER_QR;
  double lambda;
};

struct WeightedTerms {
  Names names;
  Vector weights;

  // 0 for a term that is not there.
  double weight_on(std::string_view name) const;
};

struct Suqr {
  static constexpr gw_attacker attacker = GW_ATTACKER_SUQR;
  WeightedTerms terms;
};

using Model = std::variant<Rational, Maximin, QuantalResponse, Suqr>;

// Every model that comes from a host or from saved bytes passes through this.
Model checked(Model model);

void check_term_names(const Names& names);

gw_attacker attacker_of(const Model& model);
View weights_of(const Model& model);
Names term_names_of(const Model& model);

}  // namespace gw
