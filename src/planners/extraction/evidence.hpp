// What past encounters say about the sites' levels.
#pragma once

#include <optional>

#include "planners/extraction/conservation.hpp"

namespace gw::extraction {

class Evidence {
 public:
  Evidence(const Conservation& conservation, std::span<const Encounter> encounters);

  Index rounds() const { return attacked.size(); }
  // In a round, the extractor's expected utility for a site at a level, less a constant of that round.
  double utility(Index site, Index round, Index level) const {
    const double value = offsets_(site, round) + slopes_(site, round) * worth(level);
    return game.best_responds() ? snapped(value) : value;
  }
  // The same for all rounds, times a factor.
  void appeals(Index site, Index level, double factor, Span out) const;

  // The highest levels at which every attack was a best response, if there are any.
  std::optional<std::vector<Level>> highest_consistent() const;

  const Conservation& game;
  double lambda;  // finite, and for a best response large enough to act as one
  std::vector<Index> attacked;
  std::vector<std::vector<Index>> attacks_on;  // the rounds, for each site
  Matrix log_prior;

 private:
  Matrix offsets_;
  Matrix slopes_;
};

// The likelihood of some levels, and of every change to one site's. It keeps each round's normaliser, in
// logs.
class Likelihood {
 public:
  Likelihood(const Evidence& evidence, Kernel kernel);

  // Starts from these levels, and returns their log-likelihood. O(sites * rounds).
  double reset(Levels levels, double lambda);
  // The log-likelihood at each level of one site, but for a constant. O(levels * rounds), on average over the
  // sites.
  void vary(Index site, Span by_level);
  // Follows `vary`.
  void choose(Index site, Index level);

 private:
  double normaliser_without(Index site, Index round);

  const Evidence& evidence_;
  Kernel kernel_;
  double lambda_ = 0;
  Matrix appeals_;  // site by round
  Vector normalisers_;
  Vector rest_;
  Vector scratch_;
  Matrix tried_;  // the normalisers, level by round
};

}  // namespace gw::extraction
