// With m_kt the chance that one patrol of team k finds an attack on target t, and N_k its patrols, the
// coverage is x_t = 1 - product over k of (1 - m_kt)^N_k. Its slopes come from products over the teams before
// and after each, so that nothing is divided by a chance that may be 0. O(slots x log N).
#include "solvers/routes/objective.hpp"

#include <algorithm>

namespace gw::routes {
namespace {

// By repeated squaring, which uses up the bases.
void raise_each(Span bases, Index exponent, Span powers) {
  std::fill(powers.begin(), powers.end(), 1.0);
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) {
      for (Index i = 0; i < bases.size(); ++i) powers[i] *= bases[i];
    }
    if (exponent == 1) return;
    for (double& base : bases) base *= base;
  }
}

}  // namespace

Objective::Objective(const Problem& problem, Kind kind, std::unique_ptr<Goal> goal)
    : problem_(problem),
      kind_(kind),
      goal_(std::move(goal)),
      amounts_(problem.reached.size()),
      goal_slopes_(amounts_.size()),
      carried_(amounts_.size()),
      one_misses_(problem.slots()),
      misses_(problem.slots()),
      partial_(problem.slots()) {}

void Objective::cover(View exposure) {
  std::fill(carried_.begin(), carried_.end(), 1.0);
  for (Index slot = 0; slot < exposure.size(); ++slot)
    one_misses_[slot] = std::min(std::max(1 - exposure[slot], 0.0), 1.0);
  misses_ = one_misses_;
  for (Index team = 0; team < problem_.teams(); ++team) {
    const Index patrols = problem_.beats[team].patrols();
    raise_each(problem_.part_of(Span(misses_), team), patrols - 1, problem_.part_of(Span(partial_), team));
    for (Index slot = problem_.first_slot[team]; slot < problem_.first_slot[team + 1]; ++slot) {
      double& missed_so_far = carried_[problem_.reached_at[slot]];
      misses_[slot] = partial_[slot] * one_misses_[slot];
      partial_[slot] *= real(patrols) * missed_so_far;
      missed_so_far *= misses_[slot];
    }
  }
  for (Index r = 0; r < amounts_.size(); ++r) amounts_[r] = 1 - carried_[r];
}

void Objective::pull_back_through_coverage(Span slopes) {
  carried_ = goal_slopes_;
  for (Index slot = slopes.size(); slot-- > 0;) {
    double& slope = carried_[problem_.reached_at[slot]];
    slopes[slot] = partial_[slot] * slope;
    slope *= misses_[slot];
  }
}

double Objective::evaluate(View exposure, Span slopes) {
  if (!is_relaxed()) {
    cover(exposure);
    const double value = goal_->evaluate(amounts_, goal_slopes_);
    pull_back_through_coverage(slopes);
    return value;
  }
  const auto for_each_slot = [&](const auto& job) {
    for (Index team = 0; team < problem_.teams(); ++team) {
      const double patrols = real(problem_.beats[team].patrols());
      for (Index slot = problem_.first_slot[team]; slot < problem_.first_slot[team + 1]; ++slot)
        job(slot, problem_.reached_at[slot], patrols);
    }
  };
  std::fill(amounts_.begin(), amounts_.end(), 0.0);
  for_each_slot(
      [&](Index slot, Id r, double patrols) { amounts_[r] += patrols * std::max(exposure[slot], 0.0); });
  const double value = goal_->evaluate(amounts_, goal_slopes_);
  for_each_slot([&](Index slot, Id r, double patrols) { slopes[slot] = patrols * goal_slopes_[r]; });
  return value;
}

Vector Objective::prices() const {
  Vector prices = goal_slopes_;
  for (double& price : prices) price = std::max(price, 0.0) * goal_->price_unit();
  return prices;
}

}  // namespace gw::routes
