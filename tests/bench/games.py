"""Simulated games, as plain arrays that our library and its peers both start from."""

from dataclasses import dataclass

import gamewarden as gw
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# The weights that Nguyen and others fitted to people who played a security game.
SUQR_WEIGHTS = {"coverage": -9.85, "attacker_reward": 0.37, "attacker_penalty": 0.15}


@dataclass
class Game:
    resources: float
    attacker_reward: Array
    attacker_penalty: Array
    defender_reward: Array
    defender_penalty: Array

    def built(self) -> gw.Game:
        payoffs = {name: values for name, values in vars(self).items() if name != "resources"}
        return gw.Game(payoffs, self.resources)


def random_game(targets: int, resources: float, seed: int = 1) -> Game:
    """Rewards uniform on 1 to 10, and penalties on -10 to -1."""
    draws = np.random.default_rng(seed).uniform(1, 10, (4, targets))
    return Game(resources, draws[0], -draws[1], draws[2], -draws[3])


def random_intervals(targets: int, seed: int = 1) -> dict[str, Array]:
    """A zero-sum game's payoffs in intervals up to 4 wide, from rewards and penalties like those above."""
    random = np.random.default_rng(seed)
    reward, penalty = random.uniform(1, 10, (2, targets))
    wider, deeper = random.uniform(0, 4, (2, targets))
    return {
        "attacker_reward_min": reward,
        "attacker_reward_max": reward + wider,
        "attacker_penalty_min": -penalty - deeper,
        "attacker_penalty_max": -penalty,
    }


def proved_gap(plan: gw.Plan) -> str:
    gap = plan.bound - plan.value
    return f"value {plan.value:.6f}, " + (f"proved within {gap:.0e}" if gap else "exact")
