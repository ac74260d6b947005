"""Whittle indices, fits to patrol logs, and the planners of restless sites."""

import json
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import gamewarden as gw
import markovianbandit
import numpy as np
import pbvi
from gamewarden.constants import Method
from hmmlearn.hmm import CategoricalHMM
from measure import BUILD, RELEASE, Contest, Row, duration, inside_the_library, line, scaling, spent, timed

from games import Array


@dataclass
class Arm:
    """Each level's reward is its number."""

    passive: Array
    active: Array
    observation: Array
    belief: Array

    def built(self) -> gw.Arm:
        return gw.Arm(
            self.passive, self.active, self.observation, np.arange(self.observation.shape[1]), self.belief
        )


def two_states(*highs: float) -> Arm:
    """From the second column of each row."""
    rows = np.array([[1 - high, high] for high in highs])
    return Arm(rows[0:2], rows[2:4], rows[4:6], rows[6])


def random_arms(count: int, states: int) -> list[Arm]:
    rows = np.random.default_rng(1).dirichlet(np.ones(states), (count, 4, states))
    return [Arm(arm[0], arm[1], arm[2], arm[3, 0]) for arm in rows]


SLOW = two_states(0.05, 0.95, 0.01, 0.9, 0.1, 0.8, 0.5)
QUICK = two_states(0.6, 0.9, 0.3, 0.6, 0.3, 0.7, 0.5)


def ladder(states: int) -> Arm:
    """Poachers climb a rung while left alone, and patrols push them down one."""
    same, rungs = np.eye(states), np.arange(states)
    up, down = same[np.minimum(rungs + 1, states - 1)], same[np.maximum(rungs - 1, 0)]
    return Arm(
        0.9 * same + 0.1 * up, 0.7 * same + 0.3 * down, 0.6 * same + 0.4 / states, np.full(states, 1 / states)
    )


def indices(arms: list[gw.Arm], discount: float, **options: float) -> tuple[Array, Array]:
    found = gw.whittle_indices(arms, discount, **options)
    return found.index, found.error_bound


def indices_on_a_grid(arms: Sequence[Arm], discount: float, nodes: int) -> Array:
    high = np.linspace(0, 1, nodes)
    beliefs = np.c_[1 - high, high]

    def moves(weighted: Array) -> Array:
        chance = weighted.sum(axis=1, keepdims=True)
        nearness = 1 - abs(weighted[:, 1:] / chance - high) * (nodes - 1)
        return np.asarray(chance * nearness.clip(0))

    found = []
    for arm in arms:
        active = sum(moves(beliefs * seen @ arm.active) for seen in arm.observation.T)
        gains = beliefs @ arm.observation[:, 1]
        bandit = markovianbandit.restless_bandit_from_P0P1_R0R1(
            moves(beliefs @ arm.passive), active, 0 * gains, gains
        )
        found.append(np.interp(arm.belief[1], high, bandit.whittle_indices(discount=discount)))
    return np.array(found)


def index_beside_a_grid(name: str, arms: Sequence[Arm], discount: float) -> Row:
    built = [arm.built() for arm in arms]
    truth = indices(built, discount, tolerance=1e-6)[0]
    ours, (index, _) = timed(lambda: indices(built, discount))
    nodes = 33
    while (miss := abs(indices_on_a_grid(arms, discount, nodes) - truth).max()) > 1e-4 and nodes < 2049:
        nodes = 2 * nodes - 1
    theirs = timed(lambda: indices_on_a_grid(arms, discount, nodes))[0]
    quality = f"errors up to {abs(index - truth).max():.0e} against {miss:.0e}"
    peer = f"markovianbandit-pkg, {nodes:,} nodes"
    return Row(
        f"Whittle index, {name}, discount {discount}",
        ours / len(arms),
        peer,
        theirs / len(arms),
        quality,
        at_least=20,
    )


def index_of_more_states(states: int) -> Row:
    def each(count: int) -> tuple[Array, Array]:
        tolerance = 1e-4 / (count - 1)
        runs = [
            timed(partial(indices, [arm.built()], 0.9, tolerance=tolerance), 0.02)
            for arm in random_arms(30, count)
        ]
        return np.array([seconds for seconds, _ in runs]), np.array([error[0] for _, (_, error) in runs])

    times, errors = each(states)
    quality = f"median of 30 arms, the slowest {duration(times.max())}; {(errors <= 1e-4).sum()} within 1e-4"
    job = f"Whittle index, {states} states"
    return Row(job, float(np.median(times)), "two states", float(np.median(each(2)[0])), quality)


def beside_the_release(
    release: Path, arms: Sequence[Arm], command: str, flags: str
) -> list[tuple[float, Any]]:
    """The times and results of one command in this build and in that one."""
    sites = [
        {"name": str(k), "reward": list(range(len(arm.belief)))}
        | {key: rows.tolist() for key, rows in vars(arm).items()}
        for k, arm in enumerate(arms)
    ]
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump({"sites": sites}, file)
        file.flush()
        line = ("restless", command, file.name, *flags.split())
        return [inside_the_library(BUILD, *line, runs=5), inside_the_library(release, *line)]


