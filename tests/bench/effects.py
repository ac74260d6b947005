"""Lasting effects on a simulated grid of 10,000 targets over 100 rounds, beside pyfixest."""

from collections.abc import Iterator
from typing import Literal

import gamewarden as gw
import numpy as np
import pandas as pd
import pyfixest
from measure import Row, timed
from scipy.ndimage import gaussian_filter

from games import Array

SIDE, ROUNDS = 100, 100
TARGETS = SIDE * SIDE
TRUTH = {"patrolled": -1.5, "rain": 0.5}
MOST_BYTES = 300e6


class Records:
    def __init__(self, rounds: int) -> None:
        random = np.random.default_rng(1)
        smooth = gaussian_filter(random.normal(size=(SIDE, SIDE)), 3).ravel()
        self.effects = 0.5 * smooth / smooth.std() + random.normal(0, 0.2, TARGETS)
        self.rounds, self.targets = np.divmod(np.arange(rounds * TARGETS), TARGETS)
        self.terms = random.random((len(TRUTH), rounds * TARGETS))
        utilities = np.array(list(TRUTH.values())) @ self.terms + self.effects[self.targets]
        self.attacks = random.poisson(0.5 * np.exp(utilities)).astype(float)
        self.frame = pd.DataFrame(
            {"attacks": self.attacks, "period": self.rounds, "target": self.targets}
            | dict(zip(TRUTH, self.terms, strict=True))
        )
        north, east = np.divmod(np.arange(TARGETS), SIDE)
        self.places = pd.DataFrame({"target": np.arange(TARGETS), "x": east, "y": north})

    def history(self) -> gw.History:
        return gw.History(self.frame.rename(columns={"period": "round"}), self.places)

    def ours(self, effects: Literal["free", "hot_spots"]) -> tuple[Array, Array, Array]:
        """From the same frame: the weights, their clustered errors, and the effects."""
        fit = self.history().fit_suqr(list(TRUTH), effects=effects)
        by_name = fit.model.effects
        return (
            fit.weights,
            fit.standard_errors("clustered"),
            np.array([by_name[str(t)] for t in range(TARGETS)]),
        )

    def pyfixest(self) -> tuple[Array, Array]:
        formula = f"attacks ~ {' + '.join(TRUTH)} | period + target"
        fit = pyfixest.fepois(formula, self.frame, vcov={"CRV1": "target"})
        return fit.coef().to_numpy(), fit.se().to_numpy()

    def miss(self, effects: Array) -> float:
        """The standard deviation of the effects' errors, over the targets that were ever attacked."""
        attacked = np.bincount(self.targets, self.attacks) > 0
        return float((effects - self.effects)[attacked].std())


def rows() -> Iterator[Row]:
    Records(5).pyfixest()  # which compiles its loops
    records = Records(ROUNDS)
    theirs, (their_weights, their_errors) = timed(records.pyfixest)
    shape = f"{TARGETS:,} targets by {ROUNDS} rounds"

    ours, (weights, errors, free) = timed(lambda: records.ours("free"))
    quality = (
        f"weights within {abs(weights - their_weights).max():.0e}, and clustered errors within a share of "
        f"{abs(errors / their_errors - 1).max():.0e}; goal: under {MOST_BYTES / 1e6:.0f} MB"
    )
    yield Row(
        f"Target effects, {shape}",
        ours,
        "pyfixest",
        theirs,
        quality,
        at_least=10,
        sound=ours.peak < MOST_BYTES,
    )

    ours, (_, _, smoothed) = timed(lambda: records.ours("hot_spots"))
    quality = (
        f"effects off by {records.miss(smoothed):.3f}, where free ones are off by {records.miss(free):.3f}"
    )
    yield Row(f"Hot spots, {shape}", ours, "pyfixest's free effects", theirs, quality, at_most=1)
