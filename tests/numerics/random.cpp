#include "numerics/random.hpp"

#include <boost/math/distributions/binomial.hpp>

#include "support/host.hpp"

using namespace test;

TEST_CASE("binomial draws follow their distribution, for few trials and for many") {
  gw::Random random(1);
  for (const auto& [trials, chance] :
       {std::pair(9.0, 0.3), std::pair(100.0, 0.02), std::pair(5000.0, 0.6), std::pair(1e9, 0.1)}) {
    Vector draws(4000);
    for (double& draw : draws) draw = random.binomial(trials, chance);
    for (const double z : {-1.3, -0.5, 0.0, 0.7, 2.0}) {
      const double point = std::floor(trials * chance + z * std::sqrt(trials * chance * (1 - chance)));
      const auto below = static_cast<double>(
          std::count_if(draws.begin(), draws.end(), [&](double draw) { return draw <= point; }));
      CHECK_NEAR(below / 4000, boost::math::cdf(boost::math::binomial(trials, chance), point), 0.03);
    }
  }
}

TEST_CASE("streams differ, and a multinomial deals out every trial") {
  CHECK(gw::Random(1, 0).bits() != gw::Random(1, 1).bits());
  CHECK(gw::Random(1, 0).bits() != gw::Random(0, 1).bits());
  const Vector counts = gw::Random(2).multinomial(1e15, Vector{1, 0, 3, 0});
  CHECK((total(counts) == 1e15 && counts[1] == 0 && counts[3] == 0));
  CHECK_NEAR(counts[0] / 1e15, 0.25, 1e-7);
}
