"""CRSs that compete for a territory: designed ones, and those that exist."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from functools import cache

import numpy as np
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..arrays import PointMap
from ..design.designer import FAMILIES, Design, Designer
from ..design.family import Brief, Family
from ..design.optimise import MINIMAX
from ..design.territory import Assessment
from ..errors import LabError
from ..geobox import GeoBox
from ..progress import Progress
from ..text import tr
from .compat import make_crss_last, quiet_gdal
from .definitions import crs_of
from .projector import Projector, crs_name, projector_of
from .routes import datum_shift
from .transforms import ArrayTransform

_WIDENING = 0.25  # degrees
_HELD = 0.95


@dataclass(frozen=True, eq=False)
class Candidate:
    name: str
    crs: QgsCoordinateReferenceSystem
    #: None for one that failed, and then `note` says why.
    assessment: Assessment | None = None
    note: str = ""
    design: Design | None = None


class Contest:
    """The territory of `brief` is on the datum of `globe`, which is also that of the designs."""

    def __init__(self, brief: Brief, globe: Projector, name: str, context: QgsCoordinateTransformContext) -> None:
        self.brief, self.globe, self.name, self.context = brief, globe, name, context
        self._designer = Designer(brief)
        self._assessed: dict[object, Assessment] = {}

    def design(self, family: type[Family]) -> Candidate:
        """The best of a family, measured on the CRS as it is delivered."""
        design = self._designer.best(family)
        box = GeoBox(*(round(side, 6) for side in astuple(self.brief.territory.box.widened(1e-4, 1e-4))))
        crs = crs_of(design.projection, self.globe.crs, f"{self.name} / {design.projection.label()}", box)
        projector = projector_of(crs)
        lon, lat = self.brief.territory.coarse.lon[:2], self.brief.territory.coarse.lat[:2]
        if np.isnan(ArrayTransform(crs, self.globe.crs)(*projector.place(lon, lat))).any():
            raise LabError(
                tr(
                    "This QGIS cannot transform the design both ways: the optimal family needs PROJ 9.1 or later. "
                    "FAMILY 2 works with any."
                )
            )
        notes = []
        if design.family is not family:
            notes.append(tr("The best here is a special case: {family}.").format(family=tr(design.family.title)))
        if design.margin:
            text = tr(
                "It works over the territory and at least {distance} km around it. Far outside, points have no image."
            )
            notes.append(text.format(distance=f"{math.floor(design.margin / 100) / 10:g}"))
        name = tr("{family} (designed)").format(family=tr(family.title))
        return Candidate(name, crs, self._measure(projector), " ".join(notes), design)

    def existing(self, crs: QgsCoordinateReferenceSystem, identifier: str) -> Candidate:
        if not crs.isValid():
            return Candidate(identifier, crs, note=tr("QGIS does not know this CRS."))
        name = crs.description() or crs_name(crs)
        try:
            return Candidate(name, crs, self._assess(projector_of(crs)))
        except LabError as error:
            return Candidate(name, crs, note=str(error))

    def ranking(self, identifiers: Sequence[str], progress: Progress, *, designs: bool = True) -> list[Candidate]:
        """Best first, and the failures last. With no `identifiers`, the CRSs meant for the territory compete."""
        identifiers = identifiers or self.meant_for_territory()
        crss = {each: QgsCoordinateReferenceSystem(f"EPSG:{each}" if each.isdigit() else each) for each in identifiers}
        families = FAMILIES if designs else ()
        found: list[Candidate] = []
        for identifier in sorted(identifiers, key=lambda each: _has_own_meridian(crss[each])):
            progress(len(found) / (len(identifiers) + len(families)))
            found.append(self.existing(crss[identifier], identifier))
        for family in families:
            progress(len(found) / (len(identifiers) + len(families)))
            try:
                found.append(self.design(family))
            except LabError as error:
                name = tr("{family} (designed)").format(family=tr(family.title))
                found.append(Candidate(name, QgsCoordinateReferenceSystem(), note=str(error)))
        make_crss_last()
        return self.sorted(found)

    def sorted(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        return sorted(candidates, key=self._merit)

    def meant_for_territory(self) -> list[str]:
        inside, box = self.brief.territory.inside, self.brief.territory.box

        @cache
        def holds(area: GeoBox) -> bool:
            wide = area.widened(_WIDENING, _WIDENING)
            return (
                wide.overlaps(box)
                and np.average(wide.contains(inside.lon, inside.lat), weights=inside.weights) >= _HELD
            )

        return [code for code, area in current_projected_crss() if holds(area)]

    def _merit(self, candidate: Candidate) -> tuple[float, bool, bool]:
        found = candidate.assessment
        error = math.inf if found is None else found.max_error if self.brief.criterion == MINIMAX else found.rms_error
        if found is None:
            return error, True, True
        # Twins differ in their axes or their prime meridian alone. The plainest of them leads.
        projector = projector_of(candidate.crs)
        return error, not projector.is_upright, _has_own_meridian(candidate.crs)

    def _assess(self, projector: Projector) -> Assessment:
        """Twins share one assessment. PROJ would shift the territory a little differently for each meridian."""
        datum, some = (
            projector.base.description().split(" (")[0],
            self.brief.territory.coarse.take(slice(None, None, 200)),
        )
        twins = datum, projector.ellipsoid, np.round(projector.forward(some.lon, some.lat), 3).tobytes()
        if twins not in self._assessed:
            self._assessed[twins] = self._measure(projector)
        return self._assessed[twins]

    def _measure(self, projector: Projector) -> Assessment:
        shift: PointMap = datum_shift(self.globe, projector, self.context)
        found = Assessment(
            self.brief.territory,
            lambda lon, lat: projector.measure(*shift(lon, lat)),
            projector.ellipsoid,
            self.brief.height,
        )
        if not found.is_complete:
            raise LabError(tr("Part of the territory is off its map, or at a singular point."))
        return found


def _has_own_meridian(crs: QgsCoordinateReferenceSystem) -> bool:
    return "+pm=" in crs.toProj()


@cache
def current_projected_crss() -> list[tuple[str, GeoBox]]:
    """Each EPSG projected CRS that is not deprecated, with its area of use."""
    with quiet_gdal():
        return [
            (
                f"EPSG:{each.code}",
                GeoBox(
                    each.west_lon_degree,
                    each.south_lat_degree,
                    each.east_lon_degree + 360 * (each.east_lon_degree < each.west_lon_degree),
                    each.north_lat_degree,
                ),
            )
            for each in osr.GetCRSInfoListFromDatabase("EPSG")
            if each.type == osr.OSR_CRS_TYPE_PROJECTED and each.bbox_valid and not each.deprecated
        ]
