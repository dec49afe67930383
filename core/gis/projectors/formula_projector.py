"""The projector of one of the plugin's projections, which computes by its own formulas."""

from __future__ import annotations

from functools import cached_property

from qgis.core import QgsCoordinateReferenceSystem

from ...arrays import Array, Pair
from ...distortion.measures import Distortion, distortion
from ...geobox import GeoBox
from ...projections import Projection
from ..crs.own_projections import crs_of
from .base_projector import Projector


class FormulaProjector(Projector):
    """A projection of the plugin as a projector. Its CRS is made only when it is asked for, since that is slow."""

    def __init__(self, projection: Projection, base: QgsCoordinateReferenceSystem, unit: float = 1.0) -> None:
        self.projection, self.unit = projection, unit
        self.base = base
        self.name = projection.label()
        self.ellipsoid = projection.surface
        self.area_of_use, self.domain = projection.area_of_use(), projection.domain()
        self.is_transformable = projection.definition() is not None
        self.axes = (-1j, -1) if projection.south_west else (1, 1j)

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return crs_of(self.projection, self.base, unit=self.unit)

    def forward(self, lon: Array, lat: Array) -> Pair:
        return self.projection.forward(lon, lat)

    def place(self, lon: Array, lat: Array) -> Pair:
        return self.from_metres(*self.forward(lon, lat))

    def locate(self, x: Array, y: Array) -> Pair:
        return self.projection.inverse(*self.to_metres(x, y))

    def measure(self, lon: Array, lat: Array, tolerance: float = 0.0) -> Distortion:
        return distortion(self.forward, self.ellipsoid, lon, lat, self.projection.detail, tolerance)

    def default_extent(self) -> GeoBox:
        return self.area_of_use or self.projection.default_extent()