def next_beside_the_release(release: Path) -> Row:
    """What a choice is worth is the mean of its sites' indices."""
    arms, patrols, discount = random_arms(500, 3), 50, 0.95
    runs = beside_the_release(release, arms, "next", f"--patrols {patrols} --discount {discount}")
    chosen = [[int(name) for name in result["patrol"]] for _, result in runs]
    own, old = (indices([arms[k].built() for k in choice], discount)[0].mean() for choice in chosen)
    shared = len(set(chosen[0]) & set(chosen[1]))
    quality = f"{shared} of {patrols} sites are the same; their mean index is {own:.4f} against {old:.4f}"
    job = f"`restless next`, 500 random sites of 3 states, discount {discount}"
    return Row(
        job, runs[0][0], "the first release", runs[1][0], quality, at_least=20, sound=own >= old - 1e-4
    )


def slow_arm_beside_the_release(release: Path) -> Row:
    (ours, new), (theirs, old) = beside_the_release(release, [SLOW], "index", "--discount 0.99")
    (index, error), (old_index, old_error) = ((one["index"][0], one["error_bound"][0]) for one in (new, old))
    quality = f"proved within {error:.0e} against {old_error:.0e}"
    sound = error <= 1e-4 and abs(index - old_index) <= error + old_error
    return Row(
        "Whittle index, a slow arm, discount 0.99",
        ours,
        "the first release",
        theirs,
        quality,
        at_least=20,
        sound=sound,
    )


def ladder_beside_pbvi(states: int, discount: float) -> Row:
    """To 1% of the rewards' range. Ours proves that, and also screens the arm for indexability."""
    arm, span = ladder(states), states - 1
    ours, (index, error) = timed(partial(indices, [arm.built()], discount, tolerance=0.01))
    inputs = (arm.passive, arm.active, arm.observation, arm.belief, discount, 0.01 * span)
    theirs, (estimate, beliefs) = timed(partial(pbvi.whittle_index, *inputs))
    quality = (
        f"{index[0]:.3f}, proved within {error[0] / span:.2%} of the range, "
        f"against {estimate:.3f} and no proof"
    )
    job = f"Whittle index, a ladder of {states} states, discount {discount}"
    peer = f"our point-based value iteration in NumPy, {beliefs} beliefs"
    return Row(job, ours, peer, theirs, quality, at_least=20, sound=error[0] <= 0.01 * span)


def hardest_ladder() -> str:
    """It has no peer, since the value iteration takes too long to settle."""
    cost, (_, error) = timed(partial(indices, [ladder(5).built()], 0.99, tolerance=0.01))
    share = error[0] / 4
    job, quality = (
        "Whittle index, a ladder of 5 states, discount 0.99",
        f"proved within {share:.2%} of the range",
    )
    return line(job, spent(cost), quality, "", "", "", "1%" if share <= 0.01 else "1% **missed**")


def em_iteration() -> Row:
    """Both sides' times are the difference between eleven iterations and one."""
    source = CategoricalHMM(2, n_features=2, random_state=1)
    source.startprob_, source.transmat_, source.emissionprob_ = QUICK.belief, QUICK.active, QUICK.observation
    log = source.sample(100_000)[0].astype(np.int32)

    def ours(passes: int) -> None:
        gw.fit_patrols(log.T, 2, [0, 1], starts=1, work_limit=passes)

    def theirs(way: str, passes: int) -> None:
        CategoricalHMM(2, n_iter=passes, tol=-np.inf, implementation=way, random_state=1).fit(log)

    own, scaled, logs = (
        (timed(partial(job, 11))[0] - timed(partial(job, 1))[0]) / 10
        for job in (ours, partial(theirs, "scaling"), partial(theirs, "log"))
    )
    return Row(
        "An EM iteration, 100,000 rounds",
        own,
        "hmmlearn, scaling",
        scaled,
        f"in logs it takes {duration(logs)}",
        at_least=3,
    )


def contest(job: str, arms: Sequence[Arm], patrols: int, methods: Sequence[Method], runs: int) -> Contest:
    """The first method is Whittle's."""
    built, rounds = [arm.built() for arm in arms], 80
    horizon = 5 if len(arms) < 4 else 10
    planners = [
        gw.Planner.restless(built, patrols, 0.9, method, simulations=100, horizon=horizon)
        for method in methods
    ]
    planners[0].tabulate(1e-3)
    rewards: dict[str, Array] = {
        planner.method: planner.simulate(rounds, runs).by_run for planner in planners
    }
    precise, bound = planners[0].simulate(rounds, 20_000), planners[0].bound(rounds)
    short, error = 1 - precise.mean / bound, precise.standard_error / bound
    return Contest(
        job, rewards, f"bound {bound:.2f}; over 20,000 runs Whittle is {short:.2%} ± {error:.2%} below it"
    )


def rows() -> Iterator[Row | str]:
    for discount in (0.9, 0.99):
        yield index_beside_a_grid("mean of 20 random arms", random_arms(20, 2), discount)
        yield index_beside_a_grid("a fast arm", [QUICK], discount)
        yield index_beside_a_grid("a slow arm", [SLOW], discount)
    if RELEASE:
        yield next_beside_the_release(RELEASE)
        yield slow_arm_beside_the_release(RELEASE)
    for states, discount in ((3, 0.9), (4, 0.9), (5, 0.9), (5, 0.95), (4, 0.99)):
        yield ladder_beside_pbvi(states, discount)
    yield hardest_ladder()
    yield from map(index_of_more_states, (3, 5))
    yield scaling("Whittle, 1 in 100", "whittle", "sites", (100, 1000, 10_000, 100_000), 12)
    yield em_iteration()
