// Minimax regret against a SUQR attacker (ARROW).
//
// Problem: min_x max_p [L(x, p) - min_y L(y, p)], over plans x and y and over the payoffs p within their
// intervals. L is the defender's expected loss (scenario.hpp).
//
// Method: three parts each give one figure of the result.
//  - Constraint generation (generation.cpp) gives the plan, and a proved lower bound on every plan's max
//  regret.
//  - Local search (ascent.cpp) gives the worst regret found for the plan, and payoffs that attain it.
//  - Lagrangian relaxation (upper_bound.cpp) gives a proved upper bound on the plan's max regret.
// Once generation has closed its gap, the plan faces a thorough search, and searches from the payoffs that
// the upper bound found hardest to rule out. If either reopens the gap, generation goes on.
//
// Source: Nguyen and others, "Making the Most of Our Regrets", 2015. There the local search stands in for an
// upper bound, which it is not; the proved one is our addition.
// Cost: several hundred local searches of O(n) each, and some tens of relaxed problems.
#include "solvers/regret/arrow.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "solvers/regret/generation.hpp"
#include "solvers/regret/upper_bound.hpp"

namespace gw::regret {
namespace {

// The work limit counts local searches.
constexpr std::int64_t default_searches = 20'000;
constexpr double usual_searches = 700;
// The random starts of a first look at a plan, and of a thorough search.
constexpr Index first_starts = 15;
constexpr Index thorough_starts = 160;
// A large game has as many starts near known scenarios, and fewer of the others.
constexpr Index thorough_starts_if_large = 100;

// Scaled regrets below this are rounding.
constexpr double no_regret = 10 * solver_rounding;
// By default a result is optimal if its bounds lie within this share of the payoffs' range.
constexpr double optimal_range_share = 1e-5;

// The upper bound aims to come within this share of the regret, or this scaled amount, of the best of its
// kind.
constexpr double upper_bound_share = 0.002;
constexpr double finest_upper_bound = 1e-7;
// It may make so many passes over the targets, and more in a small game, where they are cheap and halving the
// intervals pays. A pass costs as much as `pass_overhead` targets more than it has.
constexpr Index base_passes = 2000;
constexpr Index extra_target_visits = 400'000;
constexpr Index pass_overhead = 10;
// A run that is out of work still gets a proof, from so many passes.
constexpr Index last_passes = 300;

// A given plan's lower bound is a by-product, and is solved for to this scaled accuracy.
constexpr double assessment_accuracy = 1e-6;
// The relaxed problem aims for this share of the gap that it must reach, to leave room for its proof.
constexpr double relaxed_aim = 1. / 30;
// The share of a survey's progress that stands for solving the whole game.
constexpr double survey_opening = 0.1;

std::vector<Scenario> middle_scenario(const SuqrProblem& problem) {
  std::vector<TargetPayoffs> payoffs;
  for (const PayoffBox& box : problem.intervals.boxes) payoffs.push_back(box.middle());
  return {{problem, std::move(payoffs)}};
}

bool is_certain(const IntervalGame& intervals) {
  for (Index t = 0; t < intervals.targets(); ++t) {
    if (intervals.is_uncertain(t)) return false;
  }
  return true;
}

UpperBound upper_bound_of(const SuqrProblem& problem, View plan, const WorstCase& worst, Index threads,
                          Work& work) {
  if (const double bound = plain_bound(problem, plan); bound <= no_regret) return {bound, {}};
  if (is_certain(problem.intervals)) {
    const Scenario& only = worst.scenario;
    const Plan best = problem.best_plan(only.payoffs, only.intercepts);
    return {worst.regret + (best.bound - best.response.value), {}};
  }
  Index passes = 0;
  const Index most = base_passes + extra_target_visits / (problem.targets() + pass_overhead);
  const double accuracy = std::max(upper_bound_share * worst.regret, finest_upper_bound);
  return bound_regret(problem, plan, worst.regret, accuracy, threads, [&](Index cost) {
    work.spend(0);
    passes += cost;
    return passes < (work.exhausted() ? last_passes : most);
  });
}

// Widens the bounds for rounding, and names the outcome. `goal` is the figure that the upper bound must meet
// for the result to be optimal.
Regret conclude(const SuqrProblem& problem, Vector plan, const WorstCase& worst, Range bounds, double goal,
                bool settled, const Options& options, const Work& work) {
  const IntervalGame& intervals = problem.intervals;
  const double plain = plain_bound(problem, plan);
  const double value = worst.regret < no_regret ? 0 : std::min(worst.regret, plain);
  // An upper bound below a regret that was found, or that is not a number, proves nothing.
  const double rounding = problem.utility_rounding();
  const bool credible = bounds.highest + rounding + no_regret >= value;
  if (!credible) bounds.highest = plain;
  if (rounding > solver_rounding) {
    bounds = {bounds.lowest - rounding, std::min(bounds.highest + rounding, plain)};
    goal -= rounding;
  }
  const double allowed = options.tolerance.value_or(optimal_range_share) * intervals.top() + no_regret;
  const bool imprecise = !credible || rounding > allowed;
  Regret regret = intervals.result(std::move(plan), worst.scenario.payoffs, value,
                                   std::min(bounds.lowest, value), bounds.highest);
  if (std::max(bounds.highest, value) - std::max(goal, 0.0) <= allowed) return regret;
  regret.outcome = settled && !imprecise ? GW_OUTCOME_CONVERGED : GW_OUTCOME_LIMIT;
  if (regret.outcome == GW_OUTCOME_LIMIT) {
    const char* cause =
        problem.on_coverage > 0 ? "coverage attracts, so the problem is not convex" : "the search stalled";
    if (work.exhausted()) cause = "the work limit or the memory limit ran out";
    if (imprecise) cause = "the precision ran out, since the weights times the payoffs' range are so large";
    regret.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {}, "{}; the bounds still hold", cause));
  }
  return regret;
}

}  // namespace

