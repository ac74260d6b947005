#include <algorithm>
#include <array>
#include <map>

#include "base/types.hpp"
#include "support/samples.hpp"

using namespace test;

namespace {

Terms two_terms() { return {"coverage", "shade"}; }

struct Layout {
  Index rounds;
  Index targets;
  double listed;  // the share of its targets that a round lists
  Index attacks;  // the most in a round; some have none
  Index drift;    // how far the targets' numbers move on every other round
};

// Within a round the coverage rises with the target, so that neighbouring rows would make a poor sample.
HistoryData laid_out(Random& random, const Layout& layout) {
  HistoryData data{{}, {}, {{"shade", {}}}};
  for (Index round = 0; round < layout.rounds; ++round) {
    const Index first = data.attacks.size();
    Vector weights;
    for (Index t = 0; t < layout.targets; ++t) {
      if (t > 0 && !random.chance(layout.listed)) continue;
      data.round.push_back(static_cast<std::int64_t>(round));
      data.target.push_back(t + round / 2 * layout.drift);
      data.coverage.push_back((gw::real(t) + random.uniform()) / gw::real(layout.targets));
      data.features[0].second.push_back(random.uniform());
      data.attacks.push_back(0);
      weights.push_back(std::exp(data.features[0].second.back() - 2 * data.coverage.back()));
    }
    for (Index left = random.below(layout.attacks + 1); left > 0; --left)
      data.attacks[first + random.draw(weights)] += 1;
  }
  return data;
}

// A gradient and an information, for two terms.
struct Quadratic {
  std::array<double, 5> sums{};

  void add(double residual, double expected, double a, double b) {
    const std::array parts{residual * a, residual * b, expected * a * a, expected * a * b, expected * b * b};
    for (Index i = 0; i < parts.size(); ++i) sums[i] += parts[i];
  }

  double determinant() const { return sums[2] * sums[4] - sums[3] * sums[3]; }
  Vector step() const {
    return {(sums[4] * sums[0] - sums[3] * sums[1]) / determinant(),
            (sums[2] * sums[1] - sums[3] * sums[0]) / determinant()};
  }
};

// Straight from the definitions in docs/methods.md.
void check_against_definitions(const HistoryData& data, const Fit& fit) {
  const Vector& shade = data.features[0].second;
  const auto odds = [&](Index i) {
    return std::exp(fit.weights[0] * data.coverage[i] + fit.weights[1] * shade[i]);
  };
  Quadratic whole;
  std::map<Index, Quadratic> by_target;
  for (Index begin = 0, end = 0; begin < shade.size(); begin = end) {
    double attacks = 0;
    double total = 0;
    std::array<double, 2> sums{};
    for (; end < shade.size() && data.round[end] == data.round[begin]; ++end) {
      attacks += data.attacks[end];
      total += odds(end);
      sums = {sums[0] + odds(end) * data.coverage[end], sums[1] + odds(end) * shade[end]};
    }
    for (Index i = begin; i < end && end > begin + 1; ++i) {
      const double expected = attacks * odds(i) / total;
      const double lever = total / (total - odds(i));
      const double a = data.coverage[i] - sums[0] / total;
      const double b = shade[i] - sums[1] / total;
      whole.add(data.attacks[i] - expected, expected, a, b);
      by_target[data.target[i]].add(lever * (data.attacks[i] - expected), lever * expected, a, b);
    }
  }
  CHECK_NEAR(whole.step(), Vector(2), 1e-10);
  CHECK_NEAR(fit.standard_errors[0] / std::sqrt(whole.sums[4] / whole.determinant()), 1, 1e-5);
  double squares = 0;
  for (auto [target, rest] : by_target) {
    for (Index i = 2; i < rest.sums.size(); ++i) rest.sums[i] = whole.sums[i] - rest.sums[i];
    squares += std::pow(rest.step()[1], 2);
  }
  const Vector clustered = numbers(2, gw_fit_standard_errors, fit.handle, GW_VARIANCE_CLUSTERED);
  CHECK_NEAR(clustered[1] / std::sqrt(squares), 1, 1e-5);
}

}  // namespace

