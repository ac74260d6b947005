// The E step: the likelihood of patrol logs, and how often each probability was used in them.
#pragma once

#include <span>

#include "planners/restless/arm.hpp"

namespace gw::restless {

using Log = std::span<const Seen>;

// All of an arm's probabilities in one list: the initial belief, and the passive, active and observation
// rows.
struct Layout {
  Index states;
  Index levels;

  Index passive() const { return states; }
  Index active() const { return passive() + states * states; }
  Index observation() const { return active() + states * states; }
  Index size() const { return observation() + states * levels; }
  Index rows() const { return 1 + 3 * states; }
  template <class Values>
  Values row(Values values, Index k) const {
    return k <= 2 * states ? values.subspan(k * states, states)
                           : values.subspan(observation() + (k - 1 - 2 * states) * levels, levels);
  }
};

struct Expectation {
  double log_likelihood;
  Vector slopes;  // of that; times their probabilities they are the expected counts
};

class ForwardBackward {
 public:
  ForwardBackward(Layout layout, std::span<const Log> logs);

  // No probability may be below 1e-30.
  Expectation at(View probabilities);

 private:
  template <Index States>
  double add(Log log, View probabilities, Span slopes);

  Layout layout_;
  std::vector<Log> logs_;  // each ends with a patrol
  Vector moves_;           // a matrix for no patrol, and one for each level
  Vector uses_;            // the slope in each of their entries
  Vector forward_;
  std::vector<Index> rescaled_;
};

}  // namespace gw::restless
