"""Planners, which decide round by round."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Unpack, cast

from numpy.typing import ArrayLike

from . import _functions as gw
from ._arm import Arm
from ._call import warnings_of
from ._library import Handle, Owner, Reals
from ._model import optional_names
from ._notices import GamewardenWarning
from ._tables import names_of
from .constants import Method, Options


@dataclass(frozen=True, eq=False)
class Rewards:
    """What simulated runs earned."""

    mean: float
    standard_error: float
    by_run: Reals


@dataclass(frozen=True, eq=False)
class Posterior:
    """The largest standard error among the `marginals`, which are each level's probability, site by site."""

    disagreement: float
    marginals: Reals


class Planner(Owner):
    """A policy that is asked for its next patrols, and told what they saw. Sites count from 0.

    It keeps the seed, simulations, samples, horizon, tolerance and memory limit that it is made with. A copy,
    or what is pickled or saved, goes on exactly as the original.
    """

    def __init__(self, handle: Handle, names: Iterable[str] | None = None) -> None:
        self._handle = handle
        if names is not None:
            gw.planner_set_names(self, names_of("names", names))

    @classmethod
    def restless(
        cls,
        arms: Iterable[Arm],
        patrols: int,
        discount: float,
        method: Method = "whittle",
        names: Iterable[str] | None = None,
        **options: Any,
    ) -> "Planner":
        """For restless sites, of which `patrols` are patrolled in each round, by any method but "gmop"."""
        return cls(gw.planner_create_restless(method, arms, patrols, discount, cast(Options, options)), names)

    @classmethod
    def extraction(
        cls,
        penalty: ArrayLike,
        levels: int,
        lambda_: float,
        horizon: int,
        method: Method = "gmop",
        prior: ArrayLike | None = None,
        names: Iterable[str] | None = None,
        **options: Any,
    ) -> "Planner":
        """For the conservation game of `horizon` rounds, in which only the extractor knows each site's worth.

        A site is worth from 1 to `levels`, and `prior` has a row for each site. He gets its negative
        `penalty` if he is caught there. `lambda_` is his rationality, and is infinite for a best response.
        """
        game = levels, penalty, prior, lambda_, horizon
        return cls(gw.planner_create_extraction(method, *game, cast(Options, options)), names)

    @classmethod
    def load(cls, saved: bytes) -> "Planner":
        """Reads what this or an earlier release saved, from any language."""
        return cls(gw.planner_load(saved))

    def save(self) -> bytes:
        """The same bytes on every platform."""
        return gw.planner_save(self)

    def __reduce__(self) -> tuple[Callable[[bytes], "Planner"], tuple[bytes]]:
        return type(self).load, (self.save(),)

    def __copy__(self) -> "Planner":
        return type(self)(gw.planner_clone(self))

    def __repr__(self) -> str:
        return f"<Planner {self.method} of {self.sites} sites, after {self.rounds} rounds>"

    @property
    def method(self) -> Method:
        """How it chooses."""
        return gw.planner_method(self)

    @property
    def sites(self) -> int:
        """How many sites there are."""
        return gw.planner_sites(self)

    @property
    def names(self) -> tuple[str, ...] | None:
        """The names of the sites, if it has any."""
        return optional_names(self, self.sites, gw.planner_site_name)

    @property
    def patrols(self) -> int:
        """How many sites it advises in each round."""
        return gw.planner_patrols(self)

    @property
    def horizon(self) -> int | None:
        """The rounds that it looks at."""
        return gw.planner_horizon(self) or None

    @property
    def rounds(self) -> int:
        """The rounds observed so far."""
        return gw.planner_rounds(self)

    @property
    def values(self) -> Reals:
        """What the last answer judged each site by, such as its Whittle index."""
        return gw.planner_values(self, self.sites)

    @property
    def warnings(self) -> tuple[GamewardenWarning, ...]:
        """The last answer's, with one for each site that is not indexable. `next` issues one for all."""
        return tuple(gw.planner_warning(self, k) for k in range(gw.planner_warnings(self)))

    def next(self, **options: Unpack[Options]) -> list[int]:
        """The sites to patrol in the coming round, in rising order. Asking again gives the same."""
        sites: list[int] = gw.planner_next(self, options, self.patrols).tolist()
        warnings_of(self, gw.planner_grouped_warnings, gw.planner_grouped_warning)
        return sites

    def observe(self, sites: ArrayLike, observations: ArrayLike) -> None:
        """Ends the round, with the level seen at each site that was patrolled: any sites, or none.

        In the conservation game there is one site, and its observation is the site that was attacked.
        """
        gw.planner_observe(self, sites, observations)

    def simulate(self, rounds: int, runs: int, **options: Unpack[Options]) -> Rewards:
        """Plays copies of it in worlds drawn from its beliefs. One seed gives all planners the same."""
        return Rewards(*gw.planner_simulate(self, rounds, runs, options))

    def arm(self, site: int) -> Arm:
        """A copy of a restless site's arm, with its present belief."""
        return Arm._owning(gw.planner_arm(self, site))

    def bound(self, rounds: int, **options: Unpack[Options]) -> float:
        """No policy can expect more from this many rounds of the restless sites, or more."""
        return gw.planner_bound(self, rounds, options)

    def tabulate(self, accuracy: float = 1e-3, **options: Unpack[Options]) -> None:
        """Gives a Whittle planner tables of its indices, to this share of the widest range of rewards."""
        gw.planner_tabulate(self, accuracy, options)

    def posterior(self, **options: Unpack[Options]) -> Posterior:
        """What the conservation game has shown of the sites' worth."""
        levels = gw.planner_levels(self)
        disagreement, marginals = gw.planner_posterior(self, options, self.sites * levels)
        return Posterior(disagreement, marginals.reshape(self.sites, levels))
