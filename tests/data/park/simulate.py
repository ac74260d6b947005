"""Writes the simulated park of the demo: 25 cells, a year of a SUQR poacher's snares, and a patrol log."""

import math
import random
from pathlib import Path

WEIGHTS = {"coverage": -6.0, "attacker_reward": 0.4, "road_km": -0.25}
RANGERS = 6
SNARES_A_MONTH = 150
BUSY_NEXT = ((0.15, 0.95), (0.05, 0.6))  # by whether a cell is patrolled, and whether it is busy


def main() -> None:
    draw = random.Random(2)
    cells = [(f"{'ABCDE'[x]}{y + 1}", x, y) for x in range(5) for y in range(5)]
    reward = [
        round(1 + 8 * math.exp(-((x - 3) ** 2 + (y - 1) ** 2) / 4) + draw.random(), 1) for _, x, y in cells
    ]
    road_km = [0.5 + 1.5 * x for _, x, _ in cells]

    targets = ["target,x,y,attacker_reward,attacker_penalty,road_km"]
    targets += [f"{name},{x},{y},{reward[t]},-2,{road_km[t]}" for t, (name, x, y) in enumerate(cells)]

    history = ["round,target,coverage,attacks"]
    for month in range(1, 13):
        effort = [draw.random() for _ in cells]
        coverage = [round(RANGERS * part / sum(effort), 2) for part in effort]
        terms = zip(coverage, reward, road_km, strict=True)
        appeal = [math.exp(sum(w * v for w, v in zip(WEIGHTS.values(), row, strict=True))) for row in terms]
        snares = draw.choices(range(len(cells)), appeal, k=SNARES_A_MONTH)
        history += [f"{month},{name},{coverage[t]},{snares.count(t)}" for t, (name, _, _) in enumerate(cells)]

    patrols = ["site,round,observation"]
    for name, _, _ in cells:
        busy = draw.random() < 0.5
        for week in range(1, 41):
            patrolled = draw.random() < 0.4
            if patrolled:
                patrols.append(f"{name},{week},{int(draw.random() < (0.8 if busy else 0.1))}")
            busy = draw.random() < BUSY_NEXT[patrolled][busy]

    for name, lines in (("targets.csv", targets), ("history.csv", history), ("patrols.csv", patrols)):
        Path(__file__).with_name(name).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
