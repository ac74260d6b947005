#include "numerics/graph_cholesky.hpp"
#include "numerics/matrix.hpp"
#include "support/samples.hpp"

using namespace test;

TEST_CASE("square cells have four neighbours, even when the grid is bent") {
  Random random(1);
  gw::Coordinates at;
  for (int row = 0; row < 9; ++row) {
    for (int column = 0; column < 7; ++column) {
      at.x.push_back(5e5 + 250 * column + 3 * row + random.uniform(-1, 1));
      at.y.push_back(6e6 + 250 * row + random.uniform(-1, 1));
    }
  }
  at.x.push_back(NAN);
  at.y.push_back(0);
  const gw::Neighbours neighbours = gw::neighbours_of(at);
  for (Index t = 0; t < 63; ++t) {
    std::vector<Index> expected;
    for (Index other = 0; other < 63; ++other) {
      const Index apart = std::max(t, other) - std::min(t, other);
      if (apart == 7 || (apart == 1 && t / 7 == other / 7)) expected.push_back(other);
    }
    CHECK(neighbours[t] == expected);
  }
  CHECK(neighbours[63].empty());
}

TEST_CASE("the sparse factors solve as the dense ones do, with points that coincide too") {
  Random random(2);
  for (const double rounding : {1e6, 4.0, 1e-3}) {
    gw::Coordinates at{random.uniforms(90), random.uniforms(90)};
    for (Vector* axis : {&at.x, &at.y}) {
      for (double& value : *axis) value = std::round(value * rounding);
    }
    const gw::Neighbours neighbours = gw::neighbours_of(at);
    const Vector diagonal = random.uniforms(90, 0.01, 2);
    gw::Matrix dense(90, 90);
    for (Index t = 0; t < 90; ++t) {
      CHECK(!neighbours[t].empty());
      dense(t, t) = diagonal[t] + 3 * static_cast<double>(neighbours[t].size());
      for (const Index other : neighbours[t]) dense(t, other) = -3;
    }
    gw::GraphCholesky factors(neighbours, at);
    factors.factorise(diagonal, 3);
    const Vector b = random.uniforms(90);
    CHECK_NEAR(gw::product(dense, factors.solve(b)), b, 1e-11);
    REQUIRE(gw::cholesky(dense, gw::Kernel::baseline));
    double expected = 0;
    for (Index t = 0; t < 90; ++t) expected += 2 * std::log(dense(t, t));
    CHECK_NEAR(factors.log_determinant(), expected, 1e-10);
  }
}

TEST_CASE("a large graph with islands and unplaced points is solved, in the same bits on two threads") {
  Random random(3);
  gw::Coordinates at{random.uniforms(5000), random.uniforms(5000)};
  for (Index t = 0; t < 5000; t += 7) at.x[t] += 100;
  for (Index t = 0; t < 5000; t += 50) at.x[t] = NAN;
  const gw::Neighbours neighbours = gw::neighbours_of(at);
  const Vector diagonal = random.uniforms(5000, 0.01, 2);
  const Vector b = random.uniforms(5000);
  gw::GraphCholesky factors(neighbours, at);
  factors.factorise(diagonal, 3);
  const Vector x = factors.solve(b);
  Vector back(5000);
  for (Index t = 0; t < 5000; ++t) {
    back[t] = diagonal[t] * x[t];
    for (const Index other : neighbours[t]) back[t] += 3 * (x[t] - x[other]);
  }
  CHECK_NEAR(back, b, 1e-11);
  factors.factorise(diagonal, 3, 2);
  CHECK(factors.solve(b) == x);
}
