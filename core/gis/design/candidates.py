"""A candidate CRS for a territory, and what kind of map it is."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem

from ...assessment.assessment import Assessment
from ...design.designer import Design
from ...design.search.family_search import Family
from ...distortion.map_kind import MapKind, constant_area_scale
from ...text import mark, tr
from ..projectors.kinds import Projector

_APPROXIMATIONS = {
    MapKind.NEARLY_CONFORMAL: mark("It is only approximately conformal."),
    MapKind.NEARLY_EQUAL_AREA: mark("It is only approximately equal-area, being a sphere's formula on an ellipsoid."),
}
_UNSCALED = 5e-5  # what four decimals of an area scale do not show


@dataclass(frozen=True, eq=False)
class Candidate:
    name: str
    #: None for one that failed, and then `note` says why.
    assessment: Assessment | None = None
    note: str = ""
    wkt: str = ""
    code: str = ""
    #: Making a design's CRS takes longer than finding the design, so it waits until it is wanted.
    make_crs: Callable[[], QgsCoordinateReferenceSystem] = QgsCoordinateReferenceSystem
    projector: Projector | None = None
    design: Design | None = None
    #: Whether most of the territory is outside its area of use.
    is_for_elsewhere: bool = False
    #: Whether its axes are turned, and whether it has a prime meridian of its own. Of twins, the plainest leads.
    oddities: tuple[bool, bool] = (False, False)
    #: About using it outside the territory.
    warning: str = ""
    #: Whether it is a world projection about a meridian of our choice.
    is_recentred: bool = False
    #: Whether its cut runs through the territory, which another cut would leave whole.
    is_split: bool = False
    #: The others that are the same projection, if it leads them.
    same_as: tuple[Candidate, ...] = ()
    #: The name of a design as the user spells it, if its CRS cannot hold that.
    written_name: str = ""
    #: Says which other country it is meant for, though its area of use holds the territory.
    foreign_note: str = ""

    @property
    def plain_name(self) -> str:
        """A design goes by the method that is delivered. Esri's names have underscores for spaces."""
        if self.design:
            return designed_name(self.design.family)
        return self.name.replace("_", " ") if self.code.startswith("ESRI:") else self.name

    @property
    def title(self) -> str:
        return f"{self.plain_name} ({self.code})" if self.code else self.plain_name

    @property
    def twin_names(self) -> str:
        names = dict.fromkeys(each.code or each.name for each in self.same_as)
        return ", ".join(each for each in names if each != self.code)

    @property
    def exists(self) -> bool:
        """Whether it was there before, and was not made for this territory."""
        return not self.design and not self.is_recentred

    @property
    def crs_name(self) -> str:
        return self.wkt.split('"')[1] if self.wkt else ""

    @property
    def ends(self) -> bool:
        """Whether its map ends not far outside the territory."""
        return bool(self.projector and self.projector.domain)

    @property
    def kind(self) -> MapKind:
        """The kind of its projection, as far as that holds over the territory."""
        if self.assessment is None or self.projector is None:
            return MapKind.OTHER
        return self.projector.kind.where_angles_change_by(self.assessment.extremes("omega")[1])

    @property
    def is_conformal(self) -> bool:
        return self.kind.is_conformal

    @property
    def is_equal_area(self) -> bool:
        return self.kind.is_equal_area

    @cached_property
    def area_factor(self) -> float | None:
        """The constant area scale of an equal-area map, unless it is 1, or a design's that suits the ground."""
        if self.projector is None or self.design or self.kind not in (MapKind.EQUAL_AREA, MapKind.PROPORTIONAL_AREA):
            return None
        factor = constant_area_scale(self.projector.measure, self.projector.ellipsoid)
        return factor if abs(factor - 1) > _UNSCALED else None

    @property
    def approximation(self) -> str:
        """A sentence if it is conformal or equal-area only approximately or but for a factor, and otherwise empty."""
        if self.area_factor:
            text = tr("It keeps areas in proportion, but shows them all at about {factor} times their true size.")
            return text.format(factor=f"{self.area_factor:.{2 if self.kind is MapKind.PROPORTIONAL_AREA else 4}f}")
        return tr(_APPROXIMATIONS[self.kind]) if self.kind in _APPROXIMATIONS else ""

    @property
    def notes(self) -> list[str]:
        return list(filter(None, (self.note, self.foreign_note, self.approximation)))

    @property
    def full_note(self) -> str:
        return " ".join(self.notes)

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.make_crs()


def designed_name(family: type[Family]) -> str:
    return tr("{family} (designed)").format(family=tr(family.title))
