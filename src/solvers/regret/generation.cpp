// Minimax regret by constraint generation, which is a cutting-plane method.
//
// Problem: min_x max_p regret(x, p), over plans x and over the payoffs p within their intervals. Each p, or
// scenario, is a constraint "regret(x, p) <= r" on the plan, and there are too many to list.
//
// Method: each round does the following.
//  1. It solves the problem over the scenarios found so far (relaxed.cpp), which gives a lower bound.
//  2. It forms a trial plan, part of the way from the best plan yet to that answer.
//  3. It searches for scenarios in which the trial has more regret than the answer allowed (ascent.cpp), and
//     keeps them all. If the trial's worst regret is the lowest yet, it becomes the best plan.
// A scenario that has stopped binding is forgotten, since the cost of step 1 grows as the square of their
// number.
//
// Source: ARROW (see arrow.cpp), which adds one scenario in a round and tests the relaxed answer itself. That
// answer swings from round to round, and the shorter step damps it (in-out separation).
// Cost: some tens of rounds, each of one relaxed problem and 10 to 16 local searches.
#include "solvers/regret/generation.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw::regret {
namespace {

// By default the gap may be this share of the regret. A small game can close it entirely, in few rounds.
constexpr double default_gap_share = 0.005;
constexpr Index small_game = 20;  // targets
constexpr Index small_game_rounds = 25;
// A gap that was barely closed usually reopens under a thorough search. After that has happened once, the
// rounds aim for this share of the allowed gap.
constexpr double cautious_share = 0.95;

// The gap has stalled if so many rounds have not brought it down to this share of what it was.
constexpr Index patience = 25;
constexpr double progress_share = 0.95;

// How far a trial plan goes towards the relaxed answer. The first rounds go all the way, since there is no
// good plan yet to stay near. So does every fourth round of a game that is not large, where the answer is
// soon exact.
constexpr double stride = 0.3;
constexpr Index opening_rounds = 2;
constexpr Index full_stride_period = 4;

// The subproblems are solved to these shares of the gap. More precision would be wasted.
constexpr double relaxed_precision = 1. / 10;
constexpr double relaxed_precision_if_large = 1. / 20;  // which tells sooner which scenarios are idle
constexpr double round_precision = 1. / 100;
constexpr double round_precision_if_large = 1. / 30;
constexpr double examination_precision = 1. / 300;
// The worst case that is reported is searched until only rounding is left.
constexpr double full_precision = 1e-15;

// The numbers of local searches, from known scenarios and from random starts.
constexpr Index known_in_round = 12;
constexpr Index known_in_round_if_large = 6;
constexpr Index random_in_round = 4;
constexpr Index known_in_examination = 32;
// So many run side by side. It is fixed, so that results do not depend on the threads.
constexpr Index batch = 16;

// A scenario is idle if its multiplier is below this share of the mean, and is forgotten after so many idle
// rounds in a row. With only a few scenarios, that would save nothing.
constexpr double idle_share = 0.2;
constexpr Index rounds_to_forget = 2;
constexpr Index few_scenarios = 60;
// Forgetting so soon, with only short strides, can stall. Then the rounds get a second try, in which they
// keep idle scenarios this long and take the full strides and the searches of a smaller game.
constexpr Index rounds_to_forget_on_retry = 5;
// Scenarios are the same if no target's scaled payoffs differ by this much.
constexpr double same_payoffs = 1e-7;

// Bytes for each target: the starts of an examination, and the arrays of a batch of searches.
constexpr double search_bytes = 8000;
// For each target and scenario: the scenario, its entries in the table of losses, and its row of the Newton
// system.
constexpr double scenario_bytes = 100;
// For each pair of scenarios: the matrix that is factorised, which may be twice as wide as they are many.
constexpr double pair_bytes = 24;

double bytes_for(const SuqrProblem& problem, Index scenarios) {
  const double count = real(scenarios);
  return real(problem.targets()) * (search_bytes + scenario_bytes * count) + pair_bytes * count * count;
}

Vector regrets_in(const SuqrProblem& problem, std::span<const Scenario> scenarios, View coverage) {
  Vector regrets;
  for (const Scenario& scenario : scenarios) regrets.push_back(regret_in(problem, scenario, coverage));
  return regrets;
}

WorstCase worst_among(std::span<const Scenario> scenarios, View regrets) {
  const auto worst = std::max_element(regrets.begin(), regrets.end());
  return {scenarios[static_cast<Index>(worst - regrets.begin())], *worst};
}

bool alike(const Scenario& a, const Scenario& b) {
  return std::equal(a.payoffs.begin(), a.payoffs.end(), b.payoffs.begin(),
                    [](TargetPayoffs p, TargetPayoffs q) {
                      return std::abs(p.reward - q.reward) + std::abs(p.penalty - q.penalty) < same_payoffs;
                    });
}

}  // namespace

void check_room_for(const SuqrProblem& problem, Index scenarios, const Options& options) {
  check_memory(options, 1, bytes_for(problem, scenarios + 2 * batch));
}

Generation::Generation(const SuqrProblem& problem, Vector plan, std::vector<Scenario> scenarios,
                       const Options& options, Work& work)
    : problem_(problem),
      options_(options),
      work_(work),
      local_search_(problem),
      random_(options.seed),
      plan_(std::move(plan)),
      scenarios_(std::move(scenarios)),
      idle_(scenarios_.size()),
      worst_(worst_among(scenarios_, regrets_in(problem, scenarios_, plan_))) {
  check_room_for(problem, scenarios_.size(), options);
}

double Generation::allowed_gap() const {
  const double least = exact_gap(problem_, options_);
  const bool easy = rounds_ < small_game_rounds && problem_.targets() <= small_game;
  return options_.tolerance || easy ? least : std::max(least, default_gap_share * worst_.regret);
}

