// The index is the subsidy m at which a patrol's advantage, A(m) = Q(patrol) - Q(stay away), is 0 (Whittle,
// 1988). Under a fixed policy A is linear in m, so Newton's method finds it in a few probes, each of which
// bounds A at one subsidy (value_bounds.cpp). A probe is decided if its bounds prove the sign of A, and then
// it becomes an end of the bracket. Probes stand just to one side of the estimate, so that two decided ones
// end the search, and the bounds are refined only when a probe is undecided. Once a search proves slow, it
// works in stages that each halve the bracket, so that a narrow bracket is in hand whenever the work runs
// out. The cost is that of the probes: a few for most arms, each a policy iteration over the beliefs reached.
#include "planners/restless/whittle.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "numerics/arrays.hpp"
#include "planners/distribution.hpp"
#include "planners/restless/value_bounds.hpp"

namespace gw::restless {
namespace {

constexpr int most_probes = 400;         // only a search that rounding confuses takes so many
constexpr int most_closing_probes = 12;  // for the estimate, and for each side of it
// After this many decided probes in a row Newton's method is in trouble, and every other step is a bisection.
constexpr int most_newton_steps = 6;
// The advantage can be flat, or even rise. On loose bounds a Newton step takes it to fall at least this fast.
constexpr double least_fall = 0.02;

// A probe stands this share of the error allowed from the estimate, which leaves room for the estimate to
// move.
constexpr double probes_reach = 0.95;
// The bracket may be twice the error wide. This stays inside that, however it is rounded.
constexpr double brackets_reach = 1.99;

// A refinement aims to leave at most this share of the gap between the bounds, since each has a fixed cost.
constexpr double most_share_left = 0.7;

// A search is slow once it has done this much work, some hundredths of a second, or an eighth of its limit.
constexpr std::int64_t work_of_a_slow_search = 20'000;
// A slow search goes in stages. Each allows this share of the bracket's width as its error, so it halves the
// bracket. It is over once the bracket is this many such errors wide, which is near the two that it aims for.
constexpr double stages_share = 0.25;
constexpr double errors_that_end_a_stage = 3;
// A stage whose error is within this factor of the final one would save nothing, and is left out.
constexpr double least_stages_ratio = 4;
// At the default limit, a search that has a bracket this narrow, in the arm's unit, and has done this much
// work may end if the tolerance is out of reach.
constexpr double useful_width = 0.02;
constexpr std::int64_t work_before_giving_up = Effort::default_limit / 16;

class IndexSearch {
 public:
  IndexSearch(const ScaledArm& arm, View belief, double error, const Options& options)
      : bounds_(arm, belief, options),
        bracket_(arm.subsidies()),
        error_(error),
        may_give_up_(!options.work_limit),
        slow_from_(std::min(work_of_a_slow_search, options.work_limit.value_or(Effort::default_limit) / 8)),
        closing_from_(options.work_limit.value_or(Effort::default_limit) / 2) {}

  WhittleIndex from(double guess) {
    narrow(std::clamp(guess, bracket_.lowest, bracket_.highest));
    double estimate = newton_estimate();
    if (!settled()) {
      estimate = last_estimate();
      const double distance = std::max(resolution(), probes_reach * error_);
      for (const double side : {-distance, distance}) close_side(estimate, side);
    }
    if (settled()) estimate = within_error(estimate);
    return {bracket_, std::clamp(estimate, bracket_.lowest, bracket_.highest), settled()};
  }

 private:
  bool settled() const { return bracket_.width() <= 2 * error_; }
  bool inside(double subsidy) const { return subsidy > bracket_.lowest && subsidy < bracket_.highest; }
  double fall() const { return std::max(last_.fall, std::min(last_.advantage().width(), least_fall)); }
  double newton_estimate() const { return subsidy_ + last_.likely_advantage / fall(); }
  // How far from the index a probe must stand for the bounds to decide it.
  double resolution() const { return last_.advantage().width() / 2 / fall(); }

