"""The measuring of any CRS over one territory."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...arrays import Array, Values
from ...assessment.assessment import Assessment
from ...assessment.design_area import USUAL_TOLERANCE, DesignArea
from ...errors import LabError
from ...geobox import GeoBox
from ...territory.points import Points
from ...territory.sampling import LightSample
from ...territory.territory import Territory
from ...territory.towns import Towns
from ...text import mark, tr
from ..crs.proj_string import ProjString
from ..crs.registry import registered_as
from ..datum_shifts.routes import datum_shift
from ..ground.datums import height_datum
from ..ground.ground import Ground, HeightConversion
from ..projector import projector_named
from ..projectors.base_projector import Projector
from ..territory.countries import HomeCountries
from ..territory.territory_terrain import on_ground

OFF_THE_MAP = mark("Part of the territory is off its map, or at a singular point.")
GEOID_ENDS = mark("{name} does not cover all of the territory.")
#: The degrees by which an area of use is widened.
WIDENING = 0.25


@dataclass(frozen=True, eq=False)
class Assessor:
    """A design area on the datum of the geographic CRS `globe`, over which it measures CRSs of any datum."""

    name: str
    area: DesignArea
    globe: Projector
    context: QgsCoordinateTransformContext
    #: The source of the area's heights, which are converted to the ellipsoid of each CRS.
    ground: Ground | None = None
    #: A warning about the heights, such as that a DEM has voids.
    height_warning: str = ""

    @classmethod
    def over(
        cls,
        name: str,
        territory: Territory,
        globe: Projector,
        context: QgsCoordinateTransformContext,
        ground: Ground | None = None,
        tolerance: float = USUAL_TOLERANCE,
        heights_name: str = "",
    ) -> Assessor:
        """An assessor for a territory, on any `ground`. Messages call a nameless ground `heights_name`."""
        area, warning = DesignArea(territory, globe.ellipsoid, tolerance=tolerance), ""
        if ground:
            area, warning = on_ground(area, ground, ground.name or heights_name)
        return cls(name, area, globe, context, ground, warning)

    def with_towns(self, towns: Towns | None) -> Assessor:
        return replace(self, area=replace(self.area, towns=towns))

    def with_height_doubts(self, doubts: Iterable[str]) -> Assessor:
        return replace(self, height_warning=" ".join([self.height_warning, *doubts]).strip())

    @property
    def territory(self) -> Territory:
        return self.area.territory

    @property
    def warning(self) -> str:
        """The doubts about how the territory and its heights were read."""
        return f"{self.territory.warning} {self.height_warning}".strip()

    @cached_property
    def countries(self) -> HomeCountries:
        return HomeCountries(self.territory)

    def assess(self, projector: Projector, *, must_cover: bool = False) -> Assessment:
        """The figures of a CRS. It raises `LabError` if part of the territory is off the map.

        Over a continent or the world, a pole or a cut is forgiven, unless the CRS `must_cover` every point.
        """
        area, is_continental = self.area, self.territory.is_continental
        sample = self._light_sample if is_continental and is_for_world(projector) else None
        shift = datum_shift(self.globe, _from_greenwich(projector), self.context)
        geoid = self.ground.conversion.geoid if self.ground else None
        own = HeightConversion(height_datum(self.globe), projector, self.context, geoid) if self.ground else None

        def heights(points: Points, lon: Array, lat: Array) -> Values:
            rise = own.rise(lon, lat) if own else 0.0
            if geoid and (np.isnan(rise) & np.isfinite(lon)).any():
                raise LabError(tr(GEOID_ENDS).format(name=geoid.name))
            return area.height_of(points) + rise

        has_heights = self.ground or area.height
        assessment = Assessment(
            area, shift, projector.measure, projector.ellipsoid, heights if has_heights else None, sample
        )
        assessment.release()
        if not (assessment.is_complete or (is_continental and not must_cover and assessment.holds_inside)):
            raise LabError(tr(OFF_THE_MAP))
        return assessment

    def share_within(self, area_of_use: GeoBox) -> float:
        """The share of the territory's weight that an area of use holds."""
        inside, wide = self.territory.inside, area_of_use.widened(WIDENING, WIDENING)
        return float(np.average(wide.contains(inside.lon, inside.lat), weights=inside.weights))

    @cached_property
    def _light_sample(self) -> LightSample:
        return LightSample(self.territory)


def is_for_world(projector: Projector) -> bool:
    """True for a world projection, as its area of use shows."""
    area = projector.area_of_use
    return bool(area and area.spans_world)


def _from_greenwich(projector: Projector) -> Projector:
    """The same datum with its longitudes from Greenwich, where the EPSG names one so, as S-JTSK for S-JTSK (Ferro).

    PROJ would shift the territory a little differently for each meridian, which would reorder equivalent CRSs.
    """
    name, _, meridian = projector.base.description().rpartition(" (")
    named = registered_as(name) if meridian and ProjString.of(projector.base).has_own_prime_meridian else None
    plain = projector_named(named.code) if named and not named.is_projected else projector
    return plain if plain.ellipsoid == projector.ellipsoid else projector
