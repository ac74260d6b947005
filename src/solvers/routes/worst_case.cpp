// Routes against an attacker who picks the target that is worst for the defender.
//
// The lowest of the utilities U has corners, so the search climbs
//   min over distributions p of p . U + |p - q|^2 / (2 s),
// whose slopes are that p. Each stage takes the last p as its q and a higher sharpness s. This is the method
// of multipliers, which reaches the true optimum at a finite s. Only the targets whose utility a patrol can
// change take part, since the others would fix the lowest and leave nothing to plan.
//
// The proof: holding every target to a level takes a least dose at each, and a level whose doses cost more
// than the budget cannot be held.
#include <algorithm>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "numerics/projection.hpp"
#include "solvers/routes/opponent.hpp"

namespace gw::routes {
namespace {

// The defender's utility at one reached target, by the yardstick.
struct Stake {
  Index reached;
  double uncovered;
  double slope;
};

class SoftMinimum : public Goal {
 public:
  // With `reached`, the amounts are doses.
  SoftMinimum(const std::vector<Stake>& stakes, const std::vector<Reached>* reached)
      : stakes_(stakes),
        reached_(reached),
        utilities_(stakes.size()),
        anchor_(stakes.size(), 1 / real(stakes.size())),
        attack_(stakes.size()),
        sharpness_(1 / real(stakes.size())) {}

  double evaluate(View amounts, Span slopes) override {
    std::fill(slopes.begin(), slopes.end(), 0.0);
    if (stakes_.empty()) return 0;
    for (Index i = 0; i < stakes_.size(); ++i) {
      const auto& [r, uncovered, slope] = stakes_[i];
      const Tangent coverage =
          reached_ == nullptr ? Tangent{amounts[r], 1} : (*reached_)[r].curve.coverage(amounts[r]);
      utilities_[i] = uncovered + slope * coverage.value;
      slopes[r] = slope * coverage.slope;
    }
    lowest_ = range_of(utilities_).lowest;
    for (Index i = 0; i < stakes_.size(); ++i)
      attack_[i] = anchor_[i] - sharpness_ * (utilities_[i] - lowest_);
    // Those far above the lowest get nothing, and would only widen the projection's bracket.
    for (double& share : attack_) share = std::max(share, -1.0);
    project_onto_distributions(attack_, 1, 0);
    double distance = 0;
    for (Index i = 0; i < stakes_.size(); ++i) {
      slopes[stakes_[i].reached] *= attack_[i];
      distance += (attack_[i] - anchor_[i]) * (attack_[i] - anchor_[i]);
    }
    return dot(attack_, utilities_) + distance / (2 * sharpness_);
  }

  Standing standing(View /*amounts*/) override { return {lowest_, dot(attack_, utilities_)}; }

  void next_stage(View /*amounts*/) override {
    anchor_ = attack_;
    if (is_at_last_stage()) return;
    sharpness_ *= growth;
    ++stage_;
  }

  // The sharpness is measured against what has been gained, which may be a small part of the yardstick.
  bool is_at_last_stage() const override {
    return sharpness_ * real(stakes_.size()) * lowest_ >= final_sharpness || stage_ == most_stages ||
           stakes_.empty();
  }

 private:
  static constexpr double growth = 2;
  static constexpr double final_sharpness = 300;
  static constexpr int most_stages = 40;

  const std::vector<Stake>& stakes_;
  const std::vector<Reached>* reached_;
  Vector utilities_;
  Vector anchor_;  // q
  Vector attack_;  // p
  double sharpness_;
  double lowest_ = 0;
  int stage_ = 0;
};

class WorstCase : public Opponent {
 public:
  WorstCase(const Game& game, const Problem& problem) : game_(game), reached_(problem.reached) {
    const auto [reward, penalty] = game.defender();
    std::vector<bool> can_change(game.targets());
    Range attainable{infinity, infinity};  // the lowest utility with no coverage, and with the most
    for (const Reached& reached : reached_) {
      const Index t = reached.target;
      if (reward[t] == penalty[t]) continue;
      can_change[t] = true;
      attainable.lowest = std::min(attainable.lowest, penalty[t]);
      attainable.highest =
          std::min(attainable.highest, penalty[t] + reached.most_coverage * (reward[t] - penalty[t]));
    }
    if (attainable.lowest < infinity) {
      yardstick_ = {attainable.lowest,
                    binary_unit(std::max(attainable.width(), 1e-100 * game.defender_range().width()))};
      highest_ = attainable.highest;
    }
    for (Index r = 0; r < reached_.size(); ++r) {
      const Index t = reached_[r].target;
      if (can_change[t])
        stakes_.push_back({r, yardstick_.measure(penalty[t]), (reward[t] - penalty[t]) / yardstick_.unit});
    }
    for (Index t = 0; t < game.targets(); ++t) {
      if (!can_change[t] && (!worst_fixed_ || penalty[t] < penalty[*worst_fixed_])) worst_fixed_ = t;
    }
  }

  Yardstick yardstick() const override { return yardstick_; }
  bool has_thresholds() const override { return false; }
  bool accepts_rough_plan() const override { return true; }
  std::unique_ptr<Goal> goal() const override { return std::make_unique<SoftMinimum>(stakes_, nullptr); }
  std::unique_ptr<Goal> relaxed_goal(const GoodPlan& /*plan*/) const override {
    return std::make_unique<SoftMinimum>(stakes_, &reached_);
  }

  double prove(const GoodPlan& /*plan*/, DosePrices prices, double /*precision*/,
               const Options& /*options*/) const override {
    const Range range = game_.defender_range();
    const double rounding = 16 * epsilon * std::max(std::abs(range.lowest), std::abs(range.highest));
    const double changeable = stakes_.empty() ? infinity : lowest_unaffordable_level(prices) + rounding;
    return std::min(changeable, worst_fixed_ ? game_.defender().penalty[*worst_fixed_] : infinity) -
           range.lowest;
  }

 private:
  double lowest_unaffordable_level(const DosePrices& prices) const {
    constexpr int halvings = 60;
    const auto [reward, penalty] = game_.defender();
    Range bracket{yardstick_.origin, highest_};
    for (int halving = 0; halving < halvings; ++halving) {
      const double level = bracket.lowest + bracket.width() / 2;
      double cost = 0;
      for (const Stake& stake : stakes_) {
        const Index t = reached_[stake.reached].target;
        if (prices.prices[stake.reached] == 0 || level <= penalty[t]) continue;
        // Rounded down, since the dose is steep near a coverage of 1.
        const double coverage =
            std::min((level - penalty[t]) / (reward[t] - penalty[t]), 1.0) * (1 - 4 * epsilon);
        cost += prices.prices[stake.reached] * reached_[stake.reached].curve.dose(coverage).value;
      }
      (cost > prices.budget ? bracket.highest : bracket.lowest) = level;
    }
    return bracket.highest;
  }

  const Game& game_;
  const std::vector<Reached>& reached_;
  Yardstick yardstick_{0, 1};
  double highest_ = infinity;  // that the lowest of the stakes' utilities can be
  std::vector<Stake> stakes_;
  std::optional<Index> worst_fixed_;
};

}  // namespace

std::unique_ptr<Opponent> worst_case_opponent(const Game& game, const Problem& problem) {
  return std::make_unique<WorstCase>(game, problem);
}

}  // namespace gw::routes
