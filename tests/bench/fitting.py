"""A conditional logit on a million simulated rows of four terms, with one attack in each round."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import library
import numpy as np
from library import Array
from measure import Row, duration, scaling, timed
from statsmodels.discrete.conditional_models import ConditionalLogit
from xlogit import MultinomialLogit

ROWS = 1_000_000
TRUTH = np.array([-3, 0.8, 0.4, -1.2])


class Choices:
    def __init__(self, targets: int) -> None:
        random = np.random.default_rng(1)
        self.rounds, self.targets = np.divmod(np.arange(ROWS), targets)
        self.terms = random.random((len(TRUTH), ROWS))
        utilities = (TRUTH @ self.terms + random.gumbel(size=ROWS)).reshape(-1, targets)
        self.attacks = (utilities == utilities.max(axis=1, keepdims=True)).ravel().astype(float)
        self.by_row = np.ascontiguousarray(self.terms.T)

    def ours(self) -> Array:
        return library.fit_suqr(
            *library.history_of(self.rounds, self.targets, self.attacks, list(self.terms))
        )

    def xlogit(self) -> Array:
        model = MultinomialLogit()
        model.fit(self.by_row, self.attacks, list("abcd"), self.targets, self.rounds, verbose=0)
        return np.asarray(model.coeff_)

    def statsmodels(self) -> Array:
        return np.asarray(
            ConditionalLogit(self.attacks, self.by_row, groups=self.rounds).fit(disp=False).params
        )

    def timed_clogit(self) -> tuple[float, Array]:
        with tempfile.NamedTemporaryFile() as file:
            np.vstack([self.rounds, self.attacks, self.terms]).tofile(file.name)
            output = subprocess.check_output(
                ["Rscript", Path(__file__).with_name("clogit.R"), file.name], text=True
            )
        seconds, *weights = map(float, output.split())
        return seconds, np.array(weights)


def rows() -> Iterator[Row]:
    for targets in (4, 100):
        choices = Choices(targets)
        ours, weights = timed(choices.ours)
        peers = {"xlogit": timed(choices.xlogit), "R's clogit": choices.timed_clogit()}
        if targets == 100:  # it takes many minutes on short rounds
            peers["statsmodels"] = timed(choices.statsmodels)
        fastest, *others = sorted(peers, key=lambda name: peers[name][0])
        theirs, their_weights = peers[fastest]
        quality = f"weights within {abs(weights - their_weights).max():.0e}; "
        quality += ", ".join(f"{name} {duration(peers[name][0])}" for name in others)
        yield Row(f"Fit, a million rows in rounds of {targets}", ours, fastest, theirs, quality, at_least=20)
    yield scaling("Fit", "fit", "rows", (1000, 10_000, 100_000, 1_000_000), 14)