  // The nearest subsidy that is within the error of both ends of a settled bracket, with room for rounding.
  double within_error(double estimate) const {
    const double room = std::max(brackets_reach * error_ - bracket_.width(), 0.0) / 2;
    return std::clamp(estimate, middle_of(bracket_) - room, middle_of(bracket_) + room);
  }

  void probe(double subsidy) {
    subsidy_ = subsidy;
    last_ = bounds_.at(subsidy, slack_);
    if (last_.decided()) (last_.advantage().lowest > 0 ? bracket_.lowest : bracket_.highest) = subsidy;
    // A decided probe is followed by one nearer to the index, which may need closer bounds.
    const double width = last_.advantage().width();
    slack_ = ValueBounds::slack_for(last_.decided() ? std::max(width, error_ * fall()) : width);
  }

  // Even bounds that narrowed in proportion to the work would not reach the tolerance within the limit.
  bool hopeless() const {
    const std::int64_t spent = bounds_.spent();
    return may_give_up_ && spent > work_before_giving_up && bracket_.width() < useful_width &&
           resolution() * static_cast<double>(spent) > error_ * static_cast<double>(Effort::default_limit);
  }

  // The next probe is to move the end of the bracket that is further from the estimate. The further it stands
  // from the estimate the easier it is to decide, so it stands about `distance` away if the bracket has room.
  double next_subsidy(double estimate, double distance) const {
    const bool plausible = estimate >= bracket_.lowest - error_ && estimate <= bracket_.highest + error_;
    if (!plausible) return middle_of(bracket_);
    const bool moves_lower_end = estimate - bracket_.lowest > bracket_.highest - estimate;
    const double direction = moves_lower_end ? -1 : 1;
    const double other_end = moves_lower_end ? bracket_.highest : bracket_.lowest;
    // A decided probe here would end the search, which is worth standing up to twice as near.
    const double settling = other_end + direction * brackets_reach * error_;
    for (;; distance /= 2) {
      const bool settles = direction * (settling - estimate) > distance / 2;
      const double subsidy = settles ? settling : estimate + direction * distance;
      if (inside(subsidy)) return subsidy;
      if (distance <= error_) return middle_of(bracket_);
    }
  }

  // Of the gap between the bounds, for a probe at this distance from the index to be decided. A refinement
  // also mends old mixtures, so asking it for twice that share is mostly enough.
  double share_wanted(double distance) const {
    return std::min(2 * distance / resolution(), most_share_left);
  }

  bool slow() const { return bounds_.spent() > slow_from_; }

  // The first stage asks for twice what the bounds can already resolve. Scaled gains run from 0 to 1, so a
  // bracket that is wider than 1 says little of where the index is, and counts as 1.
  void begin_stage_if_due() {
    if (!slow()) return;
    if (!stage_error_)
      stage_error_ = std::min(resolution() / 2, stages_share * std::min(bracket_.width(), 1.0));
    if (bracket_.width() <= errors_that_end_a_stage * *stage_error_)
      stage_error_ = stages_share * bracket_.width();
  }

  // The error that the search works towards for now.
  double present_error() const {
    return stage_error_ && *stage_error_ >= least_stages_ratio * error_ ? *stage_error_ : error_;
  }

  void narrow(double subsidy) {
    int lost_in_rounding = 0;  // probes that no refinement could decide
    int newton_steps = 0;
    for (int probes = 0; probes < most_probes; ++probes) {
      probe(subsidy);
      if (settled() || bounds_.exhausted() || bounds_.spent() > closing_from_ || hopeless()) return;
      const double estimate = newton_estimate();
      begin_stage_if_due();
      const double distance = probes_reach * present_error();
      if (!last_.decided()) {
        lost_in_rounding += bounds_.within_rounding(last_.advantage().width()) ? 1 : 0;
        if (lost_in_rounding == most_closing_probes) return;
        bounds_.refine(share_wanted(distance));
        newton_steps = 0;
        // The refinement served this subsidy, and a slow search cannot afford to waste it.
        if (slow() && std::abs(next_subsidy(estimate, distance) - subsidy) < distance / 2) continue;
      }
      ++newton_steps;
      const bool bisects = newton_steps > most_newton_steps && newton_steps % 2 == 1;
      subsidy = bisects ? middle_of(bracket_) : next_subsidy(estimate, distance);
    }
  }

