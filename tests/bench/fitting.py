"""A conditional logit on a million simulated rows of four terms, with one attack in each round."""

from collections.abc import Iterator

import gamewarden as gw
import numpy as np
from measure import Row, duration, scaling, timed

from games import Array

ROWS = 1_000_000
TRUTH = {"a": -3, "b": 0.8, "c": 0.4, "d": -1.2}


class Choices:
    def __init__(self, targets: int) -> None:
        random = np.random.default_rng(1)
        self.targets = targets
        self.terms = random.random((len(TRUTH), ROWS))
        utilities = (np.array(list(TRUTH.values())) @ self.terms + random.gumbel(size=ROWS)).reshape(
            -1, targets
        )
        self.attacks = (utilities == utilities.max(axis=1, keepdims=True)).ravel().astype(float)
        # NumPy is fastest with the long axis last.
        by_round = self.terms.reshape(len(TRUTH), -1, targets)
        self.cube = np.ascontiguousarray(by_round.transpose(0, 2, 1))

    def history(self) -> gw.History:
        rounds, targets = np.divmod(np.arange(ROWS), self.targets)
        columns = {"round": rounds, "target": targets, "attacks": self.attacks}
        return gw.History(columns | dict(zip(TRUTH, self.terms, strict=True)))

    def newton(self) -> Array:
        """Its last inverse gives the model's standard errors."""
        flat, observed = self.cube.reshape(len(TRUTH), -1), self.terms @ self.attacks
        weights = np.zeros(len(TRUTH))
        while True:
            shares = np.exp(weights @ flat).reshape(self.targets, -1)
            shares /= shares.sum(axis=0)
            weighted = self.cube * shares
            means = weighted.sum(axis=1)
            information = weighted.reshape(flat.shape) @ flat.T - means @ means.T
            step = np.linalg.inv(information) @ (observed - means.sum(axis=1))
            weights += step
            if abs(step).max() < 1e-4:
                return weights


def beside_newton(targets: int) -> Row:
    choices = Choices(targets)
    building, history = timed(choices.history)
    ours, fit = timed(lambda: history.fit_suqr(list(TRUTH)))
    unclustered = timed(lambda: history.fit_suqr(list(TRUTH), clustered=False))[0]
    theirs, weights = timed(choices.newton)
    quality = (
        f"weights within {abs(fit.weights - weights).max():.0e}; {duration(unclustered)} without clustering; "
        f"Python's `History` takes {duration(building)} to make"
    )
    job = f"Fit, a million rows in rounds of {targets:,}"
    return Row(job, ours, "our Newton's method in NumPy", theirs, quality, at_least=3)


def rows() -> Iterator[Row]:
    yield from map(beside_newton, (4, 10, 100, 1000, 10_000))
    yield scaling("Fit", "fit", "rows", (1000, 10_000, 100_000, 1_000_000), 14)
