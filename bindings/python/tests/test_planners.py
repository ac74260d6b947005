"""Arms and planners, against Bayes's rule."""

import copy
import math
import pickle
import unittest

import gamewarden as gw
import numpy as np
from numpy.testing import assert_allclose

PASSIVE, ACTIVE, SEEN = np.array(
    [[[0.95, 0.05], [0.05, 0.95]], [[0.99, 0.01], [0.1, 0.9]], [[0.9, 0.1], [0.2, 0.8]]]
)


def slow():
    return gw.Arm(PASSIVE, ACTIVE, SEEN, [0, 1], [0.5, 0.5])


def steady(chance):
    """A site whose patrols tell nothing and change nothing, so that its index is its mean reward."""
    return gw.Arm(np.eye(2), np.eye(2), [[1 - chance, chance]] * 2, [0, 1], [0.5, 0.5])


class Planners(unittest.TestCase):
    def test_an_arm_follows_its_log(self):
        arm = slow()
        self.assertAlmostEqual(arm.observe([1, None]), math.log(0.45))
        arm = pickle.loads(pickle.dumps(arm))
        assert_allclose(arm.belief, SEEN[:, 1] / 0.9 @ ACTIVE @ PASSIVE)
        assert_allclose([arm.passive, arm.active, arm.observation], [PASSIVE, ACTIVE, SEEN])
        arm.belief = [1, 0]
        self.assertAlmostEqual(arm.observe([0]), math.log(0.9))

    def test_indices_and_policies(self):
        found = gw.whittle_indices((steady(chance) for chance in (0.3, 0.6)), 0.9)
        assert_allclose(found.index, [0.3, 0.6], atol=1e-4)
        self.assertNotIn("no", [*found.indexable, steady(0.3).check(0.9).indexable])
        for subsidy, wanted in ((0.1, (3, True)), (0.5, (5, False))):
            policy = steady(0.3).solve(0.9, subsidy)
            assert_allclose(policy.evaluate([0.5, 0.5]), wanted, atol=1e-4)
            assert_allclose((policy.alpha @ [0.5, 0.5]).max(), wanted[0], atol=1e-4)

    def test_one_warning_covers_all_sites_that_are_not_indexable(self):
        passive = [[1, 0, 0], [0.85, 0.05, 0.1], [0.35, 0.5, 0.15]]
        active = [[1, 0, 0], [0.05, 0.95, 0], [0.9, 0, 0.1]]
        odd = gw.Arm(passive, active, np.eye(3), [0, 1, 2], [0, 0, 1])
        planner = gw.Planner.restless([slow(), odd, odd, odd], 1, 0.9)
        with self.assertWarnsRegex(gw.errors.NotIndexableWarning, "first of 3 sites") as caught:
            planner.next()
        self.assertEqual(len(caught.warnings), 1)
        self.assertEqual([warning.index for warning in planner.warnings], [1, 2, 3])

    def test_the_finest_check_fits_in_twenty_megabytes(self):
        up, down = np.eye(3)[[1, 2, 2]], np.eye(3)[[0, 0, 1]]
        ladder = gw.Arm(0.9 * np.eye(3) + 0.1 * up, 0.7 * np.eye(3) + 0.3 * down, np.eye(3), [0, 1, 2], up[0])
        self.assertEqual(ladder.check(0.9, memory_limit=20_000_000).indexable, ladder.check(0.9).indexable)
        with self.assertRaises(gw.errors.TooLargeError):
            ladder.check(0.9, memory_limit=10_000_000)

    def test_a_fit_of_one_state_counts_the_levels(self):
        with self.assertWarns(gw.errors.UnidentifiedWarning):  # no patrol follows the second site's rest
            fit = gw.fit_patrols([[0, 1, None, 1, 1], [0, 0, 1, gw.NOT_PATROLLED, math.nan]], 1, [0, 1])
        assert_allclose([arm.observation[0, 1] for arm in fit.arms], [3 / 4, 1 / 3])
        assert_allclose(fit.initial, [[1], [1]])

    def test_copies_go_on_as_the_original(self):
        planner = gw.Planner.restless(
            [slow(), steady(0.5)], 1, 0.9, "pomcp", ["a", "ñ"], seed=4, simulations=50
        )
        planner.observe([0], [1])
        all_four = [planner, copy.copy(planner), copy.deepcopy(planner), pickle.loads(pickle.dumps(planner))]
        for one in all_four:
            one.observe(one.next(), [0])
        self.assertEqual(len({one.save() for one in all_four}), 1)
        self.assertEqual(
            {(one.rounds, one.names, one.method) for one in all_four}, {(2, ("a", "ñ"), "pomcp")}
        )

    def test_steady_sites_earn_their_mean(self):
        planner = gw.Planner.restless([steady(0.3), steady(0.6)], 1, 0.5)
        planner.tabulate()
        self.assertEqual((planner.next(), planner.names, planner.horizon), ([1], None, None))
        rewards = planner.simulate(30, 400, seed=1)
        self.assertAlmostEqual(rewards.by_run.mean(), 1.2, delta=4 * rewards.standard_error)
        self.assertAlmostEqual(planner.bound(30), 1.2, delta=0.01)
        assert_allclose(planner.arm(1).observation[0], [0.4, 0.6])

    def test_the_posterior_of_the_conservation_game(self):
        prior = np.array([[0.2, 0.3, 0.5], [0.6, 0.3, 0.1]])
        planner = gw.Planner.extraction([-5, -5], 3, 0.7, 4, "myopic", prior)
        assert_allclose(planner.posterior().marginals, prior)
        planner.observe([0], [1])
        joint = np.outer(*prior) / (1 + np.exp(0.7 * np.subtract.outer([1, 2, 3], [1, 2, 3])))
        assert_allclose(planner.posterior().marginals, [joint.sum(1), joint.sum(0)] / joint.sum())
