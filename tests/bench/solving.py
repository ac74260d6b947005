"""Plans against SUQR and rational attackers."""

from collections.abc import Iterator

import library
import numpy as np
from library import Array, Game
from measure import Row, native, scaling, timed
from pasaq import Utility, pasaq, value_of
from scipy.optimize import linprog, minimize

WEIGHTS = {"coverage": -9.85, "attacker_reward": 0.37, "attacker_penalty": 0.15}


def pasaq_without_binaries(game: Game, utility: Utility, pieces: int) -> Array:
    """With a negative weight each target's surplus is concave wherever it rises, so an LP is enough."""
    knots = np.linspace(0, 1, pieces + 1)[:, None] * np.ones(game.targets)
    weights = np.exp(utility(knots))
    earned = game.defender_penalty + knots * (game.defender_reward - game.defender_penalty)
    budget = np.full((1, pieces * game.targets), 1 / pieces)
    low, high = float(game.defender_penalty.min()), float(game.defender_reward.max())
    best = np.zeros(game.targets)
    while high - low > 1e-3:
        level = (low + high) / 2
        surplus = weights * (earned - level)
        answer = linprog(-np.diff(surplus, axis=0).ravel(), budget, [game.resources], bounds=(0, 1))
        if surplus[0].sum() - answer.fun >= 0:
            low, best = level, answer.x.reshape(pieces, -1).mean(axis=0)
        else:
            high = level
    return best


def slsqp(game: Game, utility: Utility) -> Array:
    spread = game.defender_reward - game.defender_penalty

    def loss(coverage: Array) -> tuple[float, Array]:
        share = np.exp(utility(coverage))
        share /= share.sum()
        earned = game.defender_penalty + coverage * spread
        value = float(share @ earned)
        return -value, -share * (spread + WEIGHTS["coverage"] * (earned - value))

    budget = {"type": "ineq", "fun": lambda x: game.resources - x.sum(), "jac": lambda x: -np.ones_like(x)}
    start = np.full(game.targets, game.resources / game.targets)
    answer = minimize(
        loss, start, jac=True, method="SLSQP", bounds=[(0, 1)] * game.targets, constraints=budget
    )
    return np.asarray(answer.x)


def rows() -> Iterator[Row]:
    game = library.random_game(1000, 200)
    model = library.suqr(WEIGHTS)
    appeal = (
        WEIGHTS["attacker_reward"] * game.attacker_reward
        + WEIGHTS["attacker_penalty"] * game.attacker_penalty
    )

    def utility(coverage: Array) -> Array:
        return appeal + WEIGHTS["coverage"] * coverage

    handle = game.handle()
    ours, plan = timed(lambda: library.solve(handle, model))
    value = library.real("gw_plan_value", plan)
    for peer, job, goal in (
        ("PASAQ, 10 pieces, HiGHS", lambda: pasaq(game, utility, 10), 15_000),
        ("the same as an LP, without binaries", lambda: pasaq_without_binaries(game, utility, 10), None),
        ("SLSQP with gradients", lambda: slsqp(game, utility), None),
    ):
        theirs, coverage = timed(job)
        other = value_of(game, utility, coverage)
        quality = f"value {value:.6f} against {other:.6f}"
        yield Row(
            "SUQR, 1,000 targets", ours, peer, theirs, quality, at_least=goal, sound=value >= other - 1e-9
        )

    ours = native("suqr/1000000")
    quality = f"optimal; {ours.peak / 1e6:.0f} bytes a target (goal: under 200)"
    yield Row(
        "SUQR, a million targets",
        ours,
        "a loop of `std::exp`",
        native("exp_loop/1000000"),
        quality,
        at_most=25,
        sound=ours.peak < 200e6,
    )
    ours = native("equilibrium/1000000")
    quality = f"exact; {ours.peak / 1e6:.0f} bytes a target"
    yield Row(
        "Equilibrium, a million targets", ours, "`std::sort`", native("sort/1000000"), quality, at_most=2
    )
    sizes = (1000, 10_000, 100_000, 1_000_000)
    yield scaling("SUQR", "suqr", "targets", sizes, 14)
    yield scaling("Equilibrium", "equilibrium", "targets", sizes, 14)
