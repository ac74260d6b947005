// A policy that is asked for its next patrols, and told what they saw.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "base/options.hpp"
#include "base/saved.hpp"

namespace gw {

using Indices = std::span<const Index>;

struct Advice {
  std::vector<Index> sites;  // rising
  Vector values;             // what every site was judged by
  Warnings warnings{};       // those of sites that are not indexable come first

  // The same warnings, with one for all the sites that are not indexable.
  Index grouped_warnings() const;
  Notice grouped_warning(Index index) const;
};

// What a planner keeps of the options that it was made with.
struct PlannerSettings {
  PlannerSettings(gw_method chosen, const Options& options, std::int64_t default_simulations);
  explicit PlannerSettings(Reader& in);
  void save(Writer& out) const;

  gw_method method;
  std::uint64_t seed;
  std::uint64_t simulations;
  std::uint64_t tree_bytes;
};

enum class Family : std::uint8_t { restless = 1, extraction = 2 };

class Planner {
 public:
  virtual ~Planner() = default;
  Planner& operator=(const Planner&) = delete;
  virtual std::unique_ptr<Planner> clone() const = 0;

  Index sites() const { return advice_.values.size(); }
  Index patrols() const { return advice_.sites.size(); }
  gw_method method() const { return settings_.method; }
  std::uint64_t round() const { return round_; }
  virtual Index horizon() const = 0;
  const Advice& advice() const { return advice_; }
  const Names& names() const { return *names_; }
  void set_names(Names names);

  // The advice depends only on the settings and on what has been observed. A failure changes nothing.
  virtual void advise(const Options& options) = 0;
  virtual void observe(Indices patrolled, Indices observations) = 0;

  // What each of some plays from here earns. A run's world depends on the seed and not on the planner.
  virtual Vector simulate(Index rounds, Index runs, const Options& options) const = 0;

  Bytes save() const;

 protected:
  Planner(const PlannerSettings& settings, Index sites, Index patrols);
  Planner(const Planner&) = default;

  // Calls `play(run, options)` for each run.
  static Vector play_runs(Index runs, const Options& options,
                          const std::function<double(Index, const Options&)>& play);
  // So that a copy's own choices differ from run to run.
  void reseed_for(Index run);

  PlannerSettings settings_;
  std::uint64_t round_ = 0;
  Advice advice_;

 private:
  friend std::unique_ptr<Planner> load_planner(ByteView bytes);
  virtual void save_family(Writer& out) const = 0;

  std::shared_ptr<const Names> names_;
};

std::unique_ptr<Planner> load_planner(ByteView bytes);

struct Mean {
  double value;
  double standard_error;  // NaN for one run
};
Mean mean_of(View rewards);

// Ties go to the lower site.
struct HigherFirst {
  View values;
  bool operator()(Index a, Index b) const { return values[a] != values[b] ? values[a] > values[b] : a < b; }
};

// Leaves the sites with the highest values in the first `count` places of `order`, which holds each site
// once, in rising order. Allocates nothing.
void choose_highest(View values, std::span<Index> order, Index count);

}  // namespace gw