TEST_CASE("fits and clustered errors meet their definitions however the rounds lie, on any threads") {
  Random random(1);
  for (const Layout layout :
       {Layout{403, 11, 1, 3, 0}, Layout{403, 45, 0.7, 9, 0}, Layout{301, 9, 0.8, 5, 9},
        Layout{9, 21'001, 1, 9, 0}, Layout{1001, 150, 0.9, 4, 0}, Layout{9001, 13, 1, 30, 0}}) {
    CAPTURE(layout.targets);
    const HistoryData data = laid_out(random, layout);
    const Fit fit = fit_suqr(data, two_terms());
    REQUIRE(fit.outcome == GW_OUTCOME_CONVERGED);
    check_against_definitions(data, fit);
    const Fit threaded = fit_suqr(data, two_terms(), options({{GW_OPTION_THREADS, 3}}));
    CHECK(threaded.weights == fit.weights);
    CHECK(numbers(2, gw_fit_standard_errors, threaded.handle, GW_VARIANCE_CLUSTERED) ==
          numbers(2, gw_fit_standard_errors, fit.handle, GW_VARIANCE_CLUSTERED));
  }
}

TEST_CASE("a large history still shows separation and repeated terms") {
  Random random(2);
  HistoryData data = laid_out(random, {1100, 100, 1, 30, 0});
  data.features.emplace_back("again", data.coverage);
  data.features.emplace_back("never", Vector(data.attacks.size()));
  const auto spared = std::find(data.attacks.begin() + 5000, data.attacks.end(), 0.0) - data.attacks.begin();
  data.features[2].second[static_cast<Index>(spared)] = 1;
  CHECK(fit_suqr(data, {"coverage", "again"}).warnings.at(0).code == GW_WARNING_UNIDENTIFIED);
  CHECK_REFUSED(GW_ERROR_NOT_ESTIMABLE, "never: no finite fit", fit_suqr(data, {"coverage", "never"}));
}

TEST_CASE("a few huge numbers, in the sample or not, cost a large fit few passes") {
  Random random(4);
  const HistoryData plain = laid_out(random, {2400, 100, 1, 1, 0});
  const auto within = [](std::int64_t passes, const HistoryData& data) {
    Fit fit = fit_suqr(data, two_terms(), options({{GW_OPTION_WORK_LIMIT, passes}}));
    CHECK(fit.outcome == GW_OUTCOME_CONVERGED);
    return fit;
  };

  // A round whose one attack is on a row of vast utility says nothing about the weights.
  HistoryData huge = plain;
  HistoryData without = plain;
  for (Index row = 0; row < 2000; ++row) {
    if (plain.attacks[row] == 0) continue;
    huge.features[0].second[row] = 1e10;
    without.attacks[row] = 0;
  }
  CHECK_NEAR(within(8, huge).weights, within(8, without).weights, 1e-9);

  // One that was spared holds its term's weight near 0, far from that of a sample which lacks it.
  HistoryData spared = plain;
  const auto attacked = std::find(plain.attacks.begin() + 5000, plain.attacks.end(), 1.0);
  spared.features[0].second[static_cast<Index>(attacked - plain.attacks.begin()) ^ 1U] = 1e6;
  CHECK(std::abs(within(16, spared).weights[1]) < 1e-5);
}

TEST_CASE("effects on many rounds, summed in parts, explain each target's attacks on any threads") {
  Random random(3);
  const HistoryData data = laid_out(random, {1500, 50, 0.95, 20, 0});
  const auto on = [&](std::int64_t threads) {
    return fit_suqr(data, two_terms(),
                    options({{GW_OPTION_EFFECTS, GW_EFFECTS_FREE}, {GW_OPTION_THREADS, threads}}));
  };
  const Fit fit = on(1);
  const Fit threaded = on(3);
  CHECK((threaded.weights == fit.weights && threaded.robust_errors == fit.robust_errors));
  const Vector shares =
      numbers(data.attacks.size(), gw_history_expected_attacks, data.history(), fit.model, nullptr);
  Vector unexplained(50);
  for (Index i = 0; i < shares.size(); ++i) unexplained[data.target[i]] += data.attacks[i] - shares[i];
  CHECK_NEAR(unexplained, Vector(50), 1e-7);
}
