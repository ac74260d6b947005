// A logit attacker's utility at each target, as any function of that target's coverage.
#pragma once

#include <memory>
#include <optional>

#include "base/options.hpp"
#include "games/game.hpp"
#include "models/linear_utility.hpp"
#include "models/model.hpp"

namespace gw {

// Computing this many points of curves takes several times as long as starting a thread.
inline constexpr Index points_worth_a_thread = 4096;

class Curves {
 public:
  struct Point {
    double coverage;
    double utility;
    double weighted_coverage;  // f(x) for PSU and SHARP, kept so that it is computed once; 0 for others
  };

  virtual ~Curves() = default;

  virtual Point at(Index target, double coverage) const = 0;
  // The coverages at which the curve may have a corner, in rising order.
  virtual View corners(Index /*target*/) const { return {}; }
  // How far the curve can stray from the chord between two points that have no corner between them. The
  // bound allows for rounding.
  virtual ChordErrorBound chord_error_bound(Index target, const Point& from, const Point& to) const = 0;
  // The same utilities, if they are straight lines.
  virtual std::optional<LinearUtility> lines() const = 0;

  Vector utilities_at(View coverage, Index threads = 1) const;
};

std::unique_ptr<Curves> curves_of(LinearUtility lines);

// The model must outlive its curves. Each target's features are in `columns`, and its lasting effect in
// `effects` unless that is empty.
std::unique_ptr<Curves> curves_of(const Columns& columns, View effects, const Suqr& model,
                                  const Options& options);
std::unique_ptr<Curves> curves_of(const Columns& columns, View effects, const Psu& model,
                                  const Options& options);
std::unique_ptr<Curves> curves_of(const Columns& columns, View effects, const Sharp& model,
                                  const Options& options);

// The model's own targets are matched to the game's.
std::unique_ptr<Curves> curves_of(const Game& game, const Polynomials& model);
std::unique_ptr<Curves> curves_of(const Game& game, const Tabulated& model);

// Whether he attacks in proportion to exp(utility). The others pick one target.
bool is_logit(const Model& model);

// Only for a logit attacker.
std::unique_ptr<Curves> curves_of(const Game& game, const Model& model, const Options& options);

}  // namespace gw
