#include "solvers/global/quotas.hpp"

#include <algorithm>

#include "support/samples.hpp"

using namespace test;

TEST_CASE("a placement is as good as enumeration finds, and its tolls prove that") {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    gw::global::Group group{std::vector<Index>(5), {}};
    for (const double threshold : {0.3, 0.6}) group.add({threshold, random.below(4), 1 + random.below(5)});
    gw::Matrix worth(5, 3);
    for (Index i = 0; i < 15; ++i)
      worth.values()[i] = i % 3 > 0 && random.chance(0.15) ? -HUGE_VAL : std::round(random.uniform(0, 6));

    double best = -HUGE_VAL;
    for (Index code = 0; code < 243; ++code) {
      double value = 0;
      std::vector<Index> above(2);
      for (Index i = 0, rest = code; i < 5; ++i, rest /= 3) {
        value += worth(i, rest % 3);
        for (Index j = 0; j < rest % 3; ++j) ++above[j];
      }
      const auto meets = [&](Index j) {
        return above[j] >= group.quotas[j].least && above[j] <= group.quotas[j].most;
      };
      if (meets(0) && meets(1)) best = std::max(best, value);
    }

    const auto placement = gw::global::place(worth, group.quotas);
    REQUIRE(placement.has_value() == (best > -HUGE_VAL));
    if (!placement) continue;
    double value = 0;
    double bound = group.most_paid(placement->tolls);
    for (Index i = 0; i < 5; ++i) {
      value += worth(i, placement->bands[i]);
      bound += std::max({worth(i, 0) - placement->tolls[0], worth(i, 1) - placement->tolls[1],
                         worth(i, 2) - placement->tolls[2]});
    }
    CHECK((value == best && bound == best));
  }
}
