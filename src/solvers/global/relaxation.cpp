// The best price on the resources, for one branch and one level r.
//
// At a price mu each target takes the knot with the highest surplus, subject to the branch's quotas. The dual
// value, mu * resources + the sum of the surpluses, is convex and piecewise linear in mu. Its minimum lies
// between a choice that spends too little and one that spends too much, so the search brackets it and then
// tries the price at which those two are worth the same. Mixing the two spends exactly the resources.
//
// That search sees only the knots, and proves nothing. `prove` then bounds each surplus between the knots
// too, and adds an allowance for rounding. A pass costs O(knots), and the placing of each group (quotas.cpp).
#include "solvers/global/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw::global {
namespace {

constexpr Range anywhere{0, 1};
constexpr Index targets_worth_a_thread = 2048;
// So that nothing overflows, the shift stays within this of the log price or the highest utility, whichever
// is larger.
constexpr double drift = 150;
// Both searches end long before these counts unless rounding stalls them. A bound holds at any price.
constexpr int most_shifts = 100;
constexpr int most_price_steps = 200;
// Sums of coverage may round up by this share.
constexpr double rounding = 64 * epsilon;

struct Sums {
  double coverage = 0;
  double weight = 0;
  double excess = 0;
  double top = -infinity;
};

Sums sums_of(const std::vector<Pick>& picks, double level, Index threads) {
  const auto join = [](Sums a, Sums b) {
    return Sums{a.coverage + b.coverage, a.weight + b.weight, a.excess + b.excess, std::max(a.top, b.top)};
  };
  const auto part = [&](Index begin, Index end) {
    Sums sums;
    for (const Pick& pick : std::span(picks).subspan(begin, end - begin)) {
      sums = join(sums, {pick.coverage, pick.weight, pick.weight * (pick.earned - level), pick.utility});
    }
    return sums;
  };
  const std::vector<Sums> runs = results_of_runs(
      picks.size(), threads, [&](Index begin, Index end) { return pairwise(begin, end, 32, part, join); });
  return pairwise(
      0, runs.size(), 1, [&](Index k, Index) { return runs[k]; }, join);
}

// Where the price dwarfs the weights, this keeps quotients finite.
double scale_of(const Choice& choice) { return choice.weight + 1e-200; }

}  // namespace

Relaxation::Relaxation(Mesh& mesh, double resources, const Options& options, Work& work)
    : mesh_(mesh), resources_(resources * (1 + rounding)), threads_(options.threads), work_(work) {}

Prices Relaxation::prices_of(const Choice& choice, double level) const {
  return {level, exp(std::min(choice.log_price - mesh_.shift(), 4 * drift))};
}

double Relaxation::dual(const Choice& choice, double level) const {
  return (choice.excess + prices_of(choice, level).price * (resources_ - choice.coverage)) / scale_of(choice);
}

void Relaxation::mark_grouped_targets(const Branch& branch) {
  grouped_.assign(mesh_.targets(), false);
  for (const Group& group : branch.groups) {
    for (const Index t : group.members) grouped_[t] = true;
  }
}

bool Relaxation::choose_for(const Group& group, Prices prices, Choice& choice) const {
  Matrix worth(group.members.size(), group.bands());
  std::vector<const Pick*> best(worth.values().size());
  for (Index i = 0; i < best.size(); ++i) {
    best[i] = mesh_.best(group.members[i / group.bands()], group.band(i % group.bands()), prices);
    worth.values()[i] = best[i] == nullptr ? -infinity : best[i]->surplus(prices);
  }
  std::optional<Placement> placement = place(worth, group.quotas);
  if (!placement) return false;
  for (Index i = 0; i < group.members.size(); ++i) {
    choice.picks[group.members[i]] = *best[i * group.bands() + placement->bands[i]];
  }
  choice.tolls.push_back(std::move(placement->tolls));
  return true;
}

bool Relaxation::choose(const Branch& branch, double level, const Mixture& known, Choice& choice) {
  choice.picks.resize(mesh_.targets());
  for (int attempt = 0;; ++attempt) {
    choice.shift = mesh_.shift();
    const Prices prices = prices_of(choice, level);
    // A free target that takes one knot at a higher price and at a lower one takes it between them too.
    const bool bracketed = !known.under.picks.empty() && !known.over.picks.empty() &&
                           known.under.shift == choice.shift && known.over.shift == choice.shift;
    parallel_for(mesh_.targets(), targets_worth_a_thread, threads_, [&](Index begin, Index end) {
      const auto settled = [&](Index t) {
        return bracketed && known.under.picks[t].coverage == known.over.picks[t].coverage;
      };
      for (Index t = begin; t < end; ++t) {
        if (t + 8 < end && !settled(t + 8)) mesh_.prefetch(t + 8);
        if (grouped_[t]) continue;
        choice.picks[t] = settled(t) ? known.under.picks[t] : *mesh_.best(t, anywhere, prices);
      }
    });
    choice.tolls.clear();
    for (const Group& group : branch.groups) {
      if (!choose_for(group, prices, choice)) return false;
    }
    work_.spend();

    const Sums sums = sums_of(choice.picks, level, threads_);
    choice.coverage = sums.coverage;
    choice.weight = sums.weight;
    choice.excess = sums.excess;
    const double scale = std::max(sums.top, choice.log_price);
    if (std::abs(scale - choice.shift) <= drift || attempt == most_shifts || work_.exhausted()) return true;
    mesh_.set_shift(scale);
  }
}

