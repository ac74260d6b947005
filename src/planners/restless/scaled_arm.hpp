// One arm on its own, paid a subsidy for each round without a patrol, in a unit where patrols gain from 0
// to 1.
#pragma once

#include "planners/restless/arm.hpp"

namespace gw::restless {

// A round takes one of several branches: branch 0 is to stay away, and each other is a level that a patrol
// can see. A belief times a branch's matrix is the next belief times its chance.
class ScaledArm {
 public:
  ScaledArm(const Arm& arm, double discount_factor);

  Index states() const { return gains.size(); }
  Index branches() const { return moves_.size() / (states() * states()); }
  const double* moves(Index branch) const { return &moves_[branch * states() * states()]; }
  void follow(const double* belief, Index branch, double* next) const;

  // Below the first of these subsidies a patrol is best at every belief, and from the second at none.
  Range subsidies() const { return {-discount / (1 - discount) - 0x1p-20, 1}; }
  // For a subsidy or a reward, and for a value.
  double scaled(double subsidy) const { return (subsidy - origin) / unit; }
  double unscaled(double subsidy) const { return origin + unit * subsidy; }
  double unscaled_value(double value) const { return origin / (1 - discount) + unit * value; }
  // The most that rounding adds to the error of a value.
  double rounding() const;

  double discount;
  double origin;
  double unit;
  bool flat;  // every state gains the same
  Vector gains;

 private:
  Vector moves_;
};

}  // namespace gw::restless
