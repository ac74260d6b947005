// For a target t, and beliefs b_j with costs c_j, this is the linear program
//
//   minimise sum_j w_j c_j   subject to   sum_j w_j b_j = t,  w >= 0.
//
// The revised simplex method starts from the last mixture, and uses partial pricing: one scan of all the
// beliefs, which costs O(beliefs * states), picks out a few that would save much, and the pivots, at
// O(states^2) each, choose among those. No proof relies on the result being the cheapest, only on its being a
// mixture, and that is checked before it is kept.
#include "planners/restless/mixture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "planners/distribution.hpp"
#include "planners/restless/rows.kernel.hpp"

namespace gw::restless {
namespace {

constexpr Index most_pivots_per_state = 6;          // a guard against cycling
constexpr double least_pivot = 1e-9;                // a smaller one would leave the corners all but dependent
constexpr double least_weight_divided_by = 1e-250;  // a share divided by less could overflow
constexpr Index products_per_vector_step = 8;       // scans are vectorised, and count for less work

// Room for a square matrix: on the stack if the states are a constant, and otherwise in `room`.
template <class States>
auto square_for(States states, Vector& room) {
  if constexpr (std::is_integral_v<States>) {
    room.resize(states * states);
    return room.data();
  } else {
    return std::array<double, States::value * States::value>{};
  }
}

}  // namespace

template <class States>
class Mixer::Simplex {
 public:
  Simplex(Mixer& mixer, States states, View target, Mixture mixture, Limits limits)
      : mixer_(mixer),
        n_(states),
        target_(target),
        mixture_(mixture),
        limits_(limits),
        inverse_(square_for(states, mixer.room_)) {}

  // Corners that lie close together make the inverse inaccurate. Few mixtures suffer from that, so only those
  // that then miss their target are worked out again with care.
  Index improve() {
    if (!descend(false)) descend(true);
    return products_;
  }

 private:
  static constexpr Index none = SIZE_MAX;
  using Row = decltype(for_each_state(States{}));

  // Returns whether the mixture is now the cheapest that was found.
  bool descend(bool careful) {
    begin();
    Index scans = 0;
    Index pivots = 0;
    for (; pivots < most_pivots_per_state * n_; ++pivots) {
      Index entering = best_candidate();
      if (entering == none && scans++ < limits_.scans) {
        scan();
        entering = best_candidate();
      }
      if (entering == none || !bring_in(static_cast<Id>(entering), careful)) break;
      products_ += 3 * n_ * n_ + mixer_.candidates_.size() * n_;
      if (careful) keep();
    }
    return pivots == 0 || keep();
  }

  void begin() {
    bool certain = true;
    for (Index j = 0; j < n_; ++j) {
      corners_[j] = mixture_.corners[j];
      weights_[j] = mixture_.weights[j];
      certain &= corners_[j] == j;
    }
    if (certain || !invert()) {
      start(target_, {{corners_.data(), n_}, {weights_.data(), n_}});
      for (Index j = 0; j < n_; ++j) {
        for (Index s = 0; s < n_; ++s) inverse_[j * n_ + s] = s == j ? 1 : 0;
      }
    }
    set_prices();
  }

  // Takes the present corners and weights as the mixture, if they meet the target.
  bool keep() {
    const Row left = residual(target_.data(), weights_);
    double miss = 0;
    for (Index s = 0; s < n_; ++s) miss += std::abs(left[s]);
    const bool meets = miss <= limits_.miss;
    for (Index j = 0; j < n_ && meets; ++j)
      mixture_.corners[j] = corners_[j], mixture_.weights[j] = weights_[j];
    return meets;
  }

  // Gauss-Jordan elimination. From the certainties, each corner in turn takes the free place where its
  // direction is largest, so the corners change their order.
  bool invert() {
    products_ += 2 * n_ * n_ * n_;
    for (Index j = 0; j < n_; ++j) {
      for (Index s = 0; s < n_; ++s) inverse_[j * n_ + s] = s == j ? 1 : 0;
    }
    Row free{};
    for (Index j = 0; j < n_; ++j) free[j] = 1;
    for (Index k = 0; k < n_; ++k) {
      const Row direction = times_inverse(mixer_.belief(mixture_.corners[k]));
      Index place = 0;
      double size = 0;
      for (Index j = 0; j < n_; ++j) {
        const double entry = free[j] * std::abs(direction[j]);
        place = entry > size ? j : place;
        size = std::max(size, entry);
      }
      if (size < epsilon) return false;
      pivot(place, direction);
      free[place] = 0;
      corners_[place] = mixture_.corners[k];
      weights_[place] = mixture_.weights[k];
    }
    return true;
  }

  // The prices are the plane through the corners' costs. Measuring from one of them keeps their digits.
  void set_prices() {
    const double level = mixer_.costs_[corners_[0]];
    Row prices{};
    for (Index j = 1; j < n_; ++j) {
      const double rise = mixer_.costs_[corners_[j]] - level;
      for (Index s = 0; s < n_; ++s) prices[s] += rise * inverse_[j * n_ + s];
    }
    for (Index s = 0; s < n_; ++s) prices_[s] = level + prices[s];
  }

  // A belief's shares sum to 1, so the first state's price can be taken out of them all.
  void scan() {
    Row slopes{};
    for (Index s = 1; s < n_; ++s) slopes[s - 1] = prices_[s] - prices_[0];
    mixer_.scan(slopes.data(), limits_.precision - prices_[0]);
    products_ += mixer_.blocks_.size() / products_per_vector_step;
  }

