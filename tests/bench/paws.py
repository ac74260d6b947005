"""PAWS's flow model on HiGHS, for parks whose places are all targets of a zero-sum game.

Each team is one unit of flow through the states (time, place). A target's coverage is taken to be that of its
expected effort, and the sum of exp(utility) * (earnings - level) is maximised as one LP, piecewise linear in
that effort. The LP has a variable for each team, leg and time. Patrols follow the flow as a Markov chain.
"""

from dataclasses import dataclass

import highspy
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from games import Array

EFFORT_SCALE = 2
WEIGHTS = {"coverage": -6, "attacker_reward": 0.4}
HIGHEST_COVERAGE = 0.99  # where the last piece ends
# The dual simplex method beats the primal and the interior point method here. It comes from highspy, since
# SciPy's older copy of HiGHS takes about twice as long.
HIGHS_OPTIONS: dict[str, bool | int | str] = {"output_flag": False, "threads": 1, "solver": "simplex"}

Numbers = NDArray[np.int64]


@dataclass
class Park:
    """The three tables. The legs list both directions, and teams end where they start."""

    targets: pd.DataFrame
    legs: pd.DataFrame
    teams: pd.DataFrame

    def weights_and_earnings(self, coverage: Array) -> tuple[Array, Array]:
        reward, penalty = self.targets[["attacker_reward", "attacker_penalty"]].to_numpy().T
        utility = WEIGHTS["coverage"] * coverage + WEIGHTS["attacker_reward"] * reward
        return np.exp(utility), -coverage * penalty - (1 - coverage) * reward


@dataclass
class Arcs:
    """One team's legs at each time, in order of time. The state (time, place) is time * places + place."""

    tail: Numbers
    head: Numbers
    effort: sparse.csr_array  # by arc and target
    patrols: int


def unroll(park: Park, start: str, minutes: int, patrols: int) -> Arcs:
    names = pd.Index(park.targets["target"])
    places, post = len(names), names.get_loc(start)
    origin, goal = names.get_indexer(park.legs["from"]), names.get_indexer(park.legs["to"])
    length = park.legs["minutes"].to_numpy()
    graph = sparse.csr_array((length, (origin, goal)), shape=(places, places))
    out, home = dijkstra(graph, indices=post), dijkstra(graph.T, indices=post)
    times = np.arange(0, minutes, np.gcd.reduce(length))[:, None]
    step, leg = np.nonzero((times >= out[origin]) & (times + length + home[goal] <= minutes))
    time = times[step, 0]
    half = np.tile(length[leg] / 60 / 2, 2)
    ends = (np.tile(np.arange(len(leg)), 2), np.r_[origin[leg], goal[leg]])
    effort = sparse.csr_array((half, ends), shape=(len(leg), places))
    return Arcs(time * places + origin[leg], (time + length[leg]) * places + goal[leg], effort, patrols)


def conservation(arcs: Arcs) -> tuple[sparse.csr_array, Array]:
    """What leaves a state is what came, or 1 at the first. States that nothing leaves are the day's end."""
    count = len(arcs.tail)
    signs, columns = np.repeat([1.0, -1.0], count), np.tile(np.arange(count), 2)
    matrix = sparse.csr_array((signs, (np.r_[arcs.tail, arcs.head], columns)))[np.unique(arcs.tail)]
    return matrix, np.eye(1, matrix.shape[0])[0]


def least_cost(costs: Array, most: Array, matrix: sparse.csc_array, lower: Array, upper: Array) -> Array:
    """The x from 0 to `most` with matrix @ x from `lower` to `upper`, by HiGHS's fastest way for this LP."""
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = matrix.shape
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = costs, np.zeros(len(most)), most
    lp.row_lower_, lp.row_upper_ = lower, upper
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    solver = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    for option, setting in HIGHS_OPTIONS.items():
        solver.setOptionValue(option, setting)
    solver.passModel(lp)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {solver.getModelStatus()}")
    return np.array(solver.getSolution().col_value)


def plan_flows(park: Park, level: float, pieces: int) -> list[tuple[Arcs, Array]]:
    teams = [unroll(park, *team) for team in park.teams[["start", "minutes", "patrols"]].to_numpy()]
    targets = len(park.targets)
    knots = np.linspace(0, HIGHEST_COVERAGE, pieces + 1)[:, None] * np.ones(targets)
    weights, earned = park.weights_and_earnings(knots)
    widths = np.diff(-EFFORT_SCALE * np.log1p(-knots), axis=0).ravel()
    slopes = np.diff(weights * (earned - level), axis=0).ravel() / widths

    matrices, supplies = zip(*map(conservation, teams), strict=True)
    flowing = sparse.block_diag(matrices)
    rows, flows = flowing.shape
    efforts = [-arcs.patrols * arcs.effort.T for arcs in teams] + [sparse.eye(targets)] * pieces
    conserved = sparse.hstack([flowing, sparse.csr_array((rows, len(widths)))])
    answer = least_cost(
        np.r_[np.zeros(flows), -slopes],
        np.r_[np.ones(flows), widths],
        sparse.vstack([sparse.hstack(efforts), conserved]).tocsc(),
        np.concatenate([np.full(targets, -np.inf), *supplies]),
        np.concatenate([np.zeros(targets), *supplies]),
    )
    ends = np.cumsum([len(arcs.tail) for arcs in teams])
    return list(zip(teams, np.split(answer, ends)[:-1], strict=True))


def chance_to_miss(arcs: Arcs, flow: Array) -> Array:
    """For each target, the mean of exp(-effort / scale) over the chain's walks, from the last arc back."""
    used = np.flatnonzero(flow > 1e-12)
    leaving = np.bincount(arcs.tail[used], flow[used])
    onward: dict[int, Array] = {}
    for arc in used[::-1]:
        tail, head = arcs.tail[arc], arcs.head[arc]
        missed = np.exp(-arcs.effort[[arc]].toarray()[0] / EFFORT_SCALE) * onward.get(head, 1)
        onward[tail] = onward.get(tail, 0) + flow[arc] / leaving[tail] * missed
    return onward[int(arcs.tail[0])]


def exact_value(park: Park, flows: list[tuple[Arcs, Array]]) -> float:
    missed = np.prod([chance_to_miss(arcs, flow) ** arcs.patrols for arcs, flow in flows], axis=0)
    weights, earned = park.weights_and_earnings(1 - missed)
    return float(weights @ earned / weights.sum())
