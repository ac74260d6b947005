// The best plan against QR and SUQR attackers whom coverage deters: u(x) = a - b x, with b >= 0.
//
// The defender can earn a level r exactly when some coverage has sum exp(u) (Ud - r) >= 0. A price mu on the
// resources splits that into one closed-form problem per target (concave_logit.kernel.hpp). If
//
//     mu * resources + sum over targets of max over x of [exp(u(x)) (Ud(x) - r) - mu x] <= 0,
//
// then no plan earns more than r. The left side is the dual value. The problem is convex in exp(-b x), so the
// best such proof has no gap. The test of a level and the change of variable follow Yang, Ordóñez and Tambe
// (2012); the closed form takes the place of their general solver.
//
// Newton's method on (r, log mu) usually ends the search in about six O(n) passes. They are quick ones, in
// which each target takes one step towards its maximiser. If they stall, it goes on with the maximisers
// themselves, and after that come two nested searches that keep brackets and so cannot fail.
#include "solvers/concave_logit.hpp"

#include <algorithm>
#include <cmath>

#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"
#include "solvers/priced_targets.hpp"

namespace gw {
namespace {

constexpr double default_tolerance = 1e-10;
constexpr std::int64_t default_passes = 20'000;
// Only progress reports use this.
constexpr double usual_concave_passes = 8;
// Newton's method hands over to the bracketing searches after this many steps.
constexpr int most_joint_newton_steps = 12;
// A step is the change in the level plus that in the price's logarithm. After a longer one than this, a fresh
// sketch is nearer the maximisers than a step of theirs.
constexpr double longest_followed_step = 1;
// Newton's method squares its error, so the size of a step tells how much care its pass deserves.
constexpr double longest_step_to_weigh_exactly = 3e-2;
constexpr double longest_step_to_prove = 1e-6;
// A quick pass may seem to miss by less than this only because it is inexact.
constexpr double least_trusted_miss = 1e-4;
// Divided by the root of the number of targets, this is the shortest step after which their sample has more
// to tell.
constexpr double sampling_error = 3;
// A plan is at most about this far from the maximisers, over all its targets.
constexpr double most_unsettled = 1e-14;
// The share of the resources that may stay unspent.
constexpr double budget_tolerance = 2e-13;
// A game whose lower limits leave less than this share of the resources needs a proof of its own.
constexpr double cramped_share = 10 * budget_tolerance;
// A proof first tries a level that lies between these margins above the value.
constexpr double least_margin = 2e-13;
constexpr double most_margin = 1e-11;

struct Pass {
  Prices prices;
  LogitSums sums;
  Weighing weighing = Weighing::proved;

  double value() const { return prices.level + sums.excess / sums.weight; }
  // The price in levels per unit of coverage.
  double price() const {
    return exp(std::min(prices.log_price - sums.shift, largest_log_price)) / sums.weight;
  }
};

class Search {
 public:
  Search(const Game& game, const LinearUtility& utility, double unit, const Options& options)
      : targets_(game, utility, unit, options),
        work_(options, default_passes, usual_concave_passes),
        count_(game.targets()),
        resources_(std::min(game.resources(), real(game.targets()))),
        committed_(game.committed()),
        aim_(std::max(committed_, resources_ * (1 - budget_tolerance / 2))),
        proved_(targets_.highest_level() * (1 + 4 * epsilon)) {}

  // The best coverage. Keeps the level between one that was reached and one that was proved out of reach.
  Vector run() {
    Vector best;
    double best_value = -infinity;
    double reached = 0;
    double last_gain = infinity;
    double push = 1;
    Pass pass = newton(sketch(start()), &Search::approach);
    if (arrived(pass)) return targets_.take_coverage();
    for (pass = meet_budget(newton(choose(pass.prices), &Search::choose_after));;) {
      const double level = pass.prices.level;
      const double gain = pass.value() - level;
      const double margin = margin_of(pass);
      if (pass.value() >= best_value - least_margin) {
        best_value = std::max(best_value, pass.value());
        best.assign(targets_.coverage().begin(), targets_.coverage().end());
      }
      reached = std::max({reached, pass.value(), level < proved_ ? level : 0});
      const bool closed = proved_ - reached <= 4 * margin && std::abs(level - reached) <= 8 * margin;
      if (closed || work_.exhausted()) return best;

      // The value found is the next level to try (Dinkelbach), unless those steps have stopped shrinking.
      const bool crawling = gain > last_gain / 2;
      last_gain = gain > 0 ? gain : infinity;
      push = gain <= 0 && level < proved_ ? 2 * push : 1;
      const double halfway = (proved_ - reached) / 2;
      const double next = reached + (crawling ? halfway : std::min(push * margin, std::max(halfway, 0.0)));
      pass = meet_budget(choose({next, predicted_log_price(pass, next)}));
    }
  }

