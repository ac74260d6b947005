// The best plan against any logit attacker, by Lagrangian branch and bound.
//
// With u the attacker's utility and v the defender's, no plan earns more than a level r if there is a price
// mu >= 0 with
//
//     mu * resources + sum over targets of max over x of [exp(u(x)) (v(x) - r) - mu x] <= 0.
//
// This is the test of concave_logit.cpp, but the maxima have no closed form. Each is bounded on a mesh that
// grows where it must (global/mesh.cpp), and global/relaxation.cpp finds the best price. A gap can remain,
// from about one target, and global/branching.cpp closes it. PASAQ (Yang, Ordóñez and Tambe, 2012) instead
// solves a piecewise-linear approximation.
//
// Each stage proves that no plan beats the best one by more than an eighth of the gap that the last one left.
// So the search is depth-first and small, the mesh is no finer than the stage needs, and a bound is always at
// hand. A pass is O(n). About a hundred are usual, but the problem is NP-hard and some games need many more.
#include "solvers/global_logit.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"
#include "solvers/global/branching.hpp"
#include "solvers/global/incumbent.hpp"

namespace gw {
namespace {

using namespace global;

constexpr double default_tolerance = 1e-5;
// As a share of the range. Rounding hides anything finer.
constexpr double finest_accuracy = 1e-14;
// Each stage aims at the last stage's gap divided by this.
constexpr double stage_factor = 8;
// A branch is split after this many refinements of its mesh, even if they still move its optimum.
constexpr int most_refinements = 20;
// The last polish moves no target's coverage further than this.
constexpr double polish_reach = 0.01;

// The default work limit keeps the time about the same at any size. A pass has a fixed cost, which is counted
// as some more targets.
constexpr std::int64_t default_target_visits = 100'000'000;
constexpr Index pass_overhead = 50;
constexpr std::int64_t least_default_passes = 2000;
// Only progress reports use this.
constexpr double usual_passes = 150;

// A target has a pick in each of several choices, and a place in the plans that are tried. A knot is seven
// doubles, with a margin. A mesh starts with three knots for each target, and room for nine more.
constexpr double bytes_of_a_target = 400;
constexpr double bytes_of_a_knot = 64;
constexpr Index first_knots = 12;

double bytes_for(Index targets, Index knots) {
  return bytes_of_a_target * real(targets) + bytes_of_a_knot * real(knots);
}

// The coverage that each target can have, within `reach` of a plan's.
std::vector<Range> windows_around(const Game& game, View coverage, double reach) {
  const double spare = game.resources() - game.committed() * (1 - 64 * epsilon);
  std::vector<Range> windows;
  for (Index t = 0; t < game.targets(); ++t) {
    const double highest = std::min(game.coverage_max(t), game.coverage_min(t) + spare);
    windows.push_back({std::max(game.coverage_min(t), coverage[t] - reach),
                       std::max(std::min(highest, coverage[t] + reach), coverage[t])});
  }
  return windows;
}

class Search {
 public:
  Search(const Game& game, const Curves& curves, double reach, Incumbent& best, const Options& options,
         Work& work)
      : best_(best),
        work_(work),
        mesh_(game, curves, windows_around(game, best.coverage(), reach), best.top(), options),
        relaxation_(mesh_, std::min(game.resources(), real(game.targets())), options, work) {}

  // Returns a level that no plan exceeds.
  double close_gap(double tolerance, Branch& root) {
    for (double aim = 1; proved_ - best_.value() > tolerance;) {
      aim = std::max(std::min(aim, proved_ - best_.value()) / stage_factor, 0.9 * tolerance);
      if (!run_stage(aim, root)) break;
    }
    return proved_;
  }

  // Follows the relaxation on ever finer meshes, proving nothing.
  void polish(double from, Branch& root) {
    for (double accuracy = from; accuracy > 1e-11 && !work_.exhausted(); accuracy /= 32) {
      const double level = best_.value();
      const std::optional<Mixture> mixture = relaxation_.solve(root, level, accuracy / 32, -infinity);
      if (!mixture) return;
      root.log_price = mixture->last().log_price;
      best_.try_rounding(*mixture);
      work_.require_room(2 * bytes_for(mesh_.targets(), mesh_.knots()));
      if (accuracy > 32e-11 && !work_.exhausted())
        relaxation_.prove(root, mixture->last(), level, accuracy / 32);
    }
  }

