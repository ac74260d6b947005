// Regret is a difference of two ratios of sums over targets, so the effect of changing one target costs O(1).
// A sweep tries each target at its corners and a Newton step along each payoff, and then the best plan is
// found again. A bold sweep lets that plan follow each change at the resources' price, which sees further but
// can be wrong; a careful one holds it still, and cannot lose.
#include "solvers/regret/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/elementary.hpp"

namespace gw::regret {
namespace {

// The attacks under one of the two plans. Weights are shares of their total before the sweep.
class Side {
 public:
  // One target's part in the loss.
  struct Term {
    double weight;
    double loss;
  };

  Side(const Setting& setting, const Scenario& scenario, View coverage) {
    const Exposure exposure(setting, scenario, coverage);
    origin_ = exposure.log_weight;
    harm_ = exposure.loss;
    for (Index t = 0; t < coverage.size(); ++t)
      terms_.push_back({exposure.shares[t], scenario.stakes[t].loss(coverage[t])});
  }

  double origin() const { return origin_; }
  Term term_of(double utility, double loss) const {
    return {exp(std::min(utility - origin_, 300.0)) + 1e-300, loss};
  }

  Term take_out(Index t) {
    const Term term = std::exchange(terms_[t], Term{});
    if (term.weight < 0.9 * weight_) {
      weight_ -= term.weight;
      harm_ -= term.weight * term.loss;
    } else {
      weight_ = harm_ = 0;
      for (const Term& other : terms_) add(other);
    }
    return {term.weight + 1e-300, term.loss};
  }

  void put_back(Index t, Term term) { add(terms_[t] = term); }

  double loss_with(Term term) const { return (harm_ + term.weight * term.loss) / (weight_ + term.weight); }

  // The loss's first and second derivatives, as the term's utility and its own loss rise at these rates.
  std::pair<double, double> derivatives(Term term, double utility_rate, double loss_rate) const {
    const double share = term.weight / (weight_ + term.weight);
    const double first = share * (loss_rate + utility_rate * (term.loss - loss_with(term)));
    return {first, utility_rate * ((1 - share) * first + share * (loss_rate - first))};
  }

 private:
  void add(Term term) {
    weight_ += term.weight;
    harm_ += term.weight * term.loss;
  }

  std::vector<Term> terms_;
  double origin_ = 0;
  double weight_ = 1;
  double harm_ = 0;
};

class Sweep {
 public:
  Sweep(const Setting& setting, View coverage, const Scenario& scenario, bool bold)
      : setting_(setting),
        coverage_(coverage),
        scenario_(scenario),
        bold_(bold),
        ours_(setting, scenario, coverage),
        best_(setting, scenario, scenario.reply) {
    const Exposure exposure(setting, scenario, scenario.reply);
    for (Index t = 0; t < coverage.size() && bold; ++t) {
      const Stakes stakes = scenario.stakes[t];
      const double saving =
          stakes.spread() - setting.on_coverage * (stakes.loss(scenario.reply[t]) - exposure.loss);
      if (scenario.reply[t] < setting.limits(t).highest)
        price_ = std::max(price_, exposure.shares[t] * saving);
    }
    log_price_ = log(price_ + 1e-300);
  }

  std::vector<Stakes> run() {
    std::vector<Stakes> stakes = scenario_.stakes;
    for (Index t = 0; t < stakes.size(); ++t) {
      if (setting_.doubt.is_open(t)) stakes[t] = improve(t);
    }
    return stakes;
  }

 private:
  struct Trial {
    Stakes stakes;
    Side::Term ours;
    Side::Term best;
    double regret;
  };

  // Where the best plan would put its coverage, at the price.
  double reply_to(Index t, Stakes stakes, double appeal) const {
    const double b = -setting_.on_coverage;
    const double s = stakes.spread();
    if (!bold_ || s <= 1e-12) return scenario_.reply[t];
    const double k = (scenario_.least_loss - stakes.reward) / s;
    const double z = omega(log_price_ + 1 - (appeal - best_.origin()) - b * k - log(s));
    return std::clamp((1 - z) / b - k, setting_.limits(t).lowest, setting_.limits(t).highest);
  }

  Trial trial(Index t, Stakes stakes) const {
    const double appeal = setting_.appeal(t, stakes);
    const double y = reply_to(t, stakes, appeal);
    const Side::Term ours =
        ours_.term_of(appeal + setting_.on_coverage * coverage_[t], stakes.loss(coverage_[t]));
    const Side::Term best = best_.term_of(appeal + setting_.on_coverage * y, stakes.loss(y));
    return {stakes, ours, best,
            ours_.loss_with(ours) - best_.loss_with(best) - price_ * (y - scenario_.reply[t])};
  }

  // How far to move one payoff. Of a covered attack, the loss is the penalty.
  double step_for(Index t, const Trial& from, bool of_penalty, double width) const {
    const double rate = of_penalty ? setting_.on_penalty : setting_.on_reward;
    const auto part = [&](double x) { return of_penalty ? x : 1 - x; };
    const auto [first, second] = ours_.derivatives(from.ours, rate, part(coverage_[t]));
    const auto [less_first, less_second] = best_.derivatives(from.best, rate, part(scenario_.reply[t]));
    const double slope = first - less_first;
    const double bend = less_second - second;
    return std::abs(slope) < bend * width ? slope / bend : std::copysign(width, slope);
  }

  Stakes improve(Index t) {
    const Box& box = setting_.doubt.boxes[t];
    Trial kept{scenario_.stakes[t], ours_.take_out(t), best_.take_out(t), 0};
    kept.regret = ours_.loss_with(kept.ours) - best_.loss_with(kept.best);
    const auto improves = [&](Stakes stakes) {
      const Trial other = trial(t, stakes);
      const bool better = other.regret > kept.regret + 4 * epsilon;
      if (better) kept = other;
      return better;
    };
    for (Index k = 0; k < 4; ++k) {
      if (box.corner(k) != scenario_.stakes[t]) improves(box.corner(k));
    }
    for (const bool of_penalty : {false, true}) {
      const Range range = of_penalty ? box.penalty : box.reward;
      double step = step_for(t, kept, of_penalty, range.width());
      for (int attempt = 0; attempt < 5; ++attempt, step /= 3) {
        Stakes moved = kept.stakes;
        double& payoff = of_penalty ? moved.penalty : moved.reward;
        payoff = std::clamp(payoff + step, range.lowest, range.highest);
        if (moved == kept.stakes || std::abs(step) < 1e-9 || improves(moved)) break;
      }
    }
    ours_.put_back(t, kept.ours);
    best_.put_back(t, kept.best);
    return kept.stakes;
  }

  const Setting& setting_;
  View coverage_;
  const Scenario& scenario_;
  bool bold_;
  Side ours_;
  Side best_;
  double price_ = 0;
  double log_price_ = 0;
};

}  // namespace

Found ascend(const Setting& setting, View coverage, Scenario start, double negligible) {
  const double regret = regret_in(setting, start, coverage);
  Found found{std::move(start), regret};
  const auto gains = [&](bool bold) {
    std::vector<Stakes> stakes = Sweep(setting, coverage, found.scenario, bold).run();
    if (stakes == found.scenario.stakes) return false;
    Scenario next(setting, std::move(stakes));
    const double gain = regret_in(setting, next, coverage) - found.regret;
    if (gain > 0) found = {std::move(next), found.regret + gain};
    return gain > negligible;
  };
  const bool deters = setting.on_coverage < -1e-6;
  for (int sweep = 0; sweep < 500 && ((deters && gains(true)) || gains(false));) ++sweep;
  return found;
}

}  // namespace gw::regret
