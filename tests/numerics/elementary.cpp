#include "numerics/elementary.hpp"

#include <boost/math/special_functions/lambert_w.hpp>

#include "numerics/arrays.hpp"
#include "numerics/pack_math.hpp"
#include "support/samples.hpp"

using namespace test;

namespace {

double ulps(double actual, long double expected) {
  const double size = std::abs(static_cast<double>(expected));
  return static_cast<double>(std::abs(actual - expected) / (std::nextafter(size, HUGE_VAL) - size));
}

std::vector<gw::Kernel> kernels() {
  std::vector<gw::Kernel> available;
  for (const gw::Kernel kernel : {gw::Kernel::baseline, gw::Kernel::avx2, gw::Kernel::avx512}) {
    if (kernel <= gw::widest_kernel()) available.push_back(kernel);
  }
  return available;
}

}  // namespace

TEST_CASE("exp and log are within 1 ulp, subnormals included") {
  Random random(1);
  double worst_exp = 0;
  double worst_log = 0;
  for (int i = 0; i < 300'000; ++i) {
    const double x = random.uniform(-745, 709.7) * random.one_of({1, 1e-2, 1e-3, 1e-9});
    worst_exp = std::max(worst_exp, ulps(gw::exp(x), std::exp(static_cast<long double>(x))));
    const double y = std::exp(x);
    worst_log = std::max(worst_log, ulps(gw::log(y), std::log(static_cast<long double>(y))));
  }
  CHECK(worst_exp < 1);
  CHECK(worst_log < 1);
}

TEST_CASE("omega is within 4 ulp of Lambert's W") {
  Random random(2);
  double worst = 0;
  for (int i = 0; i < 200'000; ++i) {
    const double x = random.uniform(-1, 1) * random.one_of({6, 6, 30, 700});
    worst =
        std::max(worst, ulps(gw::omega(x), boost::math::lambert_w0(std::exp(static_cast<long double>(x)))));
    const double large = std::exp(random.uniform(6, 690));
    long double z = large;
    for (int step = 0; step < 12; ++step) z = large - std::log(z);
    worst = std::max(worst, ulps(gw::omega(large), z));
  }
  CHECK(worst < 4);
}

TEST_CASE("the quick forms of exp and log are as close as they say") {
  Random random(4);
  for (int i = 0; i < 20'000; ++i) {
    const double x = random.uniform(-1, 1) * random.one_of({1, 30, 700});
    REQUIRE(gw::pack::floored_exp(x) == gw::exp(x));
    REQUIRE(std::abs(gw::pack::rough_exp(x) / std::exp(x) - 1) < 3e-6);
    REQUIRE(std::abs(gw::pack::closer_log(std::exp(x)) - x) < 0.006);
  }
  CHECK(gw::pack::floored_exp(-1e150) == gw::exp(-700));
}

TEST_CASE("the ends of the ranges") {
  CHECK(gw::exp(0) == 1);
  CHECK(gw::exp(-HUGE_VAL) == 0);
  CHECK(gw::exp(-800) == 0);
  CHECK(gw::exp(710) == HUGE_VAL);
  CHECK(gw::log(1) == 0);
  CHECK(gw::log(0) == -HUGE_VAL);
  CHECK(gw::log(HUGE_VAL) == HUGE_VAL);
  CHECK(gw::omega(-HUGE_VAL) == 0);
  CHECK(gw::omega(HUGE_VAL) == HUGE_VAL);
  for (const double nan : {gw::exp(NAN), gw::log(NAN), gw::log(-1), gw::omega(NAN)}) CHECK(std::isnan(nan));
}

TEST_CASE("every kernel gives the bits of the plain functions, and one sum, at every length") {
  Random random(3);
  for (const Index length : {0U, 1U, 2U, 3U, 5U, 7U, 8U, 9U, 15U, 17U, 511U, 513U, 5003U}) {
    const Vector values = random.uniforms(length, 0.001, 50);
    for (const gw::Kernel kernel : kernels()) {
      Vector exps = values;
      Vector logs = values;
      gw::exp_each(exps, 20, kernel);
      gw::log_each(logs, kernel);
      for (Index i = 0; i < length; ++i)
        REQUIRE((exps[i] == gw::exp(values[i] - 20) && logs[i] == gw::log(values[i])));
      CHECK(gw::sum(values, kernel) == gw::sum(values));
      CHECK(gw::dot(values, logs, kernel) == gw::dot(values, logs));
      CHECK(gw::largest(logs, kernel) ==
            (length == 0 ? -HUGE_VAL : *std::max_element(logs.begin(), logs.end())));
    }
    CHECK_NEAR(gw::sum(values), total(values), 1e-15 * total(values));
  }
}
