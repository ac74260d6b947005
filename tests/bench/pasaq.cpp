// The peer of our SUQR solver: PASAQ (Yang, Ordóñez and Tambe, 2012), as a competent user would write it.
//
// It bisects on the value v. Each target's surplus, exp(u(x)) (U(x) - v), is cut into straight pieces. Where
// the surplus rises it is concave, so the best coverage is a knapsack: take the steepest rising pieces. That
// needs no integer program, only std::nth_element.
#include <algorithm>
#include <cmath>
#include <functional>

#include "inputs.hpp"

namespace {

using namespace bench;

constexpr std::size_t pieces = 10;
constexpr double tolerance = 1e-3;

class Pasaq {
 public:
  explicit Pasaq(const Payoffs& payoffs) : reward_(payoffs[2]), penalty_(payoffs[3]) {
    for (std::size_t t = 0; t < reward_.size(); ++t)
      appeal_.push_back(std::exp(suqr_weights[1] * payoffs[0][t] + suqr_weights[2] * payoffs[1][t]));
    for (std::size_t k = 0; k <= pieces; ++k)
      deterred_[k] = std::exp(suqr_weights[0] * static_cast<double>(k) / pieces);
  }

  // These two give the value of the best plan that they find.
  double by_bisection() {
    double low = *std::min_element(penalty_.begin(), penalty_.end());
    double high = *std::max_element(reward_.begin(), reward_.end());
    while (high - low > tolerance) {
      const double level = (low + high) / 2;
      (best_surplus(level) >= 0 ? low : high) = level;
    }
    return value_of_best_at(low);
  }

  // Each plan's value is the next level to try. That is Dinkelbach's step, which PASAQ does not take.
  double by_dinkelbach() {
    double level = *std::min_element(penalty_.begin(), penalty_.end());
    while (true) {
      const double value = value_of_best_at(level);
      if (value <= level + tolerance) return value;
      level = value;
    }
  }

 private:
  double value_of_best_at(double level) {
    best_surplus(level);
    double weights = 0;
    double above = 0;
    for (std::size_t t = 0; t < appeal_.size(); ++t) {
      std::size_t k = 0;
      while (k < pieces && surplus(t, k + 1, level) - surplus(t, k, level) >= least_rise_) ++k;
      weights += appeal_[t] * deterred_[k];
      above += surplus(t, k, level);
    }
    return level + above / weights;
  }

  double surplus(std::size_t t, std::size_t k, double level) const {
    const double earned = penalty_[t] + static_cast<double>(k) * (1.0 / pieces) * (reward_[t] - penalty_[t]);
    return appeal_[t] * deterred_[k] * (earned - level);
  }

  double best_surplus(double level) {
    rises_.clear();
    double total = 0;
    for (std::size_t t = 0; t < appeal_.size(); ++t) {
      double before = surplus(t, 0, level);
      total += before;
      for (std::size_t k = 1; k <= pieces; ++k) {
        const double after = surplus(t, k, level);
        if (after <= before) break;
        rises_.push_back(after - before);
        before = after;
      }
    }
    const auto affordable = static_cast<std::size_t>(resources_for_each_target * pieces) * appeal_.size();
    if (rises_.size() > affordable) {
      std::nth_element(rises_.begin(), rises_.begin() + static_cast<std::ptrdiff_t>(affordable), rises_.end(),
                       std::greater());
      rises_.resize(affordable);
    }
    least_rise_ = HUGE_VAL;
    for (const double rise : rises_) {
      total += rise;
      least_rise_ = std::min(least_rise_, rise);
    }
    return total;
  }

  const Vector& reward_;
  const Vector& penalty_;
  Vector appeal_;
  std::array<double, pieces + 1> deterred_{};
  Vector rises_;
  double least_rise_ = 0;  // of the pieces last taken
};

void pasaq(benchmark::State& state) {
  solve_in_turn(state, random_games(size_of(state)),
                [](const Payoffs& payoffs) { return Pasaq(payoffs).by_bisection(); });
}

void dinkelbach(benchmark::State& state) {
  solve_in_turn(state, random_games(size_of(state)),
                [](const Payoffs& payoffs) { return Pasaq(payoffs).by_dinkelbach(); });
}

}  // namespace

BENCHMARK(pasaq)->Apply(tenfold);
BENCHMARK(dinkelbach)->Apply(tenfold);
