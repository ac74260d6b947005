"""Plans against attackers who weigh probabilities, or are drawn to coverage."""

from collections.abc import Iterator

import library
from library import Array
from measure import Row, scaling, timed
from pasaq import pasaq, value_of

WEIGHTS = {"coverage": -3.0, "attacker_reward": 0.37, "attacker_penalty": 0.15}
DELTA, GAMMA = 2.2, 2.4


def rows() -> Iterator[Row]:
    game = library.random_game(200, 40)
    appeal = (
        WEIGHTS["attacker_reward"] * game.attacker_reward
        + WEIGHTS["attacker_penalty"] * game.attacker_penalty
    )

    def utility(coverage: Array) -> Array:
        raised = DELTA * coverage.clip(0, 1) ** GAMMA
        seen: Array = raised / (raised + (1 - coverage.clip(0, 1)) ** GAMMA)
        return appeal + WEIGHTS["coverage"] * seen

    handle, model = game.handle(), library.psu(WEIGHTS, DELTA, GAMMA)
    ours, plan = timed(lambda: library.solve(handle, model))
    theirs, coverage = timed(lambda: pasaq(game, utility, 20))
    value, other = library.real("gw_plan_value", plan), value_of(game, utility, coverage)
    sound = value >= other and library.integer("gw_plan_outcome", plan) == library.OPTIMAL
    quality = f"value {value:.6f} against {other:.6f}"
    yield Row("PSU, 200 targets", ours, "PASAQ, 20 pieces, HiGHS", theirs, quality, at_least=100, sound=sound)

    sizes = (100, 1000, 10_000, 100_000)
    yield scaling("PSU", "psu", "targets", sizes, 15)
    yield scaling("PSU, nine in ten identical", "psu_identical", "targets", sizes, 15)
