"""A candidate CRS for a territory, and what kind of map it is."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...design.assessment import Assessment
from ...design.designer import Design
from ...design.territory import offset
from ..crs.projectors import Projector

_CONFORMAL = 0.01  # degrees of ω, which leaves out a sphere's formula on an ellipsoid
_EQUAL_AREA = 1.015  # the greatest area scale over the least, which admits a sphere's formula
_AFAR = np.outer([0.1, 0.3, 0.6], np.exp(2j * np.pi * (np.arange(8) + 0.3) / 8)).ravel()  # radians
_NEAR_POLE = 89.0  # past which the iterations of some world projections give no digits to differentiate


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
    def is_conformal(self) -> bool:
        return bool(self.assessment and self.assessment.extremes("omega")[1] < _CONFORMAL)

    @cached_property
    def is_equal_area(self) -> bool:
        """It is judged far round the territory too, since within a small one every CRS keeps areas well enough."""
        found = self.assessment
        if found is None or self.projector is None:
            return False
        inside = np.flatnonzero((found.weights > 0) & (np.abs(found.places[1]) < _NEAR_POLE))
        lon, lat = found.places[:, found.weights.argmax()]
        lon, lat = offset(lon, lat, _AFAR)
        measured = found.measured.take(inside) + self.projector.measure(lon, np.clip(lat, -_NEAR_POLE, _NEAR_POLE))
        areas, omega = measured["scale_area"], np.fmax.reduce(measured["omega"])
        return bool(
            np.fmax.reduce(areas) < _EQUAL_AREA * np.fmin.reduce(areas) and omega >= _CONFORMAL and not self.ends
        )

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.make_crs()
