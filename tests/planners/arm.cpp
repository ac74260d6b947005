#include <algorithm>

#include "support/planners.hpp"

using namespace test;

namespace {

ArmData perfectly_observed(double high) {
  return {{0.8, 0.2, 0.2, 0.8}, {0.8, 0.2, 0.2, 0.8}, {1, 0, 0, 1}, {0, 1}, {1 - high, high}};
}

// Over every sequence of actions and levels. The belief need not sum to 1.
double value_by_enumeration(const ArmData& arm, const Vector& belief, double discount, double subsidy,
                            int rounds) {
  if (rounds == 0) return 0;
  double active = 0;
  for (Index level = 0; level < arm.levels(); ++level) {
    const Vector seen = arm.after(belief, static_cast<std::int32_t>(level));
    active += total(seen) * arm.reward[level] +
              discount * value_by_enumeration(arm, seen, discount, subsidy, rounds - 1);
  }
  return std::max(
      active, total(belief) * subsidy +
                  discount * value_by_enumeration(arm, arm.after(belief, -1), discount, subsidy, rounds - 1));
}

struct Verdict {
  gw_indexable indexable;
  double passive_at;
  double active_at;
  Vector belief;
};

Verdict checked(const ArmData& arm, double discount) {
  Verdict verdict{};
  verdict.belief = numbers(arm.states(), gw_arm_check, arm.arm(), discount, nullptr, &verdict.indexable,
                           &verdict.passive_at, &verdict.active_at);
  return verdict;
}

}  // namespace

TEST_CASE("a log moves the belief as Bayes' rule says") {
  const ArmData data = quick_to_recover();
  const Log log{1, -1, -1, 0, 1, 1, -1, 0};
  const Arm arm = data.arm();
  double log_likelihood = 0;
  call(gw_arm_observe, arm, log.data(), log.size(), &log_likelihood);
  CHECK_NEAR(log_likelihood, -3.98567771366, 1e-10);
  Vector belief = data.belief;
  for (const std::int32_t seen : log) belief = data.after(belief, seen);
  CHECK_NEAR(data_of(arm).belief[1], belief[1] / total(belief), 1e-14);
}

TEST_CASE("indices match pomdp-solve and closed forms") {
  const Whittle found = indices_of(
      {slow_to_change(), quick_to_recover(), perfectly_observed(0.3), perfectly_observed(0.5)}, 0.9);
  const Vector expected{0.583436623216, 0.388859346509, 0.357798174024, 0.684931561351};
  for (Index k = 0; k < expected.size(); ++k) {
    CHECK(found.error_bound[k] <= 1e-4);
    CHECK_NEAR(found.index[k], expected[k], found.error_bound[k] + 1e-6);
  }
  CHECK_NEAR(indices_of({quick_to_recover()}, 0.99).index[0], 0.373996350914, 1e-4);
  CHECK_NEAR(indices_of({three_states()}, 0.9, real_option(GW_OPTION_TOLERANCE, 5e-5)).index[0], 0.73958,
             1.5e-4);
  CHECK_NEAR(indices_of({perfectly_observed(0.5)}, 0.9, real_option(GW_OPTION_TOLERANCE, 1e-10)).index[0],
             0.5 / (1 - 0.9 * 0.3), 1e-10);
}

TEST_CASE("value iteration matches pomdp-solve") {
  CHECK_NEAR(choice_at(policy_of(slow_to_change(), 0.9, 0.5), {0.5, 0.5}).value, 5.26117466, 2e-6);
  CHECK_NEAR(choice_at(policy_of(quick_to_recover(), 0.9, 0.5), {0.5, 0.5}).value, 5.48609984, 2e-6);
  CHECK_NEAR(choice_at(policy_of(quick_to_recover(), 0.99, 0.5), {0.5, 0.5}).value, 55.13530174, 2e-6);
  const auto policy = policy_of(three_states(), 0.9, 0.8);
  CHECK_NEAR(choice_at(policy, three_states().belief).value, 8.95592164, 3e-6);
  CHECK((gw_policy_outcome(policy) == GW_OUTCOME_OPTIMAL && gw_policy_error_bound(policy) <= 2e-6 &&
         gw_policy_states(policy) == 3));

  const Vector alpha = numbers(3 * gw_policy_vectors(policy), gw_policy_alpha, policy);
  for (const Index state : {0U, 2U}) {
    Index best = 0;
    for (Index k = 0; 3 * k < alpha.size(); ++k)
      best = alpha[3 * k + state] > alpha[3 * best + state] ? k : best;
    CHECK((best < gw_policy_passive_vectors(policy)) == (state == 0));
  }
}

