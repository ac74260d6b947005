"""Plans against SUQR and rational attackers. Both sides are in C++, in native.cpp and pasaq.cpp."""

from collections.abc import Iterator
from functools import cache

from measure import Cost, Row, growth, native, native_with_counters, scaling


@cache
def suqr(targets: int) -> tuple[Cost, dict[str, float]]:
    """Each size is timed once, for all the rows that show it."""
    return native_with_counters(f"suqr/{targets}")


def beside(job: str, peer: str, targets: int, goal: float | None = None) -> Row:
    ours, plan = suqr(targets)
    theirs, other = native_with_counters(f"{job}/{targets}")
    quality = (
        f"mean value {plan['value']:.6f}, proved within {plan['gap']:.0e}; the peer's is {other['value']:.6f}"
    )
    sound = plan["value"] >= other["value"]
    return Row(f"SUQR, {targets:,} targets", ours, peer, theirs, quality, at_least=goal, sound=sound)


def rows() -> Iterator[Row]:
    yield beside("pasaq", "our PASAQ in C++", 1000, 20)
    yield beside("dinkelbach", "the same with Dinkelbach's step", 1000)
    ours, plan = suqr(1_000_000)
    quality = f"proved within {plan['gap']:.0e}"
    yield Row(
        "SUQR, a million targets",
        ours,
        "a loop of `std::exp`",
        native("exp_loop/1000000"),
        quality,
        at_most=12,
    )
    ours = native("equilibrium/1000000")
    yield Row(
        "Equilibrium, a million targets", ours, "`std::sort`", native("sort/1000000"), "exact", at_most=2
    )
    sizes = (1000, 10_000, 100_000, 1_000_000)
    yield growth("SUQR", "targets", {size: suqr(size)[0] for size in sizes}, 14)
    yield scaling("Equilibrium", "equilibrium", "targets", sizes, 14)
