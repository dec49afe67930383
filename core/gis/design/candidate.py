"""A CRS that competes for a territory, and one that could not."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from qgis.core import QgsCoordinateReferenceSystem

from ...assessment.purpose import Purpose
from ...distortion.map_kind import MapKind, constant_area_scale
from ...text import mark, tr
from ..assessment.assessed_crs import AssessedCrs, NamedCrs
from ..crs.description import is_pipeline
from ..crs.proj_string import ProjString

APPROXIMATIONS = {
    MapKind.NEARLY_CONFORMAL: mark("It is only approximately conformal."),
    MapKind.NEARLY_EQUAL_AREA: mark("It is only approximately equal-area, being a sphere's formula on an ellipsoid."),
}
SCALED_AREAS = mark("It keeps areas in proportion, but shows them all at about {factor} times their true size.")
_UNSCALED = 5e-5  # what four decimals of an area scale do not show


@dataclass(frozen=True, eq=False)
class Failure(NamedCrs):
    """A CRS or a family that cannot serve the territory."""

    reason: str


@dataclass(frozen=True, eq=False)
class Candidate(AssessedCrs):
    """A CRS in a ranking. Its kinds are `ExistingCrs`, `DesignedCrs` and `RecentredCrs`, which set these defaults."""

    note: str

    #: True if it was there before, and was not made for this territory.
    exists = False
    #: True if most of the territory is outside its area of use.
    is_for_elsewhere = False
    #: True if its cut runs through the territory, which another cut would leave whole.
    is_split = False
    #: A sentence on the other country that it is meant for, though its area of use holds the territory.
    foreign_note = ""
    #: A warning about using it outside the territory.
    warning = ""

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.projector.crs

    @cached_property
    def proj(self) -> ProjString:
        return ProjString.of(self.crs)

    @property
    def tie_breakers(self) -> tuple[bool, bool]:
        """The marks against it among equal CRSs: rotated axes, and a prime meridian of its own."""
        return False, False

    def serves(self, purpose: Purpose) -> bool:
        """True if the CRS is of the kind that the purpose asks for."""
        is_standard = self.projector.is_transformable and not is_pipeline(self.wkt)
        return purpose.is_served_by(lambda: self.kind, is_standard=is_standard)

    @cached_property
    def area_factor(self) -> float | None:
        """The constant area scale of an equal-area map, unless it is 1."""
        if self.kind not in (MapKind.EQUAL_AREA, MapKind.PROPORTIONAL_AREA):
            return None
        factor = constant_area_scale(self.projector.measure, self.projector.ellipsoid)
        return factor if abs(factor - 1) > _UNSCALED else None

    @property
    def approximation(self) -> str:
        """A sentence if it is conformal or equal-area only approximately or but for a factor, and otherwise empty."""
        if self.area_factor:
            decimals = 2 if self.kind is MapKind.PROPORTIONAL_AREA else 4
            return tr(SCALED_AREAS).format(factor=f"{self.area_factor:.{decimals}f}")
        return tr(APPROXIMATIONS[self.kind]) if self.kind in APPROXIMATIONS else ""

    @property
    def notes(self) -> list[str]:
        return list(filter(None, (self.note, self.foreign_note, self.approximation)))

    @property
    def full_note(self) -> str:
        return " ".join(self.notes)
