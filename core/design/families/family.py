"""What every family says of itself, and how its best member is chosen among its searches and special cases."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Callable, Union

from ...assessment.purpose import Purpose
from ...catalogue import Catalogue
from ...projections import Projection
from ..search.family_search import FamilySearch, Unsuitable
from ..search.problem import DesignProblem

#: The number of a family that is no option of FAMILY, and is delivered only as a special case of another.
UNLISTED = -1
_WORTH_A_VARIANT = 0.99  # of the cost


@dataclass(frozen=True)
class Design:
    """A designed projection, and its cost by the criterion."""

    projection: Projection
    #: The family that it really belongs to, which may be a special case of the one asked for.
    family: Family
    cost: float
    #: The search's `margin` and `clearance` in metres, which `FamilySearch` explains.
    margin: float | None = None
    clearance: float | None = None


Outcome = Union[Design, Unsuitable]
#: A function that runs a search for a family, and remembers its outcome. The flag asks for a surveyor's round numbers.
RunSearch = Callable[["Family", type[FamilySearch], bool], Outcome]


@dataclass(frozen=True, eq=False)
class Family:
    """An option of FAMILY."""

    #: The released number of the option.
    number: int
    title: str
    #: The search, and then any variants of it. A variant is delivered only if it gains 1%.
    searches: Sequence[type[FamilySearch]]
    #: The purposes that the family competes for, beside any.
    purposes: Collection[Purpose] = ()
    #: The special cases and limits of the family. One is delivered where it is as good, being simpler.
    special_cases: Sequence[Family] = field(default=(), repr=False)
    #: Limits that the family's own search misses on terrain, or when the cost is not smooth.
    hard_limits: Sequence[Family] = field(default=(), repr=False)
    #: True if its numbers are always rounded for keying in.
    is_keyed_in: bool = False
    #: False if it is easy to key in wrongly.
    is_simple: bool = True

    def competes_for(self, purpose: Purpose) -> bool:
        return bool(self.searches) and (purpose is Purpose.ANY or purpose in self.purposes)

    def best(self, problem: DesignProblem, run: RunSearch) -> Outcome:
        """The best member, which may be a special case, or the reason why there is none."""
        is_hard = problem.area.is_on_terrain or not problem.criterion.is_smooth
        families = (*self.special_cases, *(self.hard_limits if is_hard else ()), self)
        return cheapest([family.searched(run) for family in families])

    def searched(self, run: RunSearch, *, is_keyed_in: bool = False) -> Outcome:
        """The outcome of the family's own searches."""
        best, *variants = (run(self, search, is_keyed_in or self.is_keyed_in) for search in self.searches)
        for variant in variants:
            if isinstance(best, Design) and isinstance(variant, Design) and variant.cost < _WORTH_A_VARIANT * best.cost:
                best = variant
        return best


def cheapest(outcomes: Sequence[Outcome]) -> Outcome:
    """The first design of the smallest cost, or else the last reason."""
    designs = (outcome for outcome in outcomes if isinstance(outcome, Design))
    return min(designs, key=lambda design: design.cost, default=outcomes[-1])


def families_for(purpose: Purpose) -> list[Family]:
    return [family for family in FAMILIES if family.competes_for(purpose)]


FAMILIES: Catalogue[Family] = Catalogue()
