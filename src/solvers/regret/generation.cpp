// Each round solves the relaxed problem, and then seeks worse scenarios part of the way from the best plan to
// its answer, which keeps the plans from swinging about. Every local maximum that binds is kept, not only the
// worst.
#include "solvers/regret/generation.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw::regret {
namespace {

constexpr double default_tolerance = 1e-7;
constexpr double default_share = 0.005;
// Small games close their gap entirely in about this many rounds.
constexpr Index easy_rounds = 25;
constexpr Index patience = 25;

Found worst_among(const Setting& setting, const std::vector<Scenario>& scenarios, View coverage) {
  Vector regrets;
  for (const Scenario& scenario : scenarios) regrets.push_back(regret_in(setting, scenario, coverage));
  const auto worst = std::max_element(regrets.begin(), regrets.end());
  return {scenarios[static_cast<Index>(worst - regrets.begin())], *worst};
}

// With the starts of a search, and the relaxed problem.
double bytes_for(const Setting& setting, Index scenarios) {
  return real(setting.targets()) * (8000 + 100 * real(scenarios)) + 24 * real(scenarios) * real(scenarios);
}

bool alike(const Scenario& a, const Scenario& b) {
  return std::equal(a.stakes.begin(), a.stakes.end(), b.stakes.begin(), [](Stakes p, Stakes q) {
    return std::abs(p.reward - q.reward) + std::abs(p.penalty - q.penalty) < 1e-7;
  });
}

}  // namespace

void check_room_for(const Setting& setting, Index scenarios, const Options& options) {
  check_memory(options, 1, bytes_for(setting, scenarios + 32));
}

Generation::Generation(const Setting& setting, Vector plan, std::vector<Scenario> scenarios,
                       const Options& options, Work& work)
    : setting_(setting),
      options_(options),
      work_(work),
      random_(options.seed),
      plan_(std::move(plan)),
      scenarios_(std::move(scenarios)),
      idle_(scenarios_.size()),
      worst_(worst_among(setting, scenarios_, plan_)) {
  check_room_for(setting, scenarios_.size(), options);
}

double Generation::allowed_gap() const {
  const double least = options_.tolerance.value_or(default_tolerance) * setting_.doubt.top() + 4e-12;
  const bool easy = rounds_ < easy_rounds && setting_.targets() <= 20;
  return options_.tolerance || easy ? least : std::max(least, default_share * worst_.regret);
}

// The known scenarios that are worst for this plan, and random corners: some afresh, some near those.
void Generation::add_starts(View coverage, Index known, Index random, Starts& starts) {
  std::vector<std::pair<double, Index>> order;
  for (Index k = 0; k < scenarios_.size(); ++k)
    order.emplace_back(-regret_in(setting_, scenarios_[k], coverage), k);
  std::sort(order.begin(), order.end());
  order.resize(std::min(order.size(), known));
  for (const auto& [regret, k] : order) starts.push_back(scenarios_[k].stakes);
  for (Index i = 0; i < random; ++i) {
    std::vector<Stakes>& stakes =
        starts.emplace_back(scenarios_[order[random_.below(order.size())].second].stakes);
    const double redrawn = i % 2 == 0 ? 1 : 0.3;
    const double high = i % 4 == 0 ? random_.uniform() : 0.5;
    for (Index t = 0; t < stakes.size(); ++t) {
      const Index reward = random_.uniform() < high ? 2 : 0;
      const Index penalty = random_.uniform() < high ? 1 : 0;
      if (random_.uniform() < redrawn) stakes[t] = setting_.doubt.boxes[t].corner(reward + penalty);
    }
  }
}

// Returns the worst scenario now known for this plan.
Found Generation::search(View coverage, const Starts& starts, double negligible, double worth_keeping) {
  constexpr Index batch = 16;
  for (Index first = 0; first < starts.size() && !work_.exhausted(); first += batch) {
    std::vector<std::optional<Found>> found(std::min(batch, starts.size() - first));
    parallel_for(found.size(), 1, options_.threads, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
        found[i] = ascend(setting_, coverage, {setting_, starts[first + i]}, negligible);
    });
    for (std::optional<Found>& one : found) {
      if (!one || one->regret < worth_keeping) continue;
      if (const double regret = regret_in(setting_, one->scenario, plan_); regret > worst_.regret)
        worst_ = {one->scenario, regret};
      if (std::any_of(scenarios_.begin(), scenarios_.end(),
                      [&](const Scenario& old) { return alike(old, one->scenario); }))
        continue;
      scenarios_.push_back(std::move(one->scenario));
      idle_.push_back(0);
    }
    work_.spend(static_cast<std::int64_t>(found.size()));
    work_.require_room(bytes_for(setting_, scenarios_.size() + batch));
  }
  return worst_among(setting_, scenarios_, coverage);
}

void Generation::examine(const Starts& suspects, Index random_starts) {
  Starts starts = suspects;
  add_starts(plan_, 32, random_starts, starts);
  search(plan_, starts, allowed_gap() / 1000,
         worst_.regret - std::max(allowed_gap(), worst_.regret - lower_bound_) / 2);
  Found polished = ascend(setting_, plan_, worst_.scenario, 1e-15);
  if (polished.regret > worst_.regret) worst_ = std::move(polished);
}

void Generation::forget_slack_scenarios(View weights) {
  const double slight = 0.05 / real(weights.size());
  Index kept = 0;
  for (Index k = 0; k < weights.size(); ++k) {
    idle_[kept] = weights[k] < slight ? idle_[k] + 1 : 0;
    if (idle_[kept] > 3 && weights.size() > 60) continue;
    if (kept != k) scenarios_[kept] = std::move(scenarios_[k]);
    ++kept;
  }
  scenarios_.erase(scenarios_.begin() + static_cast<std::ptrdiff_t>(kept), scenarios_.end());
  idle_.resize(kept);
}

Relaxed Generation::relax() {
  const double gap = std::max(worst_.regret - lower_bound_, allowed_gap());
  Relaxed relaxed = solve_relaxed(setting_, scenarios_, plan_, std::max(gap / 30, 1e-12));
  lower_bound_ = std::max(lower_bound_, relaxed.lower_bound);
  return relaxed;
}

void Generation::close_gap() {
  double least_gap = infinity;
  for (Index stalled = 0; !closed() && stalled < patience && !work_.exhausted(); ++rounds_) {
    const Relaxed relaxed = relax();
    forget_slack_scenarios(relaxed.weights);
    const double share = rounds_ < 2 || setting_.on_coverage > 0 || rounds_ % 4 == 3 ? 1 : 0.5;
    Vector trial = relaxed.coverage;
    for (Index t = 0; t < trial.size() && share < 1; ++t) {
      trial[t] = std::clamp(plan_[t] + share * (trial[t] - plan_[t]), std::min(plan_[t], trial[t]),
                            std::max(plan_[t], trial[t]));
    }
    Starts starts;
    add_starts(trial, 8, 8, starts);
    Found found =
        search(trial, starts, std::max(worst_.regret - lower_bound_, allowed_gap()) / 1000, relaxed.regret);
    if (found.regret < worst_.regret && !work_.exhausted()) {
      plan_ = std::move(trial);
      worst_ = std::move(found);
    }
    const double gap = worst_.regret - lower_bound_;
    stalled = gap < 0.95 * least_gap ? 0 : stalled + 1;
    if (stalled == 0) least_gap = gap;
  }
}

}  // namespace gw::regret