  Index best_candidate() const {
    Index best = none;
    double most = limits_.precision;
    for (const Id number : mixer_.candidates_) {
      const double saving =
          short_dot(prices_.data(), &mixer_.beliefs_[number * n_], n_) - mixer_.costs_[number];
      best = saving > most ? number : best;
      most = std::max(most, saving);
    }
    for (Index j = 0; j < n_; ++j) best = corners_[j] == best ? none : best;
    return best;
  }

  // What these weights on the corners miss of each state.
  Row residual(const double* target, const Row& weights) const {
    Row left{};
    for (Index s = 0; s < n_; ++s) left[s] = target[s];
    for (Index j = 0; j < n_; ++j) {
      for (Index s = 0; s < n_; ++s) left[s] -= weights[j] * mixer_.beliefs_[corners_[j] * n_ + s];
    }
    return left;
  }

  // The weights on the corners that make up a belief.
  Row times_inverse(const double* belief) const {
    Row weights{};
    for (Index j = 0; j < n_; ++j) weights[j] = short_dot(&inverse_[j * n_], belief, n_);
    return weights;
  }

  // Updates the inverse for a belief with this direction in that place.
  void pivot(Index place, const Row& direction) {
    const double scale = 1 / direction[place];
    Row row{};
    for (Index s = 0; s < n_; ++s) row[s] = inverse_[place * n_ + s] * scale;
    for (Index j = 0; j < n_; ++j) {
      for (Index s = 0; s < n_; ++s) inverse_[j * n_ + s] -= direction[j] * row[s];
    }
    for (Index s = 0; s < n_; ++s) inverse_[place * n_ + s] = row[s];
  }

  // The belief replaces the corner whose weight runs out first. With care, its direction takes one step of
  // iterative refinement.
  bool bring_in(Id number, bool careful) {
    Row direction = times_inverse(mixer_.belief(number));
    if (careful) {
      const Row correction = times_inverse(residual(mixer_.belief(number), direction).data());
      for (Index j = 0; j < n_; ++j) direction[j] += correction[j];
    }
    // The floor under the weights breaks a tie between those of 0 in favour of the largest pivot.
    Index leaving = none;
    double fastest = 0;
    for (Index j = 0; j < n_; ++j) {
      const double rate = direction[j] / (weights_[j] + least_weight_divided_by);
      const bool faster = (rate > fastest) & (direction[j] >= least_pivot);
      leaving = faster ? j : leaving;
      fastest = faster ? rate : fastest;
    }
    if (leaving == none) return false;
    const double step = weights_[leaving] / direction[leaving];
    for (Index j = 0; j < n_; ++j) weights_[j] = std::max(weights_[j] - step * direction[j], 0.0);
    weights_[leaving] = step;
    corners_[leaving] = number;
    pivot(leaving, direction);
    set_prices();
    return true;
  }

  Mixer& mixer_;
  States n_;
  View target_;
  Mixture mixture_;
  Limits limits_;
  Index products_ = 0;
  decltype(for_each_state<Id>(States{})) corners_{};
  Row weights_{};
  Row prices_{};
  decltype(square_for(States{}, std::declval<Vector&>())) inverse_;  // row j gives the weight on corner j
};

Mixer::Mixer(Index states, Kernel kernel) : states_(states), kernel_(kernel) {}

double& Mixer::in_block(Index number, Index row) {
  return blocks_[(number / block_length * states_ + row) * block_length + number % block_length];
}

void Mixer::add(View belief, double cost) {
  const Index number = size();
  beliefs_.insert(beliefs_.end(), belief.begin(), belief.end());
  costs_.push_back(cost);
  if (number % block_length == 0) {
    blocks_.resize(blocks_.size() + states_ * block_length);
    std::fill_n(&in_block(number, 0), block_length, -infinity);
  }
  for (Index s = 1; s < states_; ++s) in_block(number, s) = belief[s];
  set_cost(number, cost);
}

void Mixer::set_cost(Index number, double cost) {
  costs_[number] = cost;
  in_block(number, 0) = -cost;
}

void Mixer::scan(const double* slopes, double least) {
  std::array<double, block_length> scores;
  std::array<double, block_length> blocks;
  dispatch(kernel_, [&]<Index Width>() {
    RowKernels<Width>::best_scores(blocks_.data(), (size() + block_length - 1) / block_length, slopes,
                                   states_ - 1, scores.data(), blocks.data());
  });
  candidates_.resize(block_length);
  Index count = 0;
  for (Index place = 0; place < block_length; ++place) {
    candidates_[count] = static_cast<Id>(static_cast<Id>(blocks[place]) * block_length + place);
    count += scores[place] > least ? 1U : 0U;
  }
  candidates_.resize(count);
}

void Mixer::start(View target, Mixture mixture) {
  std::iota(mixture.corners.begin(), mixture.corners.end(), Id{0});
  std::copy(target.begin(), target.end(), mixture.weights.begin());
}

Index Mixer::improve(View target, Mixture mixture, std::span<const Id> hints, Limits limits) {
  candidates_.assign(hints.begin(), hints.end());
  return with_states(states_, [&](auto states) {
    return Simplex<decltype(states)>(*this, states, target, mixture, limits).improve();
  });
}

}  // namespace gw::restless
