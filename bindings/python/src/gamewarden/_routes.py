"""Route plans."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _functions as gw
from ._call import quick_namer
from ._library import Handle, Owner, Reals
from ._model import known
from ._notices import GamewardenWarning, passed_on
from ._roster import key_bytes
from ._tables import frame
from .constants import Outcome

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Route:
    """One way for a team to spend a patrol.

    `places` has the start and the end, and a stop repeats its place. `arrivals` has the minutes from the
    departure to each. `track` is the line to follow, as (longitude, latitude), and is empty if a place has no
    location. A listed tour has a name in `tour`, and no minutes or arrivals.
    """

    team: str
    probability: float
    minutes: float | None
    tour: str | None
    places: tuple[str, ...]
    arrivals: tuple[float | None, ...]
    track: tuple[tuple[float, float], ...]


def points(longitude: Reals, latitude: Reals) -> tuple[tuple[float, float], ...]:
    return tuple(zip(longitude.tolist(), latitude.tolist(), strict=True))


class RoutePlan(Owner):
    """For each team, routes and their probabilities. It can be pickled.

    The routes earn `value`, and no others earn more than `bound`. They come team by team, the likeliest
    first. `coverage`, `attack_probability` and `reachable` go by `targets`. `time_used` is a share of the
    teams' time, or None for tours. `locations` has the (longitude, latitude) of the places on the routes.
    """

    value: float
    bound: float
    unpatrolled_value: float
    time_used: float | None
    outcome: Outcome
    warnings: tuple[GamewardenWarning, ...]
    targets: tuple[str, ...]
    coverage: Reals
    attack_probability: Reals
    reachable: NDArray[np.bool_]
    teams: tuple[str, ...]
    routes: tuple[Route, ...]
    locations: dict[str, tuple[float, float]]

    def __init__(self, handle: Handle, *, warn: bool = True) -> None:
        self._handle = handle
        self.value = gw.route_plan_value(self)
        self.bound = gw.route_plan_bound(self)
        self.unpatrolled_value = gw.route_plan_unpatrolled_value(self)
        self.time_used = known(gw.route_plan_time_used(self))
        self.outcome = gw.route_plan_outcome(self)
        target_name, place_name = map(quick_namer, (gw.route_plan_target_name, gw.route_plan_place_name))
        self.targets = tuple(target_name(self, k) for k in range(gw.route_plan_targets(self)))
        self.coverage = gw.route_plan_coverage(self, len(self.targets))
        self.attack_probability = gw.route_plan_attack_probability(self, len(self.targets))
        self.reachable = gw.route_plan_reachable(self, len(self.targets)).astype(bool)
        self.teams = tuple(gw.route_plan_team_name(self, k) for k in range(gw.route_plan_teams(self)))
        places = [place_name(self, k) for k in range(gw.route_plan_places(self))]
        located = zip(places, points(*gw.route_plan_locations(self, len(places))), strict=True)
        self.locations = {place: point for place, point in located if known(point[0]) is not None}
        summary = zip(*gw.route_plan_summary(self, gw.route_plan_routes(self)), strict=True)
        self.routes = tuple(self._route(k, places, *numbers) for k, numbers in enumerate(summary))
        self.warnings = tuple(gw.route_plan_warning(self, k) for k in range(gw.route_plan_warnings(self)))
        if warn:
            passed_on(self.warnings)

    def _route(self, route: int, places: list[str], team: int, probability: float, minutes: float) -> Route:
        numbers, arrivals = gw.route_plan_itinerary(self, route, gw.route_plan_itinerary_length(self, route))
        return Route(
            self.teams[team],
            float(probability),
            known(float(minutes)),
            None if self.time_used is not None else gw.route_plan_tour_name(self, route) or None,
            tuple(places[k] for k in numbers.tolist()),
            tuple(map(known, arrivals.tolist())),
            points(*gw.route_plan_track(self, route, gw.route_plan_track_length(self, route)))
            if self.locations
            else (),
        )

    @classmethod
    def load(cls, saved: bytes) -> "RoutePlan":
        """Reads a saved plan, which draws the same routes without the network."""
        return cls(gw.route_plan_load(saved), warn=False)

    def save(self) -> bytes:
        """The same bytes on every platform and in every language."""
        return gw.route_plan_save(self)

    def __reduce__(self) -> tuple[Callable[[bytes], "RoutePlan"], tuple[bytes]]:
        return type(self).load, (self.save(),)

    def __repr__(self) -> str:
        return f"<RoutePlan of {len(self.routes)} routes: value {self.value:g}, bound {self.bound:g}>"

    def draw(self, key: bytes | str, day: int) -> list[Route]:
        """Each team's route on any one day. The key is as for a `Roster`."""
        return [self.routes[k] for k in gw.route_plan_draw(self, key_bytes(key), day, len(self.teams))]

    def to_frame(self) -> "DataFrame":
        """A row for each target. `pandas.DataFrame(plan.routes)` has one for each route."""
        shares = {"coverage": self.coverage, "attack_probability": self.attack_probability}
        return frame({"target": self.targets} | shares | {"reachable": self.reachable})
