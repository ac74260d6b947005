"""Timing, peak memory, and the rows of the table."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from library import Array

Result = TypeVar("Result")


def timed(job: Callable[[], Result], seconds: float = 1.0) -> tuple[float, Result]:
    """The median time of as many runs as fit in `seconds`, and the result."""
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
        if sum(times) >= seconds:
            return sorted(times)[len(times) // 2], result


def native(job: str) -> tuple[float, int]:
    """Seconds and the whole process's peak bytes, for a job of native.cpp."""
    program = os.path.join(os.environ["GAMEWARDEN_BUILD"], "gamewarden_bench")
    flags = [f"--benchmark_filter=^{job}$", "--benchmark_format=json", "--benchmark_min_time=1"]
    done = subprocess.run(["time", "-f", "%M", program, *flags], capture_output=True, text=True, check=True)
    (run,) = json.loads(done.stdout)["benchmarks"]
    if run.get("error_occurred"):
        raise RuntimeError(f"{job}: {run['error_message']}")
    return run["real_time"] * 1e-9, int(done.stderr.split()[-1]) * 1024


def duration(seconds: float) -> str:
    for unit, name in ((1, "s"), (1e-3, "ms")):
        if seconds >= unit:
            return f"{seconds / unit:.3g} {name}"
    return f"{seconds * 1e6:.3g} µs"


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


@dataclass
class Row:
    job: str
    ours: float
    peer: str
    theirs: float
    quality: str = ""
    at_least: float | None = None  # the goal for theirs / ours
    at_most: float | None = None  # or for ours / theirs
    sound: bool = True  # whether the answer meets its own goal

    HEADER = "| job | ours | peer | theirs | ratio | goal | answers |\n" + "| --- " * 7 + "|"

    def __str__(self) -> str:
        ratio, goal, met = f"{figure(self.theirs / self.ours)}× faster", "", self.sound
        if self.ours > self.theirs:
            ratio = f"{figure(self.ours / self.theirs)}× the time"
        if self.at_least is not None:
            goal, met = f"≥ {figure(self.at_least)}×", met and self.theirs / self.ours >= self.at_least
        if self.at_most is not None:
            ratio = f"{figure(self.ours / self.theirs)}× the time"
            goal, met = f"≤ {figure(self.at_most)}×", met and self.ours / self.theirs <= self.at_most
        verdict = goal if met else f"{goal} **missed**"
        cells = (
            self.job,
            duration(self.ours),
            self.peer,
            duration(self.theirs),
            ratio,
            verdict,
            self.quality,
        )
        return f"| {' | '.join(cells)} |"


@dataclass
class Contest:
    """Planners in the same simulated worlds. The first is held against the others, run by run."""

    job: str
    rewards: dict[str, Array]
    remark: str = ""

    HEADER = "| job | mean reward ± standard error; the first's lead | remark |\n" + "| --- " * 3 + "|"

    def __str__(self) -> str:
        def mean(values: Array) -> str:
            return f"{values.mean():.2f} ± {values.std(ddof=1) / len(values) ** 0.5:.2f}"

        (name, first), *others = self.rewards.items()
        cells = [
            f"{name} {mean(first)}",
            *(f"{name} {mean(own)}; {mean(first - own)}" for name, own in others),
        ]
        return f"| {self.job} | {'<br>'.join(cells)} | {self.remark} |"


def scaling(job: str, name: str, noun: str, sizes: Sequence[int], at_most: float) -> Row:
    """The tenfold step, among the sizes of a job of native.cpp, at which the time grows most."""
    runs = [native(f"{name}/{size}") for size in sizes]
    steps = range(1, len(sizes))
    worst = max(steps, key=lambda k: runs[k][0] / runs[k - 1][0])
    memory = max(runs[k][1] / runs[k - 1][1] for k in steps)
    seconds, peak = runs[-1]
    quality = f"memory at most {memory:.1f}×; {sizes[-1]:,} take {duration(seconds)} and {peak / 1e6:.0f} MB"
    return Row(
        f"{job}, {sizes[worst]:,} {noun}",
        runs[worst][0],
        "a tenth as many",
        runs[worst - 1][0],
        quality,
        at_most=at_most,
        sound=memory <= at_most,
    )
