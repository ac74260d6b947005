"""Two threads beside one. The handles are made beforehand, since copying them in takes no threads."""

import ctypes
from collections.abc import Callable, Iterator
from functools import partial

import library
import numpy as np
from fitting import ROWS, Choices
from library import Array, Handle
from measure import Row, timed
from restless import indices, random_arms
from solving import WEIGHTS

size = ctypes.c_size_t


def beside_one(job: str, run: Callable[[Handle], Array | float]) -> Row:
    (one, first), (two, second) = (timed(partial(run, library.options(threads=k)), 2) for k in (1, 2))
    same = np.array_equal(first, second)
    quality = "the same bits" if same else "other bits"
    return Row(job, two, "one thread", one, quality, at_least=1.7, sound=same)


def rows() -> Iterator[Row]:
    for name, targets, model in (
        ("SUQR", 1_000_000, library.suqr(WEIGHTS)),
        ("PSU", 100_000, library.psu(WEIGHTS, 2.2, 2.4)),
    ):
        game = library.random_game(targets, targets / 5).handle()

        def solve(options: Handle, game: Handle = game, model: Handle = model) -> float:
            return library.real("gw_plan_value", library.solve(game, model, options))

        yield beside_one(f"{name} on two threads, {targets:,} targets", solve)

    choices = Choices(4)
    history, names = library.history_of(choices.rounds, choices.targets, choices.attacks, list(choices.terms))

    def fit(options: Handle) -> float:
        return library.real(
            "gw_fit_log_likelihood",
            library.create("fit", "gw_fit_suqr", history, size(len(names)), names, options),
        )

    yield beside_one(f"Fit on two threads, {ROWS:,} rows", fit)

    arms = [arm.handle() for arm in random_arms(3000, 2)]
    yield beside_one("Indices on two threads, 3,000 arms", lambda options: indices(arms, 0.9, options)[0])

    inputs = (library.constant("GW_METHOD_MYOPIC"), size(60), arms[:60], size(12), 0.9, None)
    planner = library.create("planner", "gw_planner_create_restless", *inputs)

    def simulate(options: Handle) -> Array:
        mean = np.empty(1)
        library.call("gw_planner_simulate", planner, size(80), size(2000), options, mean, np.empty(1), None)
        return mean

    yield beside_one("Simulation on two threads, 2,000 runs of 60 sites", simulate)