Regret arrow(const IntervalGame& intervals, const Suqr& model, const Options& options) {
  const SuqrProblem problem(intervals, model, options);
  Work work(options, default_searches, usual_searches);
  const std::vector<Scenario> first = middle_scenario(problem);
  Generation generation(problem, first[0].reply, first, options, work);
  generation.examine({}, first_starts);
  // The dearer of the two checks comes last. In a small game that is the upper bound, which branches.
  const Index before_bound = is_large(problem) ? 0 : thorough_starts;
  const Index after_bound = is_large(problem) ? thorough_starts_if_large : 0;
  while (true) {
    generation.close_gap();
    if (generation.reopens({}, before_bound) && !work.exhausted()) continue;
    const UpperBound upper =
        upper_bound_of(problem, generation.plan(), generation.worst(), options.threads, work);
    if (generation.reopens(upper.hardest, after_bound) && !work.exhausted()) continue;
    return conclude(problem, generation.plan(), generation.worst(), {generation.lower_bound(), upper.bound},
                    generation.lower_bound(), generation.closed() && !work.exhausted(), options, work);
  }
}

Regret arrow_max_regret(const IntervalGame& intervals, const Suqr& model, View coverage,
                        const Options& options) {
  const SuqrProblem problem(intervals, model, options);
  Work work(options, default_searches, usual_searches);
  Generation generation(problem, {coverage.begin(), coverage.end()}, middle_scenario(problem), options, work);
  generation.examine({}, 2 * thorough_starts);
  const UpperBound upper = upper_bound_of(problem, coverage, generation.worst(), options.threads, work);
  generation.examine(upper.hardest, thorough_starts);
  const bool searched = !work.exhausted();
  const double lower_bound = solve_relaxed(problem, generation.scenarios(), generation.worst().scenario.reply,
                                           infinity, assessment_accuracy, options.threads)
                                 .lower_bound;
  return conclude(problem, generation.plan(), generation.worst(), {lower_bound, upper.bound},
                  generation.worst().regret, searched, options, work);
}

Regret arrow_relaxed(const IntervalGame& intervals, const Suqr& model, const Matrix& rewards,
                     const Matrix& penalties, const Options& options) {
  const SuqrProblem problem(intervals, model, options);
  check_room_for(problem, rewards.rows(), options);
  Work work(options, INT64_MAX, real(rewards.rows()));
  std::vector<Scenario> scenarios;
  for (Index k = 0; k < rewards.rows(); ++k) {
    std::vector<TargetPayoffs> payoffs;
    for (Index t = 0; t < intervals.targets(); ++t)
      payoffs.push_back({intervals.scaled(rewards(k, t)), intervals.scaled(penalties(k, t))});
    scenarios.emplace_back(problem, std::move(payoffs));
    work.spend();
  }
  const double gap = exact_gap(problem, options);
  const Relaxed relaxed =
      solve_relaxed(problem, scenarios, scenarios[0].reply, infinity, relaxed_aim * gap, options.threads);
  const Generation sampled(problem, relaxed.coverage, std::move(scenarios), options, work);
  const UpperBound upper = upper_bound_of(problem, relaxed.coverage, sampled.worst(), options.threads, work);
  return conclude(problem, relaxed.coverage, sampled.worst(), {relaxed.lower_bound, upper.bound},
                  relaxed.lower_bound, relaxed.regret - relaxed.lower_bound <= gap, options, work);
}

// Each narrower problem starts from the whole one's plan and scenarios. Each minimax regret is taken to lie
// midway between its lower bound and its worst regret found.
Vector arrow_survey_gains(const IntervalGame& intervals, const Suqr& model, const Options& options) {
  const auto minimax = [](Generation& generation) {
    generation.examine({}, first_starts);
    generation.close_gap();
    return (generation.worst().regret + generation.lower_bound()) / 2;
  };
  const SuqrProblem problem(intervals, model, options);
  const Part opening(options, 0, survey_opening);
  Work work(opening.options, default_searches, usual_searches);
  const std::vector<Scenario> first = middle_scenario(problem);
  Generation whole(problem, first[0].reply, first, options, work);
  minimax(whole);
  const double before = minimax(whole);

  Options quiet = options;
  quiet.threads = 1;
  quiet.progress = nullptr;
  Vector gains(intervals.targets());
  for_each_part(gains.size(), 1, Part(options, survey_opening, 1).options, [&](Index t, const Options&) {
    if (!intervals.is_uncertain(t)) return;
    const SuqrProblem narrower = problem.narrowed(t, intervals.boxes[t].surveyed());
    std::vector<Scenario> scenarios;
    for (const Scenario& scenario : whole.scenarios()) {
      std::vector<TargetPayoffs> payoffs = scenario.payoffs;
      payoffs[t] = narrower.intervals.boxes[t].middle();
      scenarios.emplace_back(narrower, std::move(payoffs));
    }
    Work own(quiet, default_searches, usual_searches);
    Generation generation(narrower, whole.plan(), std::move(scenarios), quiet, own);
    gains[t] = std::max(before - minimax(generation), 0.0) * intervals.unit;
  });
  return gains;
}

}  // namespace gw::regret
