// The value against a logit attacker, F(x) = sum over t of q_t v_t(x_t), with q = softmax(u(x)).
//
// Its slope in x_t is q_t (v_t' + u_t' (v_t - F)), which is negative where covering a target only sends the
// attacker to worse ones. A very sharp attacker makes F nearly a step, so the first stages multiply his
// utilities by a temper below 1. O(reached targets).
#include <algorithm>

#include "numerics/arrays.hpp"
#include "solvers/routes/logit_goals.hpp"

namespace gw::routes {
namespace {

class LogitValue : public Goal {
 public:
  LogitValue(const LogitSamples& samples, Kernel kernel)
      : samples_(samples),
        kernel_(kernel),
        temper_(samples.steepness > easy_steepness ? easy_steepness / samples.steepness : 1),
        fixed_(lump_fixed(samples, temper_, kernel)),
        attack_(samples.reached.size() + 1),
        earned_(attack_.size()),
        earned_slopes_(samples.reached.size()) {
    for (const TargetSamples& own : samples.reached) {
      if (samples.are_straight) {
        const double most = std::max(own.coverage.back(), 1e-300);
        lines_.push_back({{own.utility.front(), (own.utility.back() - own.utility.front()) / most},
                          {own.earned.front(), (own.earned.back() - own.earned.front()) / most}});
      } else {
        curves_.emplace_back(RoundedLine(own.coverage, own.utility), RoundedLine(own.coverage, own.earned));
      }
    }
  }

  double evaluate(View coverage, Span slopes) override {
    value_ = value_at(coverage, temper_, fixed_, slopes);
    for (Index r = 0; r < slopes.size(); ++r)
      slopes[r] = attack_[r] * (earned_slopes_[r] + temper_ * slopes[r] * (earned_[r] - value_));
    return value_;
  }

  Standing standing(View coverage) override {
    if (is_at_last_stage()) return {value_, value_};
    Vector unused(coverage.size());
    return {value_at(coverage, 1, lump_fixed(samples_, 1, kernel_), unused), infinity};
  }

  void next_stage(View /*coverage*/) override {
    if (is_at_last_stage()) return;
    if (++rounds_ % rounds_of_a_stage != 0) return;
    temper_ = rounds_ >= most_tempered_rounds ? 1 : std::min(3 * temper_, 1.0);
    fixed_ = lump_fixed(samples_, temper_, kernel_);
  }

  bool is_at_last_stage() const override { return temper_ == 1; }

 private:
  static constexpr int rounds_of_a_stage = 2;
  static constexpr int most_tempered_rounds = 30;

  // Also gives the slopes of the attacker's utilities.
  double value_at(View coverage, double temper, Lumped fixed, Span utility_slopes) {
    const auto along = [](Tangent line, double x) {
      return Tangent{line.value + line.slope * x, line.slope};
    };
    for (Index r = 0; r < coverage.size(); ++r) {
      const double x = coverage[r];
      const Tangent his = samples_.are_straight ? along(lines_[r].first, x) : curves_[r].first.at(x);
      const Tangent hers = samples_.are_straight ? along(lines_[r].second, x) : curves_[r].second.at(x);
      attack_[r] = temper * his.value;
      utility_slopes[r] = his.slope;
      earned_[r] = hers.value;
      earned_slopes_[r] = hers.slope;
    }
    attack_.back() = fixed.utility;
    earned_.back() = fixed.earned;
    softmax(attack_, kernel_);
    return dot(attack_, earned_, kernel_);
  }

  const LogitSamples& samples_;
  Kernel kernel_;
  // The attacker's utility and the defender's, in one of two forms.
  std::vector<std::pair<Tangent, Tangent>> lines_;
  std::vector<std::pair<RoundedLine, RoundedLine>> curves_;
  double temper_;
  Lumped fixed_;
  int rounds_ = 0;
  // The last of each stands for all the targets out of reach.
  Vector attack_;
  Vector earned_;
  Vector earned_slopes_;
  double value_ = 0;
};

}  // namespace

std::unique_ptr<Goal> logit_value(const LogitSamples& samples, Kernel kernel) {
  return std::make_unique<LogitValue>(samples, kernel);
}

}  // namespace gw::routes