// What the mixture earns above the level, in the units of dual().
double Relaxation::primal(const Mixture& mixture) const {
  const auto excess = [&](const Choice& choice) { return choice.excess * exp(choice.shift - mesh_.shift()); };
  return ((1 - mixture.share) * excess(mixture.under) + mixture.share * excess(mixture.over)) /
         scale_of(mixture.last());
}

// Steps out until there is a choice on each side, and then goes to where their dual values cross.
double Relaxation::next_log_price(const Mixture& mixture, double& reach) {
  const auto& [under, over, share, ended_over] = mixture;
  if (under.picks.empty() || over.picks.empty()) {
    reach *= 4;
    return mixture.last().log_price + (ended_over ? reach : -reach);
  }
  const double gain = over.excess - under.excess * exp(under.shift - over.shift);
  const double crossing = over.shift + log(gain / (over.coverage - under.coverage));
  const double width = under.log_price - over.log_price;
  const bool useful = width < 4 && std::abs(crossing - (over.log_price + width / 2)) <= width;
  return useful ? std::clamp(crossing, over.log_price, under.log_price) : over.log_price + width / 2;
}

std::optional<Mixture> Relaxation::solve(const Branch& branch, double level, double accuracy, double enough) {
  mark_grouped_targets(branch);
  Mixture mixture;
  Choice choice;
  choice.log_price = branch.log_price;
  double reach = std::min(std::sqrt(accuracy), 0.25);
  for (int pass = 0;; ++pass) {
    if (!choose(branch, level, mixture, choice)) return std::nullopt;
    mixture.ended_over = choice.coverage > resources_;
    std::swap(choice, mixture.ended_over ? mixture.over : mixture.under);

    const auto& [under, over, share, ended_over] = mixture;
    const double here = dual(mixture.last(), level);
    bool done = false;
    if (!under.picks.empty() && !over.picks.empty()) {
      mixture.share = (resources_ - under.coverage) / (over.coverage - under.coverage);
      done = here - primal(mixture) <= accuracy ||
             under.log_price - over.log_price <= 8 * epsilon * (1 + std::abs(over.log_price));
    } else if (!ended_over) {
      done = here - under.excess / scale_of(under) <= accuracy;
    }
    if (done || here < enough || pass == most_price_steps || work_.exhausted()) return mixture;
    choice.log_price = next_log_price(mixture, reach);
  }
}

double Relaxation::prove(const Branch& branch, const Choice& choice, double level, double accuracy) {
  const Prices prices = prices_of(choice, level);
  const double mean_weight = scale_of(choice) / real(mesh_.targets());
  const auto allowance = [&](Index t) {
    return Accuracy{accuracy / 2,
                    accuracy * mean_weight / 2 + epsilon * prices.price * choice.picks[t].coverage};
  };
  Vector bounds(mesh_.targets());
  parallel_for(mesh_.targets(), targets_worth_a_thread, threads_, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) {
      if (!grouped_[t]) bounds[t] = mesh_.bound(t, anywhere, prices, -infinity, allowance(t));
    }
  });
  for (Index g = 0; g < branch.groups.size(); ++g) {
    const Group& group = branch.groups[g];
    const Vector& tolls = choice.tolls[g];
    for (const Index t : group.members) {
      double reached = -infinity;
      for (Index k = 0; k < group.bands(); ++k) {
        const Pick* const best = mesh_.best(t, group.band(k), prices);
        if (best != nullptr) reached = std::max(reached, best->surplus(prices) - tolls[k]);
      }
      bounds[t] = -infinity;
      for (Index k = 0; k < group.bands(); ++k) {
        bounds[t] = std::max(
            bounds[t], mesh_.bound(t, group.band(k), prices, reached + tolls[k], allowance(t)) - tolls[k]);
      }
    }
    bounds.push_back(group.most_paid(tolls));
  }
  bounds.push_back(prices.price * resources_);
  work_.spend();

  // Weights round in proportion to their exponents, which matter only up to about the drift.
  double size = choice.weight;
  for (const double bound : bounds) size += std::abs(bound);
  const double exponent = std::abs(log(scale_of(choice)));
  const double rounding_error = epsilon * (64 * size + std::min(exponent, 4 * drift) * choice.weight);
  return (sum(bounds) + rounding_error) / scale_of(choice);
}

}  // namespace gw::global
