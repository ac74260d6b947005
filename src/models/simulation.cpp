#include "models/simulation.hpp"

#include "base/checks.hpp"
#include "numerics/random.hpp"

namespace gw {

Outcomes simulate_attacks(const Game& game, const Model& model, View coverage, std::int64_t attacks,
                          const Options& options) {
  check_within("total", static_cast<double>(attacks), 0, 1e15);
  const Response response = respond(game, model, coverage, options);
  Random random(options.seed);
  Outcomes outcomes{random.multinomial(static_cast<double>(attacks), response.attack_probability), {}};
  for (Index t = 0; t < coverage.size(); ++t)
    outcomes.caught.push_back(random.binomial(outcomes.attacks[t], coverage[t]));
  return outcomes;
}

}  // namespace gw