// Climbs from each start, and keeps the new scenarios in which this coverage has a regret worth keeping.
void Generation::search(View coverage, const Starts& starts, double negligible, double aim,
                        double worth_keeping, bool while_closed) {
  const auto scenario_at = [&](Index i) {
    const Index known = starts.known.size();
    return i < known ? scenarios_[starts.known[i]] : Scenario(problem_, starts.others[i - known]);
  };
  for (Index first = 0; first < starts.size() && !work_.exhausted(); first += batch) {
    std::vector<std::optional<WorstCase>> found(std::min(batch, starts.size() - first));
    parallel_for(found.size(), 1, options_.threads, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
        found[i] = local_search_.ascend(coverage, scenario_at(first + i), negligible, aim);
    });
    for (std::optional<WorstCase>& one : found) {
      if (!one || one->regret < worth_keeping) continue;
      if (const double regret = regret_in(problem_, one->scenario, plan_); regret > worst_.regret)
        worst_ = {one->scenario, regret};
      if (std::any_of(scenarios_.begin(), scenarios_.end(),
                      [&](const Scenario& old) { return alike(old, one->scenario); }))
        continue;
      scenarios_.push_back(std::move(one->scenario));
      idle_.push_back(0);
    }
    work_.spend(static_cast<std::int64_t>(found.size()));
    work_.require_room(bytes_for(problem_, scenarios_.size() + batch));
    if (while_closed && !closed()) return;
  }
}

void Generation::search_at_plan(const PayoffSamples& given, Index random_starts, bool while_closed) {
  Starts starts = choose_starts(problem_, scenarios_, plan_, known_in_examination, random_starts, random_);
  starts.others.insert(starts.others.begin(), given.begin(), given.end());
  search(plan_, starts, examination_precision * allowed_gap(), worst_.regret,
         worst_.regret - std::max(allowed_gap(), gap()) / 2, while_closed);
  WorstCase polished = local_search_.ascend(plan_, worst_.scenario, full_precision, -infinity);
  if (polished.regret > worst_.regret) worst_ = std::move(polished);
}

void Generation::examine(const PayoffSamples& given, Index random_starts) {
  search_at_plan(given, random_starts, false);
}

bool Generation::reopens(const PayoffSamples& given, Index random_starts) {
  const bool was_closed = closed();
  search_at_plan(given, random_starts, was_closed);
  const bool reopened = was_closed && !closed();
  reopened_ |= reopened;
  return reopened;
}

// Solves the relaxed problem, raises the lower bound, and forgets the scenarios that have stopped binding.
Relaxed Generation::relax() {
  const double precision = is_large(problem_) ? relaxed_precision_if_large : relaxed_precision;
  const double accuracy = std::max(precision * std::max(gap(), allowed_gap()), solver_rounding);
  Relaxed relaxed = solve_relaxed(problem_, scenarios_, plan_, gap(), accuracy, options_.threads);
  lower_bound_ = std::max(lower_bound_, relaxed.lower_bound);

  const double slight = idle_share / real(scenarios_.size());
  const Index memory = retrying_ ? rounds_to_forget_on_retry : rounds_to_forget;
  Index kept = 0;
  for (Index k = 0; k < scenarios_.size(); ++k) {
    idle_[kept] = relaxed.weights[k] < slight ? idle_[k] + 1 : 0;
    if (idle_[kept] >= memory && scenarios_.size() > few_scenarios) continue;
    if (kept != k) scenarios_[kept] = std::move(scenarios_[k]);
    ++kept;
  }
  scenarios_.erase(scenarios_.begin() + static_cast<std::ptrdiff_t>(kept), scenarios_.end());
  idle_.resize(kept);
  return relaxed;
}

Vector Generation::trial_plan(View relaxed) const {
  Vector trial(relaxed.begin(), relaxed.end());
  // If coverage attracts, a plan between two good ones need not be good.
  if (rounds_ < opening_rounds || problem_.on_coverage > 0) return trial;
  if ((retrying_ || !is_large(problem_)) && (rounds_ + 1) % full_stride_period == 0) return trial;
  for (Index t = 0; t < trial.size(); ++t) {
    const auto [low, high] = std::minmax(plan_[t], relaxed[t]);
    trial[t] = std::clamp(plan_[t] + stride * (relaxed[t] - plan_[t]), low, high);
  }
  return trial;
}

void Generation::close_gap() {
  const auto goal = [&] { return (reopened_ ? cautious_share : 1) * allowed_gap(); };
  double least_gap = infinity;
  for (Index stalled = 0; gap() > goal() && stalled < patience && !work_.exhausted(); ++rounds_) {
    const Relaxed relaxed = relax();
    Vector trial = trial_plan(relaxed.coverage);
    const Index known = is_large(problem_) && !retrying_ ? known_in_round_if_large : known_in_round;
    const Starts starts = choose_starts(problem_, scenarios_, trial, known, random_in_round, random_);
    const double precision = is_large(problem_) ? round_precision_if_large : round_precision;
    search(trial, starts, precision * std::max(gap(), allowed_gap()), -infinity, relaxed.regret, false);

    const Vector regrets = regrets_in(problem_, scenarios_, trial);
    if (largest(regrets) < worst_.regret && !work_.exhausted()) {
      plan_ = std::move(trial);
      worst_ = worst_among(scenarios_, regrets);
    }
    stalled = gap() < progress_share * least_gap ? 0 : stalled + 1;
    if (stalled == 0) least_gap = gap();
    if (stalled == patience && !closed() && !retrying_ && problem_.on_coverage <= 0) {
      retrying_ = true;
      stalled = 0;
    }
  }
}

}  // namespace gw::regret
