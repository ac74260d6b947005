// What a search raises: a smooth function of the teams' exposure.
#pragma once

#include <memory>

#include "solvers/routes/problem.hpp"

namespace gw::routes {

// Goals measure the defender's utility from an origin near the values that matter, in a unit near its range.
struct Yardstick {
  double origin;
  double unit;

  double measure(double utility) const { return (utility - origin) / unit; }
};

// The value of a plan, as a function of one number for each reached target: its coverage, or in the relaxed
// problem its dose. A function that is hard to climb is approached by stages through smoother ones.
class Goal {
 public:
  struct Standing {
    double value;  // the true one, and not this stage's smoother one
    // The height here of the plane that this stage's slopes describe. It is infinite if that plane says
    // nothing of the true value.
    double tangent;
  };

  virtual ~Goal() = default;

  // The smooth function of this stage.
  virtual double evaluate(View amounts, Span slopes) = 0;
  // These two are about the amounts of the last evaluation, and are given them again.
  virtual Standing standing(View amounts) = 0;
  virtual void next_stage(View amounts) = 0;

  virtual bool is_at_last_stage() const = 0;
  // What a slope of 1 stands for as a price in the proof.
  virtual double price_unit() const { return 1; }
};

// Joins a goal to the exposure, through the true coverage or through the pooled dose.
class Objective {
 public:
  enum class Kind : std::uint8_t { exact, relaxed };

  Objective(const Problem& problem, Kind kind, std::unique_ptr<Goal> goal);

  double evaluate(View exposure, Span slopes);

  Goal::Standing standing() { return goal_->standing(amounts_); }
  void next_stage() { goal_->next_stage(amounts_); }
  bool is_at_last_stage() const { return goal_->is_at_last_stage(); }

  bool is_relaxed() const { return kind_ == Kind::relaxed; }
  Tally tally() const { return is_relaxed() ? problem_.relaxed_tally : Tally::chance; }
  // The bound by effort rests on the one best walk and ignores the cap, so its prices must be found without
  // it.
  double most_probability() const { return tally() == Tally::effort ? 1 : problem_.most_probability; }
  // At the last evaluation, for each reached target.
  View amounts() const { return amounts_; }
  Vector prices() const;

 private:
  void cover(View exposure);
  void pull_back_through_coverage(Span slopes);

  const Problem& problem_;
  Kind kind_;
  std::unique_ptr<Goal> goal_;
  Vector amounts_;
  Vector goal_slopes_;
  Vector carried_;     // by reached target, from team to team
  Vector one_misses_;  // by slot: the chance that one patrol misses an attack
  Vector misses_;      // by slot: the chance that all the team's patrols miss an attack
  Vector partial_;     // by slot: the slope of the coverage, but for the teams that come later
};

}  // namespace gw::routes
