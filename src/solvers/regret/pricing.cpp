// At a given reply y, a target's surplus is an exponential times a linear function of its two payoffs. That
// is greatest on an edge of their box, where it has a closed form. In y its second derivative is bounded, so
// halving the spans that could hide more bounds the whole.
#include "solvers/regret/pricing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw::regret {

class Pricing::Target {
 public:
  struct Choice {
    double reply;
    double deterred;  // the weight under the reply, over that under our plan
    Stakes stakes;
    double weight;
    double surplus;
  };

  Target(const Pricing& pricing, Index t, const Terms& terms)
      : setting_(pricing.setting_),
        box_(setting_.doubt.boxes[t]),
        corners_(View(pricing.corners_).subspan(4 * t, 4)),
        x_(pricing.coverage_[t]),
        terms_(terms),
        heaviest_(largest(corners_)) {}

  // Returns the best choice found, and adds a bound on its surplus.
  Choice search(Range limits, double slack, double& bound) {
    const Choice first = at(limits.lowest);
    const Choice last = at(limits.highest);
    best_ = first.surplus >= last.surplus ? first : last;
    most_ = best_.surplus;
    slack_ = slack;
    if (limits.width() > 0) cover(first, last, 0);
    bound += std::max(most_, best_.surplus);
    return best_;
  }

 private:
  Choice at(double y) const {
    const double deterred = exp(setting_.on_coverage * (y - x_));
    const double trade = terms_.trade * deterred;
    const double by_reward = (1 - x_) - trade * (1 - y);
    const double by_penalty = x_ - trade * y;
    const auto line = [&](Stakes stakes) {
      return by_reward * stakes.reward + by_penalty * stakes.penalty + (trade * terms_.theirs - terms_.ours);
    };
    Choice best{y, deterred, {}, 0, -infinity};
    const auto offer = [&](Stakes stakes, double weight) {
      if (const double surplus = weight * line(stakes); surplus > best.surplus)
        best = {y, deterred, stakes, weight, surplus};
    };
    // exp(w z) (l + m z) is level at z = -l / m - 1 / w.
    const auto offer_edge = [&](Index corner, double Stakes::*payoff, double w, double m, double width) {
      Stakes stakes = box_.corner(corner);
      if (w * m >= 0) return;
      const double z = -line(stakes) / m - 1 / w;
      stakes.*payoff += z;
      if (z > 0 && z < width) offer(stakes, corners_[corner] * exp(w * z));
    };
    for (Index k = 0; k < 4; ++k) offer(box_.corner(k), corners_[k]);
    for (Index k = 0; k < 2; ++k) {
      offer_edge(k, &Stakes::reward, setting_.on_reward, by_reward, box_.reward.width());
      offer_edge(2 * k, &Stakes::penalty, setting_.on_penalty, by_penalty, box_.penalty.width());
    }
    best.surplus -= terms_.price * y;
    return best;
  }

  // The most that the surplus of any payoffs can rise above its chord.
  double arch(const Choice& from, const Choice& to) const {
    const double w = setting_.on_coverage;
    double bend = 0;
    for (Index k = 0; k < 4; ++k) {
      const Stakes stakes = box_.corner(k);
      bend = std::max(bend, w * w * (stakes.loss(from.reply) - terms_.theirs) - 2 * w * stakes.spread());
    }
    const double width = to.reply - from.reply;
    return terms_.trade * heaviest_ * std::max(from.deterred, to.deterred) * bend * width * width / 8;
  }

  void cover(const Choice& from, const Choice& to, int depth) {
    const double height = arch(from, to);
    const double rise = std::abs(to.surplus - from.surplus);
    const double peak = std::max(from.surplus, to.surplus) +
                        (rise < 4 * height ? (4 * height - rise) * ((4 * height - rise) / (16 * height)) : 0);
    if (peak <= best_.surplus + slack_ || depth == 14) {
      most_ = std::max(most_, peak);
      return;
    }
    const Choice middle = at(from.reply + (to.reply - from.reply) / 2);
    if (middle.surplus > best_.surplus) best_ = middle;
    const bool left_first = from.surplus >= to.surplus;
    cover(left_first ? from : middle, left_first ? middle : to, depth + 1);
    cover(left_first ? middle : from, left_first ? to : middle, depth + 1);
  }

  const Setting& setting_;
  const Box& box_;
  View corners_;
  double x_;
  const Terms& terms_;
  double heaviest_;
  Choice best_{};
  double most_ = 0;
  double slack_ = 0;
};

Pricing::Pricing(const Setting& setting, View coverage)
    : setting_(setting),
      coverage_(coverage),
      resources_(std::min(std::max(setting.doubt.game.resources(), setting.doubt.game.committed()),
                          real(coverage.size()))) {
  double sure = -infinity;  // some target always has this utility
  for (Index t = 0; t < coverage.size(); ++t) {
    for (Index k = 0; k < 4; ++k)
      corners_.push_back(setting.appeal(t, setting.doubt.boxes[t].corner(k)) +
                         setting.on_coverage * coverage[t]);
    sure = std::max(sure, range_of(View(corners_).last(4)).lowest);
  }
  usable_ = largest(corners_) - sure + std::abs(setting.on_coverage) < 250;
  exp_each(corners_, sure, setting.options.kernel);
}

Priced Pricing::at(const Terms& terms, double slack) const {
  Priced priced{{}, 0, 0, 0, 0, resources_, terms.price * resources_};
  const double spare = resources_ - setting_.doubt.game.committed() * (1 - 64 * epsilon);
  for (Index t = 0; t < coverage_.size(); ++t) {
    const Range limits{setting_.limits(t).lowest,
                       std::min(setting_.limits(t).highest, setting_.limits(t).lowest + spare)};
    const Target::Choice choice =
        Target(*this, t, terms).search(limits, slack / real(coverage_.size()), priced.bound);
    priced.stakes.push_back(choice.stakes);
    priced.weight += choice.weight;
    priced.harm += choice.weight * choice.stakes.loss(coverage_[t]);
    priced.reply_weight += choice.weight * choice.deterred;
    priced.reply_harm += choice.weight * choice.deterred * choice.stakes.loss(choice.reply);
    priced.unspent -= choice.reply;
  }
  priced.bound +=
      1e-11 * (priced.weight + terms.trade * priced.reply_weight + terms.price * resources_);  // for rounding
  return priced;
}

}  // namespace gw::regret
