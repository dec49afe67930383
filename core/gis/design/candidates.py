"""A candidate CRS for a territory, and what kind of map it is."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem

from ...design.assessment import Assessment
from ...design.designer import Design
from ...distortion.map_kind import MapKind
from ...text import mark, tr
from ..crs.projectors import Projector

_APPROXIMATIONS = {
    MapKind.NEARLY_CONFORMAL: mark("It is only approximately conformal."),
    MapKind.NEARLY_EQUAL_AREA: mark("It is only approximately equal-area, being a sphere's formula on an ellipsoid."),
}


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

    @property
    def plain_name(self) -> str:
        """Esri's names have underscores for spaces."""
        return self.name.replace("_", " ") if self.code.startswith("ESRI:") else self.name

    @property
    def title(self) -> str:
        return f"{self.plain_name} ({self.code})" if self.code else self.name

    @property
    def twin_names(self) -> str:
        return ", ".join(each.code or each.name for each in self.same_as)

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

    @property
    def approximation(self) -> str:
        """A sentence if it is conformal or equal-area only approximately, and otherwise empty."""
        return tr(_APPROXIMATIONS[self.kind]) if self.kind in _APPROXIMATIONS else ""

    @property
    def full_note(self) -> str:
        return f"{self.note} {self.approximation}".strip()

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.make_crs()
