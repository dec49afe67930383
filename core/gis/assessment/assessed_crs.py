"""A CRS with its figures over a territory, and what kind of map it is there."""

from __future__ import annotations

from dataclasses import dataclass

from ...assessment.assessment import Assessment
from ...distortion.map_kind import MapKind
from ..crs.names import name_in_wkt
from ..projectors.base_projector import Projector


@dataclass(frozen=True, eq=False)
class NamedCrs:
    """A CRS as a table shows it. The code and the WKT are empty if it has none."""

    name: str
    code: str
    wkt: str

    @property
    def plain_name(self) -> str:
        """The name for a sentence. Esri's names have underscores for spaces."""
        return self.name.replace("_", " ") if self.code.startswith("ESRI:") else self.name

    @property
    def title(self) -> str:
        return f"{self.plain_name} ({self.code})" if self.code else self.plain_name

    @property
    def crs_name(self) -> str:
        """The name in the WKT."""
        return name_in_wkt(self.wkt) if self.wkt else ""


@dataclass(frozen=True, eq=False)
class AssessedCrs(NamedCrs):
    """A CRS that was measured over a territory."""

    projector: Projector
    assessment: Assessment

    @property
    def kind(self) -> MapKind:
        """The kind of its projection, as far as that holds over the territory."""
        return self.projector.kind.where_angles_change_by(self.assessment.max_omega)

    @property
    def is_conformal(self) -> bool:
        return self.kind.is_conformal

    @property
    def is_equal_area(self) -> bool:
        return self.kind.is_equal_area

    @property
    def has_limited_domain(self) -> bool:
        """True if its map ends not far outside the territory."""
        return bool(self.projector.domain)
