"""The base class of projectors: a CRS as a pair of functions on arrays."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...arrays import Array, Pair
from ...distortion.map_kind import MapKind, classify
from ...distortion.measures import Distortion, distortion
from ...ellipsoid import Ellipsoid
from ...geobox import GeoBox
from ..compat.qgis_versions import crs_text


class Projector:
    """A CRS as functions between its ellipsoid and its map, on arrays.

    Longitudes are degrees from Greenwich on the CRS's own datum, whatever the CRS counts in. `forward` works in metres
    east and north. `place` and `locate` work in the CRS's coordinates.
    """

    crs: QgsCoordinateReferenceSystem
    #: The geographic CRS that is projected.
    base: QgsCoordinateReferenceSystem
    name: str
    ellipsoid: Ellipsoid
    #: The area where the CRS is meant to be used, if it says.
    area_of_use: GeoBox | None = None
    #: The area where the projection exists at all, if that is a small part of the globe.
    domain: GeoBox | None = None
    is_geographic = False
    #: A warning for the user before a layer in this CRS is read.
    caveat = ""
    #: Whether QGIS itself can transform the CRS.
    is_transformable = True
    #: The directions of x and y, with east as 1 and north as i.
    axes: tuple[complex, complex] = (1, 1j)
    #: The size of one unit of its coordinates, in metres.
    unit = 1.0

    def forward(self, lon: Array, lat: Array) -> Pair:
        """The metres east and north on the map of longitudes and latitudes."""
        return self.to_metres(*self.place(lon, lat))

    def place(self, lon: Array, lat: Array) -> Pair:
        """The CRS's x and y of longitudes and latitudes, or NaN for a point that cannot be projected."""
        raise NotImplementedError

    def locate(self, x: Array, y: Array) -> Pair:
        """The longitudes and latitudes of the CRS's x and y, or NaN for a point that is off the map."""
        raise NotImplementedError

    def locate_within(self, x: Array, y: Array, metres: float) -> Pair:
        """The same as `locate`, where a round trip may miss by so many `metres`. Exact inverses have no use for it."""
        return self.locate(x, y)

    @cached_property
    def datum(self) -> str:
        """A text that is equal for two CRSs with no datum shift between them, whatever their epochs."""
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

    @property
    def runs_wild(self) -> bool:
        """True if the formula diverges in small spots, beside the places that it refuses."""
        return False

    def default_extent(self) -> GeoBox | None:
        """The part of the globe to show when nothing else is asked for. None means all of it."""
        return self.area_of_use

    def measure(self, lon: Array, lat: Array, tolerance: float = 0.0) -> Distortion:
        """The distortion at the points. `tolerance` is a relative error allowed beside cuts and singular points."""
        return distortion(self.forward, self.ellipsoid, lon, lat, tolerance=tolerance)

    def is_hidden(self, lon: Array, lat: Array) -> Array:
        """A mask of the points that land on top of others, because the formula folds over far from its centre."""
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