 private:
  // Whether it proved that no plan beats the best by more than `aim`.
  bool run_stage(double aim, Branch& root) {
    bool proved = settle(root, aim);
    while (!open_.empty() && !work_.exhausted() && proved_ - best_.value() > aim) {
      Branch branch = std::move(open_.back());
      open_.pop_back();
      proved &= settle(branch, aim);
    }
    proved &= open_.empty();
    open_.clear();
    if (proved) proved_ = std::min(proved_, best_.value() + aim);
    return proved_ <= best_.value() + aim;
  }

  // Proves that no plan of the branch beats the best one by more than `aim`, or else splits the branch and
  // leaves its parts open. Returns false if it can do neither.
  bool settle(Branch& branch, double aim) {
    double accuracy = aim / 8;
    for (int refinements = 0; accuracy >= finest_accuracy && !work_.exhausted();) {
      const double level = best_.value() + aim;
      if (level >= proved_) return true;
      const std::optional<Mixture> mixture = relaxation_.solve(branch, level, accuracy / 2, -2 * accuracy);
      if (!mixture) return true;
      const Choice& last = mixture->last();
      branch.log_price = last.log_price;
      const double dual = relaxation_.dual(last, level);
      if (dual > -2 * accuracy) best_.try_rounding(*mixture);
      if (best_.value() > level - aim / 2) continue;

      const double bound =
          relaxation_.prove(branch, last, level, std::max(accuracy, -std::ldexp(dual, -1 - refinements)));
      if (bound <= 0) return true;
      work_.require_room(2 * bytes_for(mesh_.targets(), mesh_.knots()) +
                         8 * real(open_.size()) * real(mesh_.targets()));
      // New knots may have moved the optimum, which matters unless there is no hope of a proof anyway.
      if (bound - dual > 2 * accuracy + std::max(dual, 0.0) && refinements < most_refinements) {
        ++refinements;
        continue;
      }
      const std::vector<Branch> parts =
          split(mesh_, branch, *mixture, relaxation_.prices_of(last, level), bound, accuracy);
      open_.insert(open_.end(), parts.begin(), parts.end());
      if (!parts.empty()) return true;
      accuracy /= 8;
    }
    return false;
  }

  Incumbent& best_;
  Work& work_;
  Mesh mesh_;
  Relaxation relaxation_;
  std::vector<Branch> open_;
  double proved_ = 1;
};

}  // namespace

Plan solve_global_logit(const Game& game, const Curves& curves, const Options& options) {
  const double tolerance = options.tolerance.value_or(default_tolerance);
  Proof proof{game.defender_range(), 0, false};
  Vector coverage = game.least_coverage();
  const bool has_choice = !has_one_plan(game) && proof.range.width() > 0;
  if (has_choice) {
    const std::int64_t passes =
        default_target_visits / static_cast<std::int64_t>(game.targets() + pass_overhead);
    Work work(options, std::max(passes, least_default_passes), usual_passes);
    Index corners = 0;
    for (Index t = 0; t < game.targets(); ++t)
      corners += curves.corners(t).size() + game.defender_table().coverage(t).size();
    check_memory(options, 1, bytes_for(game.targets(), first_knots * game.targets() + corners));
    Incumbent best(game, curves, options);
    Branch root{{}, best.top()};
    const double proved = Search(game, curves, 1, best, options, work).close_gap(tolerance, root);
    proof.height = proved * proof.range.width() * (1 + 2 * epsilon);
    proof.exhausted = work.exhausted();
    Search(game, curves, polish_reach, best, options, work).polish(std::max(tolerance, 1e-6), root);
    coverage = best.coverage();
  }
  Response response = logit_response(game, curves.utilities_at(coverage, options.threads), coverage, options);
  if (!has_choice) return exact_plan(std::move(coverage), std::move(response));
  return bounded_plan(std::move(coverage), std::move(response), proof, tolerance);
}

}  // namespace gw
