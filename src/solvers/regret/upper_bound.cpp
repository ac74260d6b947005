// An upper bound on a plan's max regret against a SUQR attacker, by Lagrangian relaxation.
//
// Problem: prove that L - L' <= bound for all payoffs and every reply y, where L is the plan's loss and L'
// the reply's. Let E and E' be the sums of the attacker's weights under the two. If some multipliers make
//
//     surplus = E (L - plan_loss) + exchange E' (reply_loss - L') + price (resources - sum y)
//
// at most 0 for every choice of payoffs and y, then L' <= reply_loss implies L <= plan_loss. We call such
// multipliers a proof. The surplus is a sum over targets, so pricing.cpp can bound its maximum.
//
// Method: for one reply_loss, column generation finds the lowest plan_loss. A linear program mixes the
// choices seen so far, its duals are the multipliers, and pricing either confirms them or adds a choice. The
// surplus is linear in (plan_loss, exchange, exchange * reply_loss, price), so two proofs also cover all that
// lies between them. The span of reply_loss that allows the most regret is halved, and about a dozen proofs
// cover them all.
//
// A proof also holds for mixtures of payoffs, which makes it loose if a few targets draw most of the attacks.
// Then branch and bound halves the payoffs' intervals, and each part gets proofs of its own.
//
// Source: our own, from the textbook methods named above. Cost: usually a few hundred O(n) passes of pricing.
#include "solvers/regret/upper_bound.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "numerics/elementary.hpp"
#include "numerics/simplex.hpp"
#include "solvers/regret/pricing.hpp"

namespace gw::regret {
namespace {

// These limit the time and the memory. A bound that they cut short is looser, and still holds.
constexpr Index most_proofs = 200;
constexpr Index most_parts = 300;
// A proof that has not come after so many passes asks for less, by a margin that grows with each further
// pass.
constexpr int patient_passes = 60;
constexpr int most_passes = 3 * patient_passes;
constexpr double margin_growth = 1.3;
// The following are multiples of the accuracy. A proof this close to the highest yields payoffs worth a
// search.
constexpr double hard_within = 12;
// Branching goes on while the bound is this far above the regret found.
constexpr double branch_beyond = 10;
// A part is bounded to within this share of the gap that is left, since it may well be halved again.
constexpr double part_accuracy = 1. / 20;

// The most by which `plan_loss` exceeds `reply_loss`, along the mixtures of two proofs.
double most_regret_between(const Multipliers& low, const Multipliers& high) {
  const double rise = high.plan_loss - low.plan_loss;
  if (rise <= 0) return low.plan_loss - low.reply_loss;
  if (low.exchange == 0 || high.exchange == 0)
    return low.exchange == 0 ? low.plan_loss - low.reply_loss : high.plan_loss - low.reply_loss;
  // A share s of the way, reply_loss has gone s / (s + k (1 - s)) of its own.
  const double k = low.exchange / high.exchange;
  const double width = high.reply_loss - low.reply_loss;
  const auto regret = [&](double s) {
    return low.plan_loss - low.reply_loss + s * rise - width * s / (s + k * (1 - s));
  };
  const double level = k > 1 ? std::clamp((k - std::sqrt(width * k / rise)) / (k - 1), 0.0, 1.0) : 0;
  return std::max({regret(0), regret(1), regret(level)});
}

class Prover {
 public:
  Prover(const SuqrProblem& problem, const Pricing& pricing, double found, double accuracy,
         const PassBudget& spend)
      : problem_(problem), pricing_(pricing), highest_(found), accuracy_(accuracy), spend_(spend) {}

  UpperBound run() {
    const double top = problem_.intervals.top();
    choices_.push_back(pricing_.at({top / 2, top / 2, 1, 0}, infinity));
    // No loss is above `top`, which is the trivial proof. It serves only to start the first span.
    std::vector<Multipliers> proofs{{top, 0, 0, 0}, prove(top)};
    while (true) {
      Index widest = 0;
      double bound = -infinity;
      for (Index i = 0; i + 1 < proofs.size(); ++i) {
        const double most = i == 0 ? proofs[1].plan_loss
                                   : std::min(most_regret_between(proofs[i], proofs[i + 1]),
                                              proofs[i + 1].plan_loss - proofs[i].reply_loss);
        if (most > bound) {
          bound = most;
          widest = i;
        }
      }
      const Range span{proofs[widest].reply_loss, proofs[widest + 1].reply_loss};
      if (bound <= highest_ + accuracy_ || span.width() < accuracy_ / 2 || proofs.size() == most_proofs ||
          !going_) {
        return {bound + solver_rounding, std::move(hardest_)};
      }
      proofs.insert(proofs.begin() + static_cast<std::ptrdiff_t>(widest + 1),
                    prove(span.lowest + span.width() / 2));
    }
  }

 private:
  // The multipliers that hold for all the choices so far, and the weight of the mixture that they are tight
  // for. A last column of no loss keeps the program feasible.
  std::pair<Multipliers, double> best_multipliers(double reply_loss) const {
    const Index count = choices_.size();
    Vector losses(count + 1);
    Matrix constraints(2, count + 1);
    for (Index j = 0; j < count; ++j) {
      const PricedChoice& choice = choices_[j];
      losses[j] = choice.weighted_loss / choice.weight;
      constraints(0, j) = (choice.weighted_reply_loss - reply_loss * choice.reply_weight) / choice.weight;
      constraints(1, j) = -choice.unspent / choice.weight;
    }
    const Optimum optimum =
        maximise_over_distributions(losses, constraints, -infinity, problem_.options.kernel);
    if (optimum.point.empty()) return {{problem_.intervals.top(), reply_loss, 0, 0}, 1};
    double inverse_weight = 0;
    for (Index j = 0; j < count; ++j) inverse_weight += optimum.point[j] / choices_[j].weight;
    return {{optimum.value, reply_loss, optimum.prices[0], optimum.prices[1]},
            optimum.point[count] > 0.5 ? 1 : 1 / inverse_weight};
  }

