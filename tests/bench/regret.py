"""Minimax regret."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import gamewarden as gw
import numpy as np
import pandas as pd
from measure import BUILD, RELEASE, Row, inside_the_library, line, scaling, spent, timed
from scipy.optimize import Bounds, minimize

from games import SUQR_WEIGHTS, Array, Game, random_intervals

RESOURCES_FOR_EACH_TARGET = 0.24


def worst_by_local_search(ends: Array, coverage: Array, starts: int) -> float:
    """L-BFGS-B over the payoffs, with exact gradients. It has our solver for the best plan at each."""
    model = gw.Model.suqr(SUQR_WEIGHTS)
    on_coverage, on_reward, on_penalty = SUQR_WEIGHTS.values()

    def loss(plan: Array, reward: Array, penalty: Array) -> tuple[float, Array]:
        share = np.exp(on_coverage * plan + on_reward * reward + on_penalty * penalty)
        share /= share.sum()
        lost = plan * penalty + (1 - plan) * reward
        mean = float(share @ lost)
        slopes = (1 - plan + on_reward * (lost - mean), plan + on_penalty * (lost - mean))
        return mean, (share * slopes).ravel()

    def less_regret(payoffs: Array) -> tuple[float, Array]:
        reward, penalty = payoffs.reshape(2, -1)
        game = Game(RESOURCES_FOR_EACH_TARGET * len(reward), reward, penalty, -penalty, -reward)
        best = loss(game.built().solve(model).coverage, reward, penalty)
        given = loss(coverage, reward, penalty)
        return best[0] - given[0], best[1] - given[1]

    low, high = ends[::2].ravel(), ends[1::2].ravel()
    random = np.random.default_rng(2)
    return max(
        -float(minimize(less_regret, start, jac=True, method="L-BFGS-B", bounds=Bounds(low, high)).fun)
        for start in random.uniform(low, high, (starts, len(low)))
    )


def bounds(value: float, lower: float, upper: float) -> str:
    return f"{value:.5f}, with bounds of {lower / value - 1:+.2%} and {upper / value - 1:+.2%}"


def beside_local_search(targets: int) -> str:
    """A check that our search misses no worse payoffs. The peer's time is mostly Python's, and left out."""
    intervals = random_intervals(targets)
    game, model = gw.Game(intervals, RESOURCES_FOR_EACH_TARGET * targets), gw.Model.suqr(SUQR_WEIGHTS)
    ours, regret = timed(lambda: game.minimise_regret(model))
    ends = np.array(list(intervals.values()))
    found = worst_by_local_search(ends, regret.coverage, 100)
    quality = (
        f"regret {bounds(regret.value, regret.lower_bound, regret.upper_bound)}; "
        f"100 starts of SciPy's L-BFGS-B find {found:.5f} for the same plan"
    )
    sound = (
        regret.value >= found - 1e-9
        and regret.lower_bound >= 0.99 * regret.value
        and regret.upper_bound <= 1.15 * regret.value
    )
    verdict = "no worse payoffs found" + ("" if sound else " **missed**")
    return line(f"ARROW, {targets:,} targets", spent(ours), quality, "", "", "", verdict)


def beside_the_release(release: Path, targets: int) -> Row:
    weights = ",".join(f"{term}={weight}" for term, weight in SUQR_WEIGHTS.items())
    flags = f"--resources {RESOURCES_FOR_EACH_TARGET * targets} --attacker suqr --weights {weights}".split()
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        pd.DataFrame(random_intervals(targets)).to_csv(file.name, index_label="target")
        (ours, new), (theirs, old) = (
            inside_the_library(build, "regret", file.name, *flags) for build in (BUILD, release)
        )
    own, other = ([result[key] for key in ("regret", "lower_bound", "upper_bound")] for result in (new, old))
    quality = f"regret {bounds(*own)}; the release has {bounds(*other)}"
    sound = own[2] - own[1] <= other[2] - other[1]
    return Row(
        f"ARROW, {targets:,} targets", ours, "the first release", theirs, quality, at_least=5, sound=sound
    )


def rows() -> Iterator[Row | str]:
    yield beside_local_search(50)
    if RELEASE:
        yield from (beside_the_release(RELEASE, targets) for targets in (300, 1000))
    yield scaling("ARROW-Perfect", "perfect", "targets", (100, 1000, 10_000, 100_000), 20)
