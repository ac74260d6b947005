"""PASAQ on HiGHS: bisection on the value, with a piecewise-linear MILP for each step."""

from collections.abc import Callable

import numpy as np
from library import Array, Game
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

# The attacker's utilities at a coverage whose last axis runs over the targets.
Utility = Callable[[Array], Array]


def value_of(game: Game, utility: Utility, coverage: Array) -> float:
    weights = np.exp(utility(coverage))
    earned = game.defender_penalty + coverage * (game.defender_reward - game.defender_penalty)
    return float(weights @ earned / weights.sum())


def pasaq(game: Game, utility: Utility, pieces: int, tolerance: float = 1e-3) -> Array:
    """The variables are how full each piece is, and then binaries that let the next piece start."""
    targets = game.targets
    knots = np.linspace(0, 1, pieces + 1)[:, None] * np.ones(targets)
    weights = np.exp(utility(knots))
    earned = game.defender_penalty + knots * (game.defender_reward - game.defender_penalty)

    fills, binaries = pieces * targets, (pieces - 1) * targets
    gate = -sparse.eye(binaries)
    constraints = [
        LinearConstraint(sparse.hstack([sparse.eye(binaries, fills), gate]), 0, np.inf),
        LinearConstraint(sparse.hstack([sparse.eye(binaries, fills, targets), gate]), -np.inf, 0),
        LinearConstraint(np.r_[np.full(fills, 1 / pieces), np.zeros(binaries)], 0, game.resources),
    ]
    integrality = np.r_[np.zeros(fills), np.ones(binaries)]

    low, high = float(game.defender_penalty.min()), float(game.defender_reward.max())
    best = np.zeros(targets)
    while high - low > tolerance:
        level = (low + high) / 2
        surplus = weights * (earned - level)
        cost = np.r_[-np.diff(surplus, axis=0).ravel(), np.zeros(binaries)]
        answer = milp(cost, constraints=constraints, integrality=integrality, bounds=Bounds(0, 1))
        if surplus[0].sum() - answer.fun >= 0:
            low, best = level, answer.x[:fills].reshape(pieces, targets).mean(axis=0)
        else:
            high = level
    return best
