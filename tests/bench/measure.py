"""Timing, peak memory, and the rows of the table."""

import ctypes
import itertools
import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from games import Array

BUILD = Path(os.environ["GAMEWARDEN_BUILD"])
# The build folder of commit 866af42, the first release, if there is one.
RELEASE = Path(folder) if (folder := os.environ.get("GAMEWARDEN_RELEASE")) else None
Result = TypeVar("Result")
TURNS = 5


class Cost(float):
    """Seconds, with the most bytes that were in use."""

    peak: int

    def __new__(cls, seconds: float, peak: int = 0) -> "Cost":
        cost = super().__new__(cls, seconds)
        cost.peak = peak
        return cost

    def __truediv__(self, count: float) -> "Cost":
        return Cost(float(self) / count, self.peak)


def resident(field: str) -> int:
    return 1024 * int(Path("/proc/self/status").read_text().split(f"{field}:")[1].split()[0])


def timed(job: Callable[[], Result], seconds: float = 1.0) -> tuple[Cost, Result]:
    """The median time of as many runs as fit in `seconds`, with what the first adds to this process."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before, peak, spent = resident("VmRSS"), 0, 0.0
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
        peak, spent = peak or max(resident("VmHWM") - before, 1), spent + times[-1]
        if spent >= seconds:
            return Cost(statistics.median(times), peak), result


def timed_in_turn(jobs: Sequence[Callable[[], Result]], seconds: float) -> list[tuple[Cost, Result]]:
    """As `timed`, but the jobs take turns, so that a slow spell of the machine falls on them all."""
    turns = [[timed(job, seconds / TURNS) for job in jobs] for _ in range(TURNS)]
    return [
        (Cost(statistics.median(cost for cost, _ in own), own[0][0].peak), own[0][1])
        for own in zip(*turns, strict=True)
    ]


def process(*command: str | Path) -> tuple[Cost, str, str]:
    """The whole of another process, and its two outputs."""
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return Cost(time.perf_counter() - start, int(done.stderr.split()[-1]) * 1024), done.stdout, done.stderr


def inside_the_library(build: Path, *arguments: str | Path, runs: int = 1) -> tuple[Cost, Any]:
    """A command's median time inside the library, with the whole process's peak, and its JSON."""
    done = [
        process(build / "gamewarden", *arguments, "--threads=1", "--json", "--timing") for _ in range(runs)
    ]
    costs = sorted(Cost(float(errors.split()[-2]), cost.peak) for cost, _, errors in done)
    return costs[runs // 2], json.loads(done[0][1])


def native_with_counters(job: str) -> tuple[Cost, dict[str, float]]:
    """A job in C++: the median of five repetitions, and the whole process's peak."""
    flags = ("filter=^" + job + "$", "format=json", "min_time=0.2", "repetitions=5")
    cost, output, _ = process(BUILD / "gamewarden_bench", *(f"--benchmark_{flag}" for flag in flags))
    runs = json.loads(output)["benchmarks"][:5]
    if runs[0].get("error_occurred"):
        raise RuntimeError(f"{job}: {runs[0]['error_message']}")
    return Cost(statistics.median(run["real_time"] for run in runs) * 1e-9, cost.peak), runs[0]


def native(job: str) -> Cost:
    return native_with_counters(job)[0]


def duration(seconds: float) -> str:
    for unit, name in ((1, "s"), (1e-3, "ms")):
        if seconds >= unit:
            return f"{seconds / unit:.3g} {name}"
    return f"{seconds * 1e6:.3g} µs"


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def line(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def spent(seconds: float) -> str:
    peak = seconds.peak / 1e6 if isinstance(seconds, Cost) else 0
    return duration(seconds) + (f", {figure(peak) if peak >= 1 else '<1'} MB" if peak else "")


HEADER = line("job", "time", "answer", "peer", "its time", "ratio", "goal") + "\n" + line(*["---"] * 7)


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
        return line(self.job, spent(self.ours), self.quality, self.peer, spent(self.theirs), ratio, verdict)


@dataclass
class Contest:
    """Planners in the same simulated worlds. The first is held against the others, run by run."""

    HEADER: ClassVar[str] = line("game", "reward", "remark") + "\n" + line(*["---"] * 3)

    job: str
    rewards: dict[str, Array]
    remark: str = ""

    def __str__(self) -> str:
        def mean(values: Array) -> str:
            return f"{values.mean():.2f} ± {values.std(ddof=1) / len(values) ** 0.5:.2f}"

        (name, first), *others = self.rewards.items()
        cells = [
            f"{name} {mean(first)}",
            *(f"{name} {mean(own)}, behind by {mean(first - own)}" for name, own in others),
        ]
        return line(self.job, "<br>".join(cells), self.remark)


def growth(job: str, noun: str, runs: Mapping[int, Cost], at_most: float) -> Row:
    """The tenfold step, among these sizes, at which the time grows most."""
    steps = list(itertools.pairwise(runs))
    small, large = max(steps, key=lambda step: runs[step[1]] / runs[step[0]])
    memory = max(runs[after].peak / runs[before].peak for before, after in steps)
    quality = f"the worst tenfold step up to {max(runs):,}; memory grows {memory:.1f}× at most"
    return Row(
        f"{job}, {large:,} {noun}",
        runs[large],
        "a tenth as many",
        runs[small],
        quality,
        at_most=at_most,
        sound=memory <= at_most,
    )


def scaling(job: str, name: str, noun: str, sizes: Sequence[int], at_most: float) -> Row:
    return growth(job, noun, {size: native(f"{name}/{size}") for size in sizes}, at_most)
