#include <algorithm>
#include <bit>

#include "support/doubt.hpp"

using namespace test;

namespace {

double payoff_of(const Vector& payoffs, const Vector& strategy, Index action) {
  double sum = 0;
  for (Index i = 0; i < strategy.size(); ++i)
    sum += strategy[i] * payoffs[i * (payoffs.size() / strategy.size()) + action];
  return sum;
}

bool is_best_response(const Vector& follower, const Vector& strategy, Index action, double slack) {
  bool best = true;
  for (Index k = 0; k < follower.size() / strategy.size(); ++k) {
    best &= payoff_of(follower, strategy, k) <= payoff_of(follower, strategy, action) + slack;
  }
  return best;
}

// With three actions for the leader, an optimum is where two of the lines of indifference or edges cross.
double by_enumeration(const Vector& leader, const Vector& follower) {
  const Index columns = leader.size() / 3;
  std::vector<Vector> lines{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (Index j = 0; j < columns; ++j) {
    for (Index k = 0; k < j; ++k) {
      lines.emplace_back();
      for (Index i = 0; i < 3; ++i)
        lines.back().push_back(follower[i * columns + j] - follower[i * columns + k]);
    }
  }
  double best = -HUGE_VAL;
  for (const Vector& a : lines) {
    for (const Vector& b : lines) {
      Vector x{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
      const double sum = total(x);
      for (double& share : x) share /= sum;
      for (Index j = 0; j < columns && sum != 0 && *std::min_element(x.begin(), x.end()) >= 0; ++j) {
        if (is_best_response(follower, x, j, 1e-12)) best = std::max(best, payoff_of(leader, x, j));
      }
    }
  }
  return best;
}

Vector whole_numbers(Random& random, Index count, double most) {
  Vector values = random.uniforms(count, 0, most + 1);
  for (double& value : values) value = std::floor(value);
  return values;
}

}  // namespace

TEST_CASE("commitment matches linear programs") {
  CHECK_NEAR(commit(2, {3, 6, 2, 5}, {2, 0, 0, 1}).value, 5.33333333333, 1e-9);
  CHECK_NEAR(commit(2, {9, 1, 2, 9, 3, 0}, {1, 2.1, 0, 1, 0, 2}).value, 2.0243902439, 1e-9);
  CHECK(commit(2, {1, 7, 4, 2}, {0, 0, 0, 0}).value == 7);
  CHECK(commit(1, {5, 1}, {0, 1}).value == 1);
  CHECK_NEAR(commit(2, {3e-200, 6e-200, 2e-200, 5e-200}, {2e200, 0, 0, 1e200}).strategy,
             (Vector{1 / 3.0, 2 / 3.0}), 1e-15);
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "follower[1]: NaN", commit(1, {5, 1}, {0, NAN}));
}

TEST_CASE("degenerate games match enumeration") {
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const Index size = 3 * (1 + random.below(6));
    const Vector leader = whole_numbers(random, size, random.one_of({1, 3, 100}));
    const Vector follower = whole_numbers(random, size, random.one_of({1, 2, 100}));
    CHECK_NEAR(commit(3, leader, follower).value, by_enumeration(leader, follower), 1e-10);
  }
}

TEST_CASE("large degenerate games end, at a best response; zero-sum ones have one value for either leader") {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    const Index size = 20 + random.below(30);
    const Vector follower = whole_numbers(random, size * size, random.one_of({1, 1, 2, 1000}));
    Vector leader;
    Vector swapped;
    Vector swapped_back;
    for (Index i = 0; i < size * size; ++i) {
      leader.push_back(-follower[i]);
      swapped.push_back(follower[i % size * size + i / size]);
      swapped_back.push_back(-swapped.back());
    }
    CHECK_NEAR(commit(size, leader, follower).value, -commit(size, swapped, swapped_back).value, 1e-8);
    const Commitment flat = commit(size, whole_numbers(random, size * size, random.one_of({0, 1})), follower);
    CHECK(is_best_response(follower, flat.strategy, flat.response, 1e-8));
  }
}

TEST_CASE("a security game written out in normal form has the same value") {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    GameData data = awkward_game(random, 2 + random.below(6));
    data.coverage_min = data.coverage_max = {};
    data.resources = std::floor(data.resources);
    Vector leader;
    Vector follower;
    for (unsigned covered = 0; covered < 1U << data.targets(); ++covered) {
      for (Index t = 0; t < data.targets() && std::popcount(covered) <= data.resources; ++t) {
        leader.push_back(data.defender_utility(t, covered >> t & 1U));
        follower.push_back(data.attacker_utility(t, covered >> t & 1U));
      }
    }
    CHECK_NEAR(commit(leader.size() / data.targets(), leader, follower).value,
               solve(data.game(), rational()).value, 1e-9);
  }
}
