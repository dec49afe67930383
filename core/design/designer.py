"""The best projection of each family for one territory."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import LabError
from ..projections import Projection
from ..text import tr
from .families.classic import (
    ConformalConeFamily,
    EqualAreaConeFamily,
    EquidistantConeFamily,
    SmahelFamily,
    StereographicFamily,
    TransverseFamily,
)
from .families.family import Family, Unsuitable
from .families.oblique import ObliqueFamily
from .families.optimal import OptimalFamily
from .problem import DesignProblem

#: In the order of the FAMILY enum.
FAMILIES: tuple[type[Family], ...] = (
    SmahelFamily,
    ConformalConeFamily,
    ObliqueFamily,
    TransverseFamily,
    EqualAreaConeFamily,
    EquidistantConeFamily,
    OptimalFamily,
)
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


class Designer:
    def __init__(self, problem: DesignProblem) -> None:
        self.problem = problem
        self._fitted: dict[type[Family], Design | Unsuitable] = {}

    def best(self, family: type[Family]) -> Design:
        found = self._best(family)
        if isinstance(found, Design):
            return found
        text = tr("The family “{family}” cannot suit this territory: {reason}.").format(
            family=tr(family.title), reason=found
        )
        others = {each: design.cost for each in FAMILIES if isinstance(design := self._best(each), Design)}
        if not others:
            raise LabError(
                f"{text} " + tr("No family can. Choose a smaller territory, or a projection for world maps.")
            )
        other = min(others, key=others.__getitem__)
        advice = tr("FAMILY {number}, “{family}”, can.").format(number=FAMILIES.index(other), family=tr(other.title))
        raise LabError(f"{text} {advice}")

    def _best(self, family: type[Family]) -> Design | Unsuitable:
        own = self._fit(family)
        designs = [each for each in (*map(self._fit, _CONTAINED.get(family, ())), own) if isinstance(each, Design)]
        return min(designs, key=lambda design: design.cost, default=own)

    def _fit(self, kind: type[Family]) -> Design | Unsuitable:
        if kind not in self._fitted:
            try:
                family = kind(self.problem)
                projection, cost = family.design()
                self._fitted[kind] = Design(projection, kind, cost, family.margin)
            except Unsuitable as reason:
                self._fitted[kind] = reason
        return self._fitted[kind]
