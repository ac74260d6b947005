#include "planners/extraction/conservation.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/limits.hpp"
#include "numerics/arrays.hpp"
#include "numerics/pack_math.hpp"
#include "planners/distribution.hpp"

namespace gw::extraction {

void check_shape(Index sites, Index levels, Index horizon) {
  check_size("levels", levels, limits::levels);
  check_size("sites", sites, limits::sites / levels);
  check_size("horizon", horizon, std::min(limits::horizon, limits::rows / std::max(sites, levels)));
}

Conservation::Conservation(Vector penalties, Matrix priors, double rationality, Index rounds)
    : penalty(std::move(penalties)), prior(std::move(priors)), lambda(rationality), horizon(rounds) {
  check_within("penalty", penalty, -limits::utility, limits::utility);
  for (Index site = 0; site < sites(); ++site) {
    if (penalty[site] >= 0)
      fail(GW_ERROR_INVALID_VALUE, {"penalty", site}, "{} is not negative", penalty[site]);
  }
  normalise_rows("prior", prior);
  if (!best_responds()) check_within("lambda", lambda, 0, limits::utility);
}

Conservation Conservation::load(Reader& in) {
  Vector penalty = in.reals();
  const Index levels = in.index();
  const Index horizon = in.index();
  check_shape(penalty.size(), levels, horizon);
  Matrix prior = read_matrix(in, penalty.size(), levels);
  return {std::move(penalty), std::move(prior), in.real(), horizon};
}

void Conservation::save(Writer& out) const {
  out.reals(penalty);
  out.integer(levels());
  out.integer(horizon);
  out.reals(prior.values());
  out.real(lambda);
}

double Conservation::respond(const Counts& counts, Levels truth, Span chances, Kernel kernel) const {
  const double share = counts.rounds == 0 ? 0 : 1 / counts.rounds;
  double best = -infinity;
  for (Index site = 0; site < sites(); ++site) {
    chances[site] = utility(site, counts.visits[site] * share, worth(truth[site]));
    best = std::max(best, chances[site]);
  }
  if (best_responds()) {
    for (double& chance : chances) chance = snapped(chance - best) == 0 ? 1 : 0;
  } else if (sites() <= 4) {  // the same bits, sooner
    for (double& chance : chances) chance = pack::exp(lambda * (chance - best));
  } else {
    for (double& chance : chances) chance = lambda * (chance - best);
    exp_each(chances, 0, kernel);
  }
  double total = 0;
  double loss = 0;
  for (Index site = 0; site < sites(); ++site) {
    total += chances[site];
    loss += chances[site] * worth(truth[site]);
  }
  for (double& chance : chances) chance /= total;
  return loss / total;
}

}  // namespace gw::extraction