  // Where the likely advantage is 0 on the bounds as they stand, by Newton's method within a bisection.
  double last_estimate() {
    Range likely = bracket_;
    for (int probes = 0;; ++probes) {
      (last_.likely_advantage > 0 ? likely.lowest : likely.highest) = subsidy_;
      const double estimate = newton_estimate();
      const bool found = std::abs(estimate - subsidy_) <= std::max(error_, std::min(resolution(), 1.0) / 64);
      const double subsidy =
          estimate > likely.lowest && estimate < likely.highest ? estimate : middle_of(likely);
      if (probes == most_closing_probes || found || !inside(subsidy))
        return std::clamp(estimate, likely.lowest, std::max(likely.lowest, likely.highest));
      probe(subsidy);
    }
  }

  // Steps ever further from the estimate until a probe is decided. The policy there reaches other beliefs, so
  // a quarter as much work as has been done goes into refining the bounds first.
  void close_side(double estimate, double offset) {
    constexpr double widening = 1.25;
    const std::int64_t most_work = bounds_.spent() + bounds_.spent() / 4;
    double factor = widening;
    for (int probes = 0; probes < 2 * most_closing_probes && inside(estimate + offset); ++probes) {
      probe(estimate + offset);
      if (last_.decided()) return;
      const bool refines = probes < most_closing_probes && bounds_.spent() < most_work &&
                           !bounds_.exhausted() && !bounds_.within_rounding(last_.advantage().width());
      if (refines) {
        bounds_.refine(share_wanted(std::abs(offset)));
      } else {
        offset *= factor;
        factor *= widening;
      }
    }
  }

  ValueBounds bounds_;
  Range bracket_;
  double error_;
  bool may_give_up_;
  std::int64_t slow_from_;
  std::int64_t closing_from_;          // the rest of the work is kept for closing the bracket
  std::optional<double> stage_error_;  // once the search is slow
  double subsidy_ = 0;                 // of the last probe
  ActionValues last_{};
  double slack_ = ValueBounds::slack_for(1);
};

}  // namespace

double WhittleIndex::error_bound() const {
  return std::max(estimate - bracket.lowest, bracket.highest - estimate);
}

WhittleIndex whittle_index(const Arm& arm, View belief, double discount, double error,
                           const Options& options) {
  const ScaledArm scaled(arm, discount);
  // A belief may miss 1 by more than rounding.
  const double gain = short_dot(belief.data(), scaled.gains.data(), arm.states()) / sum(belief);
  if (scaled.flat || discount == 0) {
    const double estimate = scaled.unscaled(gain);
    const double rounding_error = scaled.flat
                                      ? scaled.gain_error / (1 - discount) + scaled.unscaling_error(0)
                                      : scaled.unit * scaled.rounding() + scaled.unscaling_error(gain);
    return {{estimate - rounding_error, estimate + rounding_error}, estimate, rounding_error <= error};
  }
  const WhittleIndex index = IndexSearch(scaled, belief, error / scaled.unit, options).from(gain);
  const Range ends{scaled.unscaled(index.bracket.lowest), scaled.unscaled(index.bracket.highest)};
  const Range bracket{ends.lowest - scaled.unscaling_error(index.bracket.lowest),
                      ends.highest + scaled.unscaling_error(index.bracket.highest)};
  return {bracket, scaled.unscaled(index.estimate), index.settled};
}

}  // namespace gw::restless