TEST_CASE("a policy's error bound holds against enumeration, also when cut short") {
  Random random(1);
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    const Index states = 1 + random.below(4);
    const ArmData arm = random_arm(random, states, 2, 3);
    const double subsidy =
        trial % 5 == 0 ? random.one_of({-50, 50}) : random.uniform(arm.reward[0], arm.reward[1]);
    const double exact = value_by_enumeration(arm, arm.belief, 0.2, subsidy, 10);
    for (const std::int64_t limit : {1, 1'000'000}) {
      const auto policy = policy_of(arm, 0.2, subsidy, options({{GW_OPTION_WORK_LIMIT, limit}}));
      CHECK_NEAR(choice_at(policy, arm.belief).value, exact,
                 gw_policy_error_bound(policy) + 1.3e-7 * std::max(subsidy, 2.0));
      CHECK((limit == 1 || gw_policy_outcome(policy) == GW_OUTCOME_OPTIMAL));
    }
  }
}

TEST_CASE("value iteration patrols just below an index's bracket, and not just above it") {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    const ArmData arm = random_arms(random, 1, 3)[0];
    const double discount = random.one_of({0, 0.4, 0.8, arm.states() == 2 ? 0.95 : 0.7});
    const Whittle found =
        indices_of({arm}, discount, trial % 4 == 0 ? options({{GW_OPTION_WORK_LIMIT, 8}}) : options());
    CHECK((trial % 4 == 0 || found.error_bound[0] <= 3e-4));
    const double reach = found.error_bound[0] + 2e-5;
    CHECK(choice_at(policy_of(arm, discount, found.index[0] - reach), arm.belief).patrols == 1);
    CHECK(choice_at(policy_of(arm, discount, found.index[0] + reach), arm.belief).patrols == 0);
  }
}

TEST_CASE("an index follows the rewards' unit and origin") {
  for (const double unit : {1e-90, -0.0, 1e90}) {
    ArmData arm = slow_to_change();
    arm.reward = {-3 * unit, -2 * unit};
    CHECK_NEAR(indices_of({arm}, 0.9).index[0], (0.583436623216 - 3) * unit, 1e-4 * unit);
  }
}

TEST_CASE("indexability is proved, seen, or refuted with a witness") {
  CHECK(checked(not_indexable(), 0.5).indexable == GW_INDEXABLE_PROVED);
  CHECK(checked(quick_to_recover(), 0.99).indexable == GW_INDEXABLE_PROVED);
  CHECK(checked(slow_to_change(), 0.9).indexable == GW_INDEXABLE_NUMERICAL);
  const ArmData small_alpha{{0.8, 0.2, 0.5, 0.5}, {0.7, 0.3, 0.4, 0.6}, {0.7, 0.3, 0.3, 0.7}, {0, 1}, {1, 0}};
  CHECK(checked(small_alpha, 0.9).indexable == GW_INDEXABLE_NUMERICAL);
  CHECK(checked(not_indexable(), 0.9).indexable == GW_INDEXABLE_NO);

  Random random(3);
  int refuted = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const ArmData arm = trial == 0 ? not_indexable() : random_arm(random, 3, 3, 8);
    const Verdict verdict = checked(arm, 0.9);
    CHECK(indices_of({arm}, 0.9, real_option(GW_OPTION_TOLERANCE, 0.1)).indexable[0] == verdict.indexable);
    if (verdict.indexable != GW_INDEXABLE_NO || ++refuted > 2) continue;
    const Options rough = real_option(GW_OPTION_TOLERANCE, 1e-4);
    CHECK(verdict.passive_at < verdict.active_at);
    CHECK(choice_at(policy_of(arm, 0.9, verdict.passive_at, rough), verdict.belief).patrols == 0);
    CHECK(choice_at(policy_of(arm, 0.9, verdict.active_at, rough), verdict.belief).patrols == 1);
  }
  CHECK(refuted >= 1);
}

TEST_CASE("arms refuse what is no distribution") {
  ArmData data = slow_to_change();
  data.active[3] = 0.8;
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "active[1]: the probabilities sum to 0.9 ", data.arm());
  data = slow_to_change();
  data.belief = {-0.5, 1.5};
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "belief: -0.5 is negative", data.arm());
  CHECK_NEAR(total(data_of(three_states().arm()).belief), 1, 1e-15);
  for (const double discount : {-0.1, 1.0, std::nan("")})
    CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "discount", indices_of({slow_to_change()}, discount));

  const Arm arm = not_indexable().arm();
  CHECK_REFUSED(GW_ERROR_IMPOSSIBLE, "observations[1]",
                call(gw_arm_observe, arm, Log{2, 1}.data(), Index{2}, nullptr));
  CHECK(data_of(arm).belief == not_indexable().belief);
}