  // A proof for this reply_loss, or the trivial one. It need not be tighter than the loosest proof so far.
  Multipliers prove(double reply_loss) {
    double margin = accuracy_ / 2;
    for (int pass = 0; pass < most_passes && going_; ++pass) {
      auto [multipliers, weight] = best_multipliers(reply_loss);
      const double regret = multipliers.plan_loss - reply_loss;
      const double allowed = std::max(margin, (highest_ - regret) / 2);
      multipliers.plan_loss += allowed;
      if (multipliers.plan_loss >= problem_.intervals.top()) break;
      PricedChoice priced = pricing_.at(multipliers, allowed * weight / 4);
      going_ = spend_(priced.passes);
      const bool proved = priced.bound <= 0;
      if (proved && regret > highest_ - hard_within * accuracy_) hardest_.push_back(priced.payoffs);
      priced.payoffs = {};
      choices_.push_back(std::move(priced));
      if (proved) {
        highest_ = std::max(highest_, multipliers.plan_loss - reply_loss);
        return multipliers;
      }
      if (pass >= patient_passes) margin *= margin_growth;
    }
    return {problem_.intervals.top(), reply_loss, 0, 0};
  }

  const SuqrProblem& problem_;
  const Pricing& pricing_;
  double highest_;  // the regret found, or more if some proof allows more; the bound cannot fall below it
  double accuracy_;
  const PassBudget& spend_;
  bool going_ = true;
  std::vector<PricedChoice> choices_;
  PayoffSamples hardest_;
};

UpperBound bound_whole(const SuqrProblem& problem, View coverage, double found, double accuracy,
                       Index threads, const PassBudget& spend) {
  const Pricing pricing(problem, coverage, threads);
  UpperBound upper =
      pricing.usable() ? Prover(problem, pricing, found, accuracy, spend).run() : UpperBound{infinity, {}};
  upper.bound = std::min(upper.bound, plain_bound(problem, coverage));
  return upper;
}

// Halves the interval across which one target can move the attacks, or their cost, the most.
std::vector<SuqrProblem> halves_of(const SuqrProblem& problem, View coverage) {
  double most = -infinity;
  Index chosen = 0;
  Range PayoffBox::*payoff = nullptr;
  for (Index t = 0; t < coverage.size(); ++t) {
    const PayoffBox& box = problem.intervals.boxes[t];
    double utility = -infinity;
    for (Index k = 0; k < 4; ++k)
      utility = std::max(utility, problem.intercept(t, box.corner(k)) + problem.on_coverage * coverage[t]);
    for (const auto& [side, weight] : {std::pair(&PayoffBox::reward, problem.on_reward),
                                       std::pair(&PayoffBox::penalty, problem.on_penalty)}) {
      if (const double reach = utility + log((box.*side).width() * (1 + std::abs(weight))); reach > most) {
        most = reach;
        chosen = t;
        payoff = side;
      }
    }
  }
  if (payoff == nullptr) return {};
  PayoffBox lower = problem.intervals.boxes[chosen];
  PayoffBox upper = lower;
  (lower.*payoff).highest = (upper.*payoff).lowest += (upper.*payoff).width() / 2;
  return {problem.narrowed(chosen, lower), problem.narrowed(chosen, upper)};
}

}  // namespace

// Our plan loses no more than its worst target can, and the best plan no less than its best target must. Nor
// can the best plan lie far from plan_loss if the limits leave little to spare, and the loss has a bounded
// slope.
double plain_bound(const SuqrProblem& problem, View coverage) {
  double plan_loss = 0;
  double reply_loss = infinity;
  double distance = spare_coverage(problem.intervals.game);
  for (Index t = 0; t < coverage.size(); ++t) {
    plan_loss = std::max(plan_loss, problem.intervals.boxes[t].corner(3).loss(coverage[t]));
    reply_loss = std::min(reply_loss, problem.intervals.boxes[t].corner(0).loss(problem.limits(t).highest));
    distance += std::abs(coverage[t] - problem.limits(t).lowest);
  }
  return std::min(plan_loss - reply_loss + 8 * epsilon,
                  distance * (1 + std::abs(problem.on_coverage)) * problem.intervals.top());
}

UpperBound bound_regret(const SuqrProblem& problem, View coverage, double found, double accuracy,
                        Index threads, const PassBudget& spend) {
  UpperBound upper = bound_whole(problem, coverage, found, accuracy, threads, spend);
  std::multimap<double, SuqrProblem, std::greater<>> parts{{upper.bound, problem}};
  while (upper.bound > found + branch_beyond * accuracy && parts.size() < most_parts && spend(1)) {
    std::vector<SuqrProblem> halves = halves_of(parts.begin()->second, coverage);
    if (halves.empty()) break;
    parts.erase(parts.begin());
    for (SuqrProblem& half : halves) {
      const double enough = std::max(accuracy, part_accuracy * (upper.bound - found));
      const double bound =
          std::min(bound_whole(half, coverage, found, enough, threads, spend).bound, upper.bound);
      parts.emplace(bound, std::move(half));
    }
    upper.bound = parts.begin()->first;
  }
  return upper;
}

}  // namespace gw::regret