  // No plan earns more than this level.
  double proved() const { return proved_; }
  bool exhausted() const { return work_.exhausted(); }

 private:
  // What rounding may hide of the dual value, in levels.
  double error_bound_of(const Pass& pass) const {
    return pass.sums.error_bound / pass.sums.weight +
           pass.price() * 32 * epsilon * (resources_ + pass.sums.coverage);
  }

  // How far above the value a level must lie for a pass like this one to prove it out of reach.
  double margin_of(const Pass& pass) const {
    const double margin = 2 * (error_bound_of(pass) + pass.price() * resources_ * budget_tolerance);
    return margin < most_margin ? std::max(margin, least_margin) : most_margin;
  }

  // The value once the resources are spent exactly, to first order.
  double dual_value(const Pass& pass) const {
    return pass.value() + pass.price() * (std::max(resources_, committed_) - pass.sums.coverage);
  }

  Pass counted(const Pass& pass) {
    if (pass.weighing == Weighing::proved && dual_value(pass) + error_bound_of(pass) <= pass.prices.level)
      proved_ = std::min(proved_, pass.prices.level);
    work_.spend();
    return pass;
  }

  Pass choose(Prices prices) { return counted({prices, targets_.choose(prices)}); }
  Pass sketch(Prices prices) { return counted({prices, targets_.sketch(prices), Weighing::rough}); }

  Pass choose_after(const Pass& /*last*/, Prices prices) { return choose(prices); }

  // The quickest pass that keeps the coverage near the maximisers. A coverage that follows rough weights is
  // rough itself, and must not end the search.
  Pass approach(const Pass& last, Prices prices) {
    const double step =
        std::abs(prices.log_price - last.prices.log_price) + std::abs(prices.level - last.prices.level);
    if (step > longest_followed_step) return sketch(prices);
    Weighing weighing = step <= longest_step_to_weigh_exactly ? Weighing::exact : Weighing::rough;
    if (step <= longest_step_to_prove && last.weighing != Weighing::rough) weighing = Weighing::proved;
    return counted({prices, targets_.follow(prices, weighing), weighing});
  }

  // Newton's step towards the budget, for a move to another level.
  double step_in_log_price(const Pass& pass, double level) const {
    const LogitSums& sums = pass.sums;
    return (sums.coverage + sums.by_level * (level - pass.prices.level) - aim_) / sums.by_log_price;
  }

  double predicted_log_price(const Pass& pass, double level) const {
    const double step = step_in_log_price(pass, level);
    return pass.prices.log_price + (std::isfinite(step) && std::abs(step) < 1e9 ? step : 0);
  }

  bool within_budget(const Pass& pass) const {
    return pass.sums.coverage <= std::max(resources_, committed_) &&
           (pass.sums.coverage >= resources_ * (1 - budget_tolerance) ||
            pass.prices.log_price == free_of_charge);
  }

  Prices start() {
    Prices prices = targets_.guess(resources_);
    for (int step = 0; step < 4 && targets_.has_sample(); ++step) {
      const Pass pass{prices, targets_.estimate(prices)};
      if (pass.sums.unpriced_coverage <= resources_) break;
      const double level = std::min(std::max(0.0, dual_value(pass)), proved_);
      const double log_price = predicted_log_price(pass, level);
      const double length = std::abs(log_price - prices.log_price);
      if (length > 4) break;
      prices = {level, log_price};
      if (length < sampling_error / std::sqrt(real(count_))) break;
    }
    return prices;
  }

  bool arrived(const Pass& pass) const {
    return pass.weighing == Weighing::proved && pass.sums.unsettled <= most_unsettled &&
           within_budget(pass) && proved_ - pass.value() <= 4 * margin_of(pass);
  }

