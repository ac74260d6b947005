#include "support/scenarios.hpp"

#include <bit>

#include "support/samples.hpp"

namespace test {
namespace {

Vector joined(const std::vector<Vector>& parts) {
  Vector whole;
  for (const Vector& part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

Vector results(const Fit& fit) {
  return joined({fit.weights, fit.standard_errors, fit.robust_errors, {fit.log_likelihood}});
}

auto solving(const Model& model, Index targets) {
  Random random(1);
  const Game game = plain_game(random, targets, static_cast<double>(targets) / 5).game();
  return [=](const gw_options* options) {
    const Plan plan = solve(game, model, options);
    return joined({plan.coverage, plan.attack_probability, {plan.value, plan.bound}});
  };
}

auto fitting(Index rounds, Index targets, Index attacks) {
  Random random(2);
  return [data = simulated_history(random, rounds, targets, attacks)](const gw_options* options) {
    return results(fit_suqr(data, {"coverage", "attacker_reward", "shade"}, options));
  };
}

}  // namespace

std::vector<Scenario> scenarios() {
  return {
      {"equilibrium", 0x62564a259b06df3e, solving(rational(), 1003)},
      {"maximin", 0xe676fac733a4c212, solving(maximin(), 1003)},
      {"sharp QR", 0x0887560d5bede9fc, solving(qr(100), 301)},
      {"large SUQR", 0x587556baf17ccd79, solving(suqr(published_weights()), 50'003)},
      {"fit of short rounds", 0xd514aaaf30fed943, fitting(9001, 3, 1)},
      {"fit of long rounds", 0xb43213c62ccd4ecd, fitting(9, 3001, 300)},
  };
}

std::uint64_t hash_of(const Vector& values) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const double value : values)
    hash = std::rotl((hash ^ std::bit_cast<std::uint64_t>(value)) * 0x100000001b3U, 29);
  return hash;
}

}  // namespace test
