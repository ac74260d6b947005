// One run of each long call, for the promises that all of them make.
#pragma once

#include "support/host.hpp"

namespace test {

struct Scenario {
  std::string name;
  std::uint64_t hash;  // of the result's bits
  std::function<Vector(const gw_options*)> run;
};

std::vector<Scenario> scenarios();

std::uint64_t hash_of(const Vector& values);

}  // namespace test
