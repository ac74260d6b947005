"""Models of the attacker."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from math import isnan, nan
from typing import TYPE_CHECKING, Unpack

from numpy.typing import ArrayLike

from . import _functions as gw
from ._call import quick_namer
from ._library import Handle, Owner, Reals
from ._notices import passed_on
from ._tables import Columns, Name, Table, name_of, numbered, positions
from .constants import Attacker, Options
from .errors import Error, UnseenTargetWarning

if TYPE_CHECKING:
    from ._history import History


def known(value: float) -> float | None:
    """The library gives NaN for a number that does not apply."""
    return None if isnan(value) else value


def optional_names(owner: Owner, count: int, name: Callable[[Owner, int], str]) -> tuple[str, ...] | None:
    """The library refuses to name the targets or sites of a handle that has no names."""
    try:
        return tuple(name(owner, k) for k in range(count)) or None
    except Error as error:
        if isinstance(error, MemoryError):
            raise
        return None


def unzipped(weights: Mapping[str, float]) -> tuple[Iterable[str], list[float]]:
    weights = dict(weights)  # a pandas series would give its values for its keys
    return weights.keys(), list(weights.values())


class Model(Owner):
    """How the attacker behaves. Make one with a class method, or from a `History`. It can be pickled."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._terms = [gw.model_term_name(self, k) for k in range(gw.model_terms(self))]

    @classmethod
    def rational(cls) -> "Model":
        """Attacks his best target, and breaks ties for the defender: the strong Stackelberg equilibrium."""
        return cls(gw.model_create_rational())

    @classmethod
    def maximin(cls) -> "Model":
        """Attacks the target that is worst for the defender, so that a plan's value is its guarantee."""
        return cls(gw.model_create_maximin())

    @classmethod
    def match(cls, beta: float) -> "Model":
        """MATCH: if he strays from his best target, the defender loses at most `beta` times what he does."""
        return cls(gw.model_create_match(beta))

    @classmethod
    def qr(cls, lambda_: float) -> "Model":
        """Quantal response: attacks in proportion to exp(lambda * expected utility)."""
        return cls(gw.model_create_qr(lambda_))

    @classmethod
    def suqr(cls, weights: Mapping[str, float]) -> "Model":
        """Attacks in proportion to exp(sum of weight * term). A term is "coverage" or a game's column."""
        return cls(gw.model_create_suqr(*unzipped(weights)))

    @classmethod
    def psu(cls, weights: Mapping[str, float], delta: float, gamma: float) -> "Model":
        """As SUQR, but he sees a coverage x as delta x^gamma / (delta x^gamma + (1 - x)^gamma)."""
        return cls(gw.model_create_psu(*unzipped(weights), delta, gamma))

    @classmethod
    def sharp(cls, psu: "Model", history: "History", **options: Unpack[Options]) -> "Model":
        """A PSU attacker who has lived through a history, and is drawn to where he was not caught."""
        lived = history._for(getattr(psu, "_terms", ()), options, in_order=True, model=psu)
        return cls(gw.model_create_sharp(psu, lived, options))

    @classmethod
    def table(cls, points: Table) -> "Model":
        """Attacks in proportion to exp(utility), from a table of `target`, `coverage` and `utility`.

        Straight lines join each target's points. The game must have targets of the same names.
        """
        columns = Columns("points", points)
        targets, names = numbered("target", columns.names("target"))
        handle = gw.model_create_table(targets, columns["coverage"], columns["utility"])
        gw.model_set_names(handle, names)
        return cls(handle)

    @classmethod
    def load(cls, saved: bytes) -> "Model":
        """Reads what this or an earlier release saved, from any language."""
        return cls(gw.model_load(saved))

    def save(self) -> bytes:
        """The same bytes on every platform, which the command line's --model reads from a file."""
        return gw.model_save(self)

    def __reduce__(self) -> tuple[Callable[[bytes], "Model"], tuple[bytes]]:
        return type(self).load, (self.save(),)

    def __repr__(self) -> str:
        return f"<Model {self.attacker}{f' {self.weights}' if self._terms else ''}>"

    @property
    def attacker(self) -> Attacker:
        """Its kind."""
        return gw.model_attacker(self)

    @property
    def weights(self) -> dict[str, float]:
        """Each term's weight: none for some models, and "lambda" alone for quantal response."""
        return dict(zip(self._terms, gw.model_weights(self, len(self._terms)).tolist(), strict=True))

    @property
    def beta(self) -> float | None:
        """MATCH's parameter."""
        return known(gw.model_beta(self))

    @property
    def delta(self) -> float | None:
        """The height of the probability weighting."""
        return known(gw.model_delta(self))

    @property
    def gamma(self) -> float | None:
        """The curvature of the probability weighting."""
        return known(gw.model_gamma(self))

    @property
    def discount(self) -> float | None:
        """How far SHARP's attacker is swayed by his successes and failures."""
        return known(gw.model_discount(self))

    @property
    def targets(self) -> tuple[str, ...] | None:
        """The names of the targets that have a utility of their own, in a table or a polynomial."""
        return optional_names(self, gw.model_targets(self), gw.model_target_name)

    @cached_property
    def _effects(self) -> dict[str, float]:
        count = gw.model_effect_targets(self)
        names = optional_names(self, count, quick_namer(gw.model_effect_name)) or map(str, range(count))
        return dict(zip(names, gw.model_effects(self, count).tolist(), strict=True)) if count else {}

    @property
    def effects(self) -> dict[str, float]:
        """Each target's lasting effect, if it was fitted with any. It is NaN where the history is silent."""
        return dict(self._effects)

    @property
    def effort_scale(self) -> float | None:
        """The one that it was fitted with."""
        return known(gw.model_effort_scale(self))

    @property
    def coverage_range(self) -> tuple[float, float] | None:
        """The least and the most coverage that any target had in its history."""
        least, most = gw.model_least_coverage(self), gw.model_most_coverage(self)
        return None if isnan(least) else (least, most)

    def _warn_of_unseen(self, targets: Iterable[str]) -> None:
        """Solving gives the library's own warning. This is for the calls whose results carry none."""
        if not self._effects or optional_names(self, 1, gw.model_effect_name) is None:
            return
        if unseen := [name for name in targets if isnan(self._effects.get(name, nan))]:
            cause = f"it has not seen {len(unseen)} of the targets, such as '{unseen[0]}'"
            passed_on([UnseenTargetWarning(f"model: {cause}; they get no lasting effect", "model")])

    def attractiveness(self, profile: ArrayLike) -> float:
        """For SHARP, at a value for each term: from -1 where he was always caught, to 1 where never."""
        return gw.model_attractiveness(self, profile)

    def utilities(self, target: Name, coverage: ArrayLike) -> Reals:
        """One target's utility at each coverage. It goes by its name, or by its number if it has none."""
        names = self.targets
        number = positions("target", [name_of(target)], names)[0] if names else int(target)
        return gw.model_utilities(self, number, coverage)