  // Moves the level and the price together for as long as that gains ground.
  Pass newton(Pass pass, Pass (Search::*move)(const Pass& last, Prices next)) {
    double last_miss = infinity;
    for (int step = 0; step < most_joint_newton_steps && !work_.exhausted(); ++step) {
      const double level = std::min(std::max(0.0, dual_value(pass) + margin_of(pass)), proved_);
      const double miss = std::abs(level - pass.prices.level) + std::abs(pass.sums.coverage / aim_ - 1);
      const bool gaining = miss < (step < 4 ? 1 : 0.5) * last_miss;
      if (!gaining || arrived(pass) || pass.sums.unpriced_coverage <= resources_) break;
      last_miss = pass.weighing == Weighing::proved ? miss : std::max(miss, least_trusted_miss);
      pass = (this->*move)(pass, {level, predicted_log_price(pass, level)});
    }
    return pass;
  }

  // At the level of `pass`, finds the price at which the targets want just the resources.
  Pass meet_budget(Pass pass) {
    const double level = pass.prices.level;
    if (within_budget(pass)) return pass;
    if (pass.sums.unpriced_coverage <= std::max(resources_, committed_))
      return choose({level, free_of_charge});

    struct End {
      double log_price;
      double coverage;
    };
    End over{free_of_charge, pass.sums.unpriced_coverage};
    End under{unaffordable, committed_};
    double reach = 4;
    double last_miss = infinity;
    while (!within_budget(pass)) {
      const double here = pass.prices.log_price;
      const double miss = pass.sums.coverage - aim_;
      (miss > 0 ? over : under) = {here, pass.sums.coverage};

      // Targets that coverage hardly deters jump between their limits, so no price need fit.
      const double finest = 4 * epsilon * (1 + std::abs(here));
      const bool closed = here != free_of_charge && under.log_price - over.log_price <= 2 * finest;
      if (closed || work_.exhausted()) {
        const double share = std::clamp((aim_ - under.coverage) / (over.coverage - under.coverage), 0.0, 1.0);
        const LogitSums sums = targets_.blend({level, under.log_price}, over.log_price, share);
        return {{level, closed ? under.log_price : free_of_charge}, sums};
      }

      const double room = std::abs((miss > 0 ? under : over).log_price - here);
      double step = std::abs(step_in_log_price(pass, level));
      if (const bool trusted = step < std::min(room, reach) && std::abs(miss) < 0.7 * last_miss; !trusted) {
        step = std::min(room / 2, reach);
        reach *= 4;
      }
      last_miss = std::abs(miss);
      const double next = here + std::copysign(std::max(step, finest), miss);
      pass = choose({level, here == free_of_charge ? pass.sums.shift : next});
    }
    return pass;
  }

  PricedTargets targets_;
  Work work_;
  Index count_;
  double resources_;
  double committed_;
  double aim_;
  double proved_;
};

// The most that any plan earns above a given one, as a share of the range, when each adds at most `spare` to
// the lower limits. The value's slope in a target's coverage is at most its share of the attacks times 1 + b.
double most_gain_from(double spare, View shares, View deterrence) {
  double slope = 0;
  for (Index t = 0; t < shares.size(); ++t) slope = std::max(slope, shares[t] * (1 + deterrence[t]));
  const double drift = 2 * spare * largest(deterrence);  // of the shares' logarithms
  return drift < 1 ? 2 * spare * slope * (1 + 2 * drift) + 64 * epsilon : infinity;
}

}  // namespace

Plan solve_concave_logit(const Game& game, LinearUtility utility, const Options& options) {
  Proof proof{game.defender_range(), 0, false};
  const auto response_to = [&](View coverage) {
    return logit_response(game, utilities_at(std::move(utility), coverage, options.threads), coverage,
                          options);
  };
  if (has_one_plan(game) || proof.range.width() == 0) {
    Vector coverage = game.least_coverage();
    Response response = response_to(coverage);
    return exact_plan(std::move(coverage), std::move(response));
  }

  Vector coverage;
  {
    const double unit = binary_unit(proof.range.width());
    Search search(game, utility, unit, options);
    coverage = search.run();
    proof.height = search.proved() * unit;
    proof.exhausted = search.exhausted();
  }
  // With next to nothing to spare, any high price meets the budget, and proves little.
  const bool cramped = game.resources() - game.committed() <= cramped_share * game.resources();
  const Vector deterrence = cramped ? utility.deterrence : Vector();
  Response response = response_to(coverage);
  if (cramped) {
    const double gain = most_gain_from(spare_coverage(game), response.attack_probability, deterrence);
    proof.height = std::min(proof.height, response.value - proof.range.lowest + gain * proof.range.width());
  }
  return bounded_plan(std::move(coverage), std::move(response), proof,
                      options.tolerance.value_or(default_tolerance));
}

}  // namespace gw
