"""The command line on large tables: the whole process, less its time inside the library.

Our reader has one thread. pandas takes every core unless it is told not to, so it is timed both ways.
"""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow
from measure import BUILD, Cost, Row, growth, process, timed


def history(rows: int) -> pd.DataFrame:
    random = np.random.default_rng(1)
    rounds, targets = np.divmod(np.arange(rows), 1000)
    numbers = {name: random.random(rows).round(6) for name in ("coverage", "density")}
    return pd.DataFrame(
        {
            "round": rounds,
            "target": [f"cell{t}" for t in targets],
            **numbers,
            "attacks": random.poisson(0.3, rows),
        }
    )


def plan(rows: int) -> pd.DataFrame:
    coverage = np.random.default_rng(1).random(rows) / 1000
    return pd.DataFrame({"target": [f"cell{t}" for t in range(rows)], "coverage": coverage})


def outside_the_library(path: Path, command: str) -> Cost:
    runs = [process(BUILD / "gamewarden", *command.split(), path, "--timing") for _ in range(7)]
    return sorted(Cost(cost - float(errors.split()[-2]), cost.peak) for cost, _, errors in runs)[3]


def with_pandas(path: Path, engine: str, threads: int) -> Cost:
    pyarrow.set_cpu_count(threads)
    with ExitStack() as stack:
        with suppress(pd.errors.OptionError):  # an older pandas has no such option, and only one thread
            stack.enter_context(pd.option_context("mode.max_threads", threads))
        return timed(partial(pd.read_csv, path, engine=engine), 1)[0]


def beside_pandas(job: str, make: Callable[[int], pd.DataFrame], command: str) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path, runs = Path(folder) / "table.csv", {}
        for count in (100_000, 1_000_000):
            make(count).to_csv(path, index=False)
            runs[count] = outside_the_library(path, command)
        for threads, named, goal in ((1, "one thread", 1), (os.cpu_count() or 1, "every core", None)):
            theirs, engine = min((with_pandas(path, engine, threads), engine) for engine in ("c", "pyarrow"))
            peer = f"pandas' `read_csv`, {engine} engine, {named}"
            yield Row(f"{job}, a million rows", runs[count], peer, theirs, at_least=goal)
        yield growth(job, "rows", runs, 12)


def rows() -> Iterator[Row]:
    yield from beside_pandas("Reading a history", history, "fit --attacker suqr --terms coverage,density")
    yield from beside_pandas("Reading a plan", plan, "roster --days 1 --seed 1")
