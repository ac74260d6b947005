#include "planners/planner.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/random.hpp"

namespace gw {
namespace {

constexpr std::int64_t default_tree_bytes = 64'000'000;  // room for 800,000 simulations
constexpr Index runs_between_reports = 8;

Index unindexable_sites(const Warnings& warnings) {
  const auto others = std::ranges::partition_point(
      warnings, [](const Notice& warning) { return warning.code == GW_WARNING_NOT_INDEXABLE; });
  return static_cast<Index>(others - warnings.begin());
}

}  // namespace

Index Advice::grouped_warnings() const {
  return warnings.size() + 1 - std::max(unindexable_sites(warnings), Index{1});
}

Notice Advice::grouped_warning(Index index) const {
  check_index("index", index, grouped_warnings());
  const Index folded = warnings.size() - grouped_warnings();
  if (index > 0 || folded == 0) return warnings[index + folded];
  return notice(GW_WARNING_NOT_INDEXABLE, {"arms", static_cast<Index>(warnings[0].index)},
                "it is the first of {} sites that are not indexable, so their ranks may be wrong",
                folded + 1);
}

PlannerSettings::PlannerSettings(gw_method chosen, const Options& options, std::int64_t default_simulations)
    : method(chosen),
      seed(options.seed),
      simulations(static_cast<std::uint64_t>(options.simulations.value_or(default_simulations))),
      tree_bytes(static_cast<std::uint64_t>(options.memory_limit.value_or(default_tree_bytes))) {}

PlannerSettings::PlannerSettings(Reader& in)
    : method(static_cast<gw_method>(in.index())),
      seed(in.integer()),
      simulations(in.index()),
      tree_bytes(in.integer()) {
  check_size("simulations", static_cast<Index>(simulations), limits::simulations);
}

void PlannerSettings::save(Writer& out) const {
  for (const std::uint64_t field : {static_cast<std::uint64_t>(method), seed, simulations, tree_bytes})
    out.integer(field);
}

Planner::Planner(const PlannerSettings& settings, Index sites, Index patrols)
    : settings_(settings), names_(std::make_shared<Names>()) {
  check_size("sites", sites, limits::sites);
  if (patrols > sites)
    fail(GW_ERROR_INVALID_VALUE, "patrols", "{} is more than the {} sites", patrols, sites);
  advice_ = {std::vector<Index>(patrols), Vector(sites, unknown)};
}

void Planner::set_names(Names names) {
  check_length("names", names.size(), sites());
  check_names("names", names);
  names_ = std::make_shared<Names>(std::move(names));
}

Bytes Planner::save() const {
  return Writer::sealed(SavedKind::planner, [&](Writer& out) {
    settings_.save(out);
    out.integer(round_);
    out.names(names());
    save_family(out);
  });
}

Vector Planner::play_runs(Index runs, const Options& options,
                          const std::function<double(Index, const Options&)>& play) {
  check_size("runs", runs, limits::rows);
  check_memory(options, runs, sizeof(double));
  Vector rewards(runs);
  for_each_part(runs, runs_between_reports, options,
                [&](Index run, const Options& part) { rewards[run] = play(run, part); });
  return rewards;
}

void Planner::reseed_for(Index run) { settings_.seed = Random(~settings_.seed, run).bits(); }

Mean mean_of(View rewards) {
  const auto runs = real(rewards.size());
  const double mean = sum(rewards) / runs;
  double squares = 0;
  for (const double reward : rewards) squares += (reward - mean) * (reward - mean);
  return {mean, runs > 1 ? std::sqrt(squares / (runs - 1) / runs) : unknown};
}

void choose_highest(View values, std::span<Index> order, Index count) {
  const auto end = order.begin() + static_cast<std::ptrdiff_t>(count);
  std::nth_element(order.begin(), end, order.end(), HigherFirst{values});
  std::sort(order.begin(), end);
}

}  // namespace gw
