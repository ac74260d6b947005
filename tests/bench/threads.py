"""Two threads beside one. The handles are made beforehand, since copying them in takes no threads."""

from collections.abc import Callable, Iterator
from functools import partial

import gamewarden as gw
import numpy as np
from effects import ROUNDS, TARGETS, Records
from effects import TRUTH as EFFECTS_TRUTH
from fitting import ROWS, TRUTH, Choices
from measure import Row, timed_in_turn
from paws import EFFORT_SCALE, WEIGHTS
from regret import RESOURCES_FOR_EACH_TARGET
from restless import random_arms
from routes import REAL_MINUTES, REAL_SIDE, square_park

from games import SUQR_WEIGHTS, Array, random_game, random_intervals


def beside_one(job: str, run: Callable[[int], Array | float]) -> Row:
    (one, first), (two, second) = timed_in_turn([partial(run, 1), partial(run, 2)], 2)
    same = np.array_equal(first, second)
    return Row(
        job, two, "one thread", one, "the same bits" if same else "other bits", at_least=1.7, sound=same
    )


def solving(name: str, targets: int, model: gw.Model) -> Row:
    game = random_game(targets, targets / 5).built()
    return beside_one(
        f"{name}, {targets:,} targets", lambda threads: game.solve(model, threads=threads).value
    )


def routing() -> Row:
    park, model = square_park(REAL_SIDE, REAL_MINUTES), gw.Model.suqr(WEIGHTS)
    game, network = gw.Game(park.targets, 0), gw.Network(park.teams, park.legs)
    return beside_one(
        f"Routes, {REAL_SIDE**2:,} cells and 6 teams",
        lambda threads: game.solve_routes(model, network, effort_scale=EFFORT_SCALE, threads=threads).value,
    )


def regretting(targets: int) -> Row:
    game = gw.Game(random_intervals(targets), RESOURCES_FOR_EACH_TARGET * targets)
    model = gw.Model.suqr(SUQR_WEIGHTS)
    return beside_one(
        f"ARROW, {targets:,} targets", lambda threads: game.minimise_regret(model, threads=threads).value
    )


def hot_spots() -> Row:
    history = Records(ROUNDS).history()
    return beside_one(
        f"Hot spots, {TARGETS:,} targets by {ROUNDS} rounds",
        lambda threads: history.fit_suqr(list(EFFECTS_TRUTH), effects="hot_spots", threads=threads).weights,
    )


def rows() -> Iterator[Row]:
    yield solving("SUQR", 1_000_000, gw.Model.suqr(SUQR_WEIGHTS))
    yield solving("PSU", 100_000, gw.Model.psu(SUQR_WEIGHTS, 2.2, 2.4))
    yield regretting(300)
    yield routing()

    history = Choices(4).history()
    yield beside_one(
        f"Fit, {ROWS:,} rows", lambda threads: history.fit_suqr(list(TRUTH), threads=threads).weights
    )
    yield hot_spots()

    arms = [arm.built() for arm in random_arms(3000, 2)]
    yield beside_one(
        "Indices, 3,000 arms", lambda threads: gw.whittle_indices(arms, 0.9, threads=threads).index
    )

    planner = gw.Planner.restless(arms[:60], 12, 0.9, "myopic")
    yield beside_one(
        "Simulation, 2,000 runs of 60 sites", lambda threads: planner.simulate(80, 2000, threads=threads).mean
    )
