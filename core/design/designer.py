"""The best projection of each family for one territory."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import LabError
from ..projections import Projection
from ..text import mark, tr
from .families.azimuthal import AzimuthalFamily
from .families.bay_cone import BayConeFamily
from .families.classic import (
    ConformalConeFamily,
    EqualAreaConeFamily,
    EquidistantConeFamily,
    SmahelFamily,
    StereographicFamily,
    TransverseFamily,
)
from .families.family import Family, Unsuitable
from .families.hotine import HotineFamily
from .families.oblique import ObliqueFamily
from .families.optimal import OptimalFamily
from .optimise import SHARE
from .problem import DesignProblem


class StandardFamily(Family):
    """Only a name for the best of STANDARD_FAMILIES, and never made."""

    title = mark("Best standard method, for surveying")


#: In the order of the FAMILY enum.
FAMILIES: tuple[type[Family], ...] = (
    SmahelFamily,
    ConformalConeFamily,
    ObliqueFamily,
    TransverseFamily,
    EqualAreaConeFamily,
    EquidistantConeFamily,
    OptimalFamily,
    HotineFamily,
    StandardFamily,
    AzimuthalFamily,
)
#: Those that a comparison ranks.
DISTINCT_FAMILIES = tuple(each for each in FAMILIES if each is not StandardFamily)
#: The methods that every GNSS controller and CAD program reads, the simplest first.
STANDARD_FAMILIES: tuple[type[Family], ...] = (ConformalConeFamily, TransverseFamily, HotineFamily)
_AS_GOOD = 0.004  # Hotine's must gain more than this over the two methods that are harder to key in wrongly
_WORTH_A_BAY = 0.99  # of the cost, for a cut that runs through the neighbourhood
# The special cases and limits of a family. One of them is delivered where it is as good, being simpler.
_CONTAINED: dict[type[Family], tuple[type[Family], ...]] = {
    ObliqueFamily: (ConformalConeFamily, StereographicFamily),
    OptimalFamily: (ConformalConeFamily, StereographicFamily, TransverseFamily, ObliqueFamily),
}


@dataclass(frozen=True)
class Design:
    projection: Projection
    #: The family that it really belongs to, which may be a special case of the one asked for.
    family: type[Family]
    cost: float
    #: For a projection that ends, how far beyond the territory it still works, in metres.
    margin: float | None = None
    #: For a cone whose apex is in a bay, how far that and the cut keep from the territory, in metres.
    clearance: float | None = None


class Designer:
    def __init__(self, problem: DesignProblem) -> None:
        self.problem = problem
        self._fitted: dict[tuple[type[Family], bool], Design | Unsuitable] = {}

    def best(self, family: type[Family]) -> Design:
        found = self._best(family)
        if isinstance(found, Design):
            return found
        text = tr("The family “{family}” cannot suit this territory: {reason}.").format(
            family=tr(family.title), reason=found
        )
        others = {each: design.cost for each in DISTINCT_FAMILIES if isinstance(design := self._best(each), Design)}
        if not others:
            raise LabError(
                f"{text} " + tr("No family can. Choose a smaller territory, or a projection for world maps.")
            )
        other = min(others, key=others.__getitem__)
        advice = tr("FAMILY {number}, “{family}”, can.").format(number=FAMILIES.index(other), family=tr(other.title))
        raise LabError(f"{text} {advice}")

    def _best(self, family: type[Family]) -> Design | Unsuitable:
        kinds = STANDARD_FAMILIES if family is StandardFamily else (*_CONTAINED.get(family, ()), family)
        if family in _CONTAINED and (self.problem.is_on_terrain or self.problem.criterion == SHARE):
            kinds = (*kinds[:-1], HotineFamily, family)  # there a flat cone gains on the others, and is hard to search
        found = [
            self._oblique()
            if each is ObliqueFamily
            else self._fit(each, family is StandardFamily or each is HotineFamily)
            for each in kinds
        ]
        designs = [each for each in found if isinstance(each, Design)]
        best = min(designs, key=lambda design: design.cost, default=found[-1])
        if family is StandardFamily and isinstance(best, Design):
            near = best.cost + _AS_GOOD * (1 - best.cost if self.problem.criterion == SHARE else best.cost)
            simpler = (each for each in designs if each.family is not HotineFamily and each.cost <= near)
            return min(simpler, key=lambda design: design.cost, default=best)
        return best

    def _oblique(self) -> Design | Unsuitable:
        outside, in_bay = (self._fit(each, False) for each in (ObliqueFamily, BayConeFamily))
        if isinstance(outside, Design) and isinstance(in_bay, Design) and in_bay.cost < _WORTH_A_BAY * outside.cost:
            return replace(in_bay, family=ObliqueFamily)
        return outside

    def _fit(self, kind: type[Family], is_for_surveying: bool) -> Design | Unsuitable:
        key = kind, is_for_surveying or self.problem.has_round_minutes
        if key not in self._fitted:
            try:
                family = kind(replace(self.problem, is_for_surveying=key[1]))
                projection, cost = family.design()
                self._fitted[key] = Design(projection, kind, cost, family.margin, family.clearance)
            except Unsuitable as reason:
                self._fitted[key] = reason.with_traceback(None)  # whose frames would keep the DEM open
        return self._fitted[key]
