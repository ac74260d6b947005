"""MATCH, and commitment in general games."""

import ctypes
from collections.abc import Iterator

import library
import numpy as np
from library import Array, Game, size
from measure import Row, duration, timed
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

BETA = 1.0


def match_by_lps(game: Game) -> float:
    """For each attacked target q, the variables are the coverage and the guarantee."""
    targets = game.targets
    his, hers = game.attacker_penalty - game.attacker_reward, game.defender_reward - game.defender_penalty
    his_all, hers_all = sparse.diags(his), sparse.diags(hers)
    best = -np.inf
    for q in range(targets):
        his_q = sparse.coo_matrix((np.full(targets, his[q]), (range(targets), [q] * targets)), his_all.shape)
        lead = game.attacker_reward[q] - game.attacker_reward
        constraints = sparse.bmat(
            [
                [his_all - his_q, None],
                [BETA * (his_all - his_q) - hers_all, np.ones((targets, 1))],
                [np.ones((1, targets)), None],
            ]
        )
        limits = np.r_[lead, game.defender_penalty + BETA * lead, game.resources]
        bounds = [(0, 1)] * targets + [(None, None)]
        answer = linprog(np.r_[np.zeros(targets), -1], constraints, limits, bounds=bounds)
        best = max(best, -answer.fun) if answer.success else best
    return float(best)


def match_by_milp(game: Game) -> float:
    """The variables are the coverage, which target is attacked, his utility there, and the guarantee."""
    targets, big = game.targets, 20
    his = sparse.diags(game.attacker_penalty - game.attacker_reward)
    hers = sparse.diags(game.defender_reward - game.defender_penalty)
    column, row, chosen = np.ones((targets, 1)), np.ones((1, targets)), big * sparse.eye(targets)
    blocks = [
        ([his, None, -column, None], -game.attacker_reward),
        ([-his, chosen, column, None], big + game.attacker_reward),
        (
            [BETA * his - hers, None, -BETA * column, column],
            game.defender_penalty - BETA * game.attacker_reward,
        ),
        ([row, None, None, None], [game.resources]),
        ([None, -row, None, None], [-1]),
    ]
    limits = np.concatenate([limit for _, limit in blocks])
    answer = milp(
        np.r_[np.zeros(2 * targets + 1), -1],
        constraints=LinearConstraint(sparse.bmat([block for block, _ in blocks]), -np.inf, limits),
        integrality=np.r_[np.zeros(targets), np.ones(targets), 0, 0],
        bounds=Bounds(np.r_[np.zeros(2 * targets), -big, -big], np.r_[np.ones(2 * targets), big, big]),
    )
    return float(-answer.fun)


def match() -> Row:
    game = library.random_game(500, 100)
    handle, model = game.handle(), library.create("model", "gw_model_create_match", BETA)
    ours, plan = timed(lambda: library.solve(handle, model))
    peers = {
        "its MILP": timed(lambda: match_by_milp(game)),
        "an LP a target": timed(lambda: match_by_lps(game)),
    }
    fastest, slower = sorted(peers, key=lambda name: peers[name][0])
    gap = max(abs(library.real("gw_plan_value", plan) - value) for _, value in peers.values())
    quality = f"values within {gap:.0e}; {slower} {duration(peers[slower][0])}"
    peer = f"{fastest}, HiGHS"
    return Row("MATCH, 500 targets", ours, peer, peers[fastest][0], quality, at_least=200, sound=gap < 1e-5)


def commit(leader: Array, follower: Array) -> float:
    response, value = size(), ctypes.c_double()
    outputs = (np.empty(len(leader)), ctypes.byref(response), ctypes.byref(value))
    library.call("gw_commit", *map(size, leader.shape), leader, follower, None, *outputs)
    return value.value


def commit_by_lps(leader: Array, follower: Array) -> float:
    rows, columns = leader.shape
    answers = (
        linprog(-leader[:, j], follower.T - follower[:, j], np.zeros(columns), np.ones((1, rows)), [1])
        for j in range(columns)
    )
    return max(-float(answer.fun) for answer in answers if answer.success)


def commitment(job: str, leader: Array, follower: Array) -> Row:
    ours, value = timed(lambda: commit(leader, follower))
    theirs, other = timed(lambda: commit_by_lps(leader, follower))
    gap = abs(value - other)
    return Row(
        job, ours, "an LP a column, HiGHS", theirs, f"values within {gap:.0e}", at_least=1, sound=gap < 1e-7
    )


def rows() -> Iterator[Row]:
    yield match()
    leader, follower = np.random.default_rng(1).random((2, 100, 100))
    yield commitment("Commitment, 100 × 100", leader, follower)
    yield commitment("Commitment, 100 × 100, zero-sum", leader, -leader)
