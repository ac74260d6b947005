// The belief about all the sites' levels together.
#pragma once

#include "base/options.hpp"
#include "numerics/random.hpp"
#include "planners/extraction/evidence.hpp"

namespace gw::extraction {

// Weighted particles, each a level for every site.
struct Posterior {
  Levels particle(Index k) const { return Levels(particles).subspan(k * marginals.rows(), marginals.rows()); }

  Matrix marginals{};  // site by level
  std::vector<Level> particles{};
  Vector weights{};
  double disagreement = 0;  // the largest standard error of a marginal, by how the chains differ
  Warnings warnings{};
};

// Draws particles in proportion to their weights.
class Urn {
 public:
  explicit Urn(const Posterior& posterior);
  Levels draw(Random& random) const;

 private:
  const Posterior& posterior_;
  Vector ends_;
};

// The vectors of levels that the prior allows.
double combinations(const Conservation& game);
bool is_quick_to_enumerate(const Evidence& evidence);
Posterior enumerated_posterior(const Evidence& evidence, const Options& options);

}  // namespace gw::extraction
