"""A CRS as a pair of functions on arrays, and the two kinds that are computed by our own formulas."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...angles import wrap
from ...arrays import Array, Pair, as_pair, only_where
from ...distortion.map_kind import MapKind, classify
from ...distortion.measures import Distortion, distortion
from ...ellipsoid import Ellipsoid
from ...geobox import GeoBox
from ...projections import Projection
from ...text import tr
from ..compat.qgis_versions import crs_text
from ..crs.own_projections import crs_of
from ..crs.parsing import crs_from
from ..crs.structure import CrsStructure
from .transforms import ArrayTransform


class Projector:
    """Longitudes are degrees from Greenwich on the CRS's own datum, whatever the CRS counts in.

    `forward` and `inverse` work in metres east and north. `place` and `locate` work in the CRS's coordinates.
    """

    crs: QgsCoordinateReferenceSystem
    #: The geographic CRS that is projected.
    base: QgsCoordinateReferenceSystem
    name: str
    ellipsoid: Ellipsoid
    #: Where the CRS is meant to be used, if it says.
    area_of_use: GeoBox | None = None
    #: Where it exists at all, if that is a small part of the globe.
    domain: GeoBox | None = None
    is_geographic = False
    #: What a user should know before a layer in this CRS is read.
    caveat = ""
    #: Whether QGIS itself can transform the CRS.
    is_transformable = True
    #: Where x and y point, with east as 1 and north as i.
    axes: tuple[complex, complex] = (1, 1j)
    #: One unit of its coordinates, in metres.
    unit = 1.0

    def forward(self, lon: Array, lat: Array) -> Pair:
        return self.to_metres(*self.place(lon, lat))

    def place(self, lon: Array, lat: Array) -> Pair:
        raise NotImplementedError

    def locate(self, x: Array, y: Array) -> Pair:
        """NaN for a point that is off the map."""
        raise NotImplementedError

    @cached_property
    def datum(self) -> str:
        """It is equal for two CRSs between which nothing is shifted, whatever their epochs."""
        return crs_text(self.base)

    @cached_property
    def kind(self) -> MapKind:
        return classify(self.measure, self.ellipsoid, self.default_extent(), self.domain)

    @property
    def is_upright(self) -> bool:
        """Whether x runs east and y north."""
        return self.axes == (1, 1j)

    @property
    def is_in_feet(self) -> bool:
        return not self.is_geographic and abs(self.unit - 0.3048) < 1e-4

    def default_extent(self) -> GeoBox | None:
        """The part of the globe to show when nothing else is asked for. None means all of it."""
        return self.area_of_use

    def measure(self, lon: Array, lat: Array, tolerance: float = 0.0) -> Distortion:
        """`tolerance` is a relative error that is allowed beside cuts and singular points, for speed."""
        return distortion(self.forward, self.ellipsoid, lon, lat, tolerance=tolerance)

    def is_hidden(self, lon: Array, lat: Array) -> Array:
        """Which points land on top of others, because the formula folds over far from its centre."""
        return np.zeros(np.shape(lon), bool)

    def to_metres(self, x: Array, y: Array) -> Pair:
        if self.is_upright:
            return (x, y) if self.unit == 1 else (x * self.unit, y * self.unit)
        first, second = (complex(axis) * self.unit for axis in self.axes)
        return x * first.real + y * second.real, x * first.imag + y * second.imag

    def from_metres(self, east: Array, north: Array) -> Pair:
        if self.is_upright and self.unit == 1:
            return east, north
        first, second = (complex(axis) / self.unit for axis in self.axes)
        return east * first.real + north * first.imag, east * second.real + north * second.imag


class FormulaProjector(Projector):
    """One of the plugin's projections. Its CRS is made only when it is asked for, since that is slow."""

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


class GeographicProjector(Projector):
    """A geographic CRS, which QGIS draws as a plate carrée that is true on the equator."""

    is_geographic = True

    def __init__(self, structure: CrsStructure) -> None:
        self.ellipsoid = structure.ellipsoid
        self.prime_meridian = structure.prime_meridian
        self.axes = (1j, 1) if structure.is_planetocentric and _takes_latitude_first(structure) else structure.axes
        self.unit = float(np.radians(structure.unit)) * self.ellipsoid.a
        if self.axes == (1j, 1):
            self.caveat = tr(
                "QGIS reads a planetocentric CRS with the latitude as x, and so does this algorithm. Most files have "
                "the longitude first: then run Swap X and Y coordinates before this."
            )
        #: The tangent of the CRS's latitude over that of the geodetic one.
        self._latitude_ratio = 1 - self.ellipsoid.e2 if structure.is_planetocentric else 1
        self.is_plain = (self.prime_meridian, structure.unit, self.axes, self._latitude_ratio) == (0, 1, (1, 1j), 1)

    def place(self, lon: Array, lat: Array) -> Pair:
        lon, lat = as_pair(lon, lat)
        x, y = only_where(np.abs(lat) <= 90, wrap(lon - self.prime_meridian), lat)
        if self.is_plain:
            return x, y
        return self.from_metres(*(np.radians([x, _tangent_scaled(y, self._latitude_ratio)]) * self.ellipsoid.a))

    def to_degrees(self, x: Array, y: Array) -> Pair:
        """East of the CRS's prime meridian, and north."""
        if self.is_plain:
            return x, y
        lon, lat = np.degrees(self.to_metres(x, y)) / self.ellipsoid.a
        return lon, _tangent_scaled(lat, 1 / self._latitude_ratio)

    def locate(self, x: Array, y: Array) -> Pair:
        lon, lat = self.to_degrees(*as_pair(x, y))
        # Coordinates in metres that claim to be degrees must not be wrapped into a plausible place.
        on_globe = (np.abs(lat) <= 90 + 1e-9) & (np.abs(lon) <= 540)
        return only_where(on_globe, wrap(lon + self.prime_meridian), np.clip(lat, -90, 90))


def _takes_latitude_first(structure: CrsStructure) -> bool:
    """QGIS puts the longitude first for other geographic CRSs, and may one day do so for these."""
    x, y = ArrayTransform(crs_from(structure.geodetic_base), crs_from(structure.base))(np.array(20.0), np.array(0.0))
    return bool(abs(y) > abs(x))


def _tangent_scaled(lat: Array, ratio: float) -> Array:
    """Between geodetic and planetocentric latitude. What is past a pole stays as it is."""
    if ratio == 1:
        return lat
    phi = np.radians(lat)
    return np.where(np.abs(lat) < 90, np.degrees(np.arctan2(ratio * np.sin(phi), np.cos(phi))), lat)
