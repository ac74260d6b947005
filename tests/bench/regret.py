"""Minimax regret."""

from collections.abc import Iterator

import library
import numpy as np
from library import Array, Doubt, Game
from measure import Row, scaling, timed
from scipy.optimize import Bounds, minimize

WEIGHTS = {"coverage": -9.85, "attacker_reward": 0.37, "attacker_penalty": 0.15}


def worst_by_local_search(doubt: Doubt, coverage: Array, starts: int) -> float:
    """L-BFGS-B over the payoffs, with exact gradients. It has our solver for the best plan at each."""
    model = library.suqr(WEIGHTS)
    on_coverage, on_reward, on_penalty = WEIGHTS.values()

    def loss(plan: Array, reward: Array, penalty: Array) -> tuple[float, Array]:
        share = np.exp(on_coverage * plan + on_reward * reward + on_penalty * penalty)
        share /= share.sum()
        lost = plan * penalty + (1 - plan) * reward
        mean = float(share @ lost)
        slopes = (1 - plan + on_reward * (lost - mean), plan + on_penalty * (lost - mean))
        return mean, (share * slopes).ravel()

    def less_regret(payoffs: Array) -> tuple[float, Array]:
        reward, penalty = payoffs.reshape(2, -1)
        plan = library.solve(Game(doubt.resources, reward, penalty, -penalty, -reward).handle(), model)
        best = loss(library.numbers("gw_plan_coverage", len(reward), plan), reward, penalty)
        given = loss(coverage, reward, penalty)
        return best[0] - given[0], best[1] - given[1]

    low, high = doubt.ends[::2].ravel(), doubt.ends[1::2].ravel()
    random = np.random.default_rng(2)
    return max(
        -float(minimize(less_regret, start, jac=True, method="L-BFGS-B", bounds=Bounds(low, high)).fun)
        for start in random.uniform(low, high, (starts, len(low)))
    )


def arrow(targets: int, with_goals: bool) -> Row:
    doubt = library.random_doubt(targets, 0.24 * targets)
    game, model = doubt.handle(), library.suqr(WEIGHTS)
    ours, regret = timed(lambda: library.create("regret", "gw_regret_minimise", game, model, None))
    coverage = library.numbers("gw_regret_coverage", targets, regret)
    theirs, found = timed(lambda: worst_by_local_search(doubt, coverage, 100))
    value, lower, upper = (
        library.real(f"gw_regret_{name}", regret) for name in ("value", "lower_bound", "upper_bound")
    )
    quality = f"worst regret {value:.5f} against {found:.5f}; "
    quality += f"bounds {lower / value - 1:+.2%} and {upper / value - 1:+.2%}"
    sound = value >= found - 1e-9 and lower >= 0.99 * value and upper <= 1.15 * value
    peer = "100 starts of L-BFGS-B, for one plan"
    goal = 1 if with_goals else None
    return Row(f"ARROW, {targets:,} targets", ours, peer, theirs, quality, at_least=goal, sound=sound)


def rows() -> Iterator[Row]:
    for targets in (50, 200, 1000):
        yield arrow(targets, with_goals=targets == 50)
    yield scaling("ARROW-Perfect", "perfect", "targets", (100, 1000, 10_000, 100_000), 20)
