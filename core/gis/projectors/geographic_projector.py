"""The projector of a geographic CRS, in any unit and from any prime meridian."""

from __future__ import annotations

import numpy as np

from ...angles import wrap
from ...arrays import Array, Pair, as_pair, only_where
from ...text import tr
from ..crs.parsing import crs_from
from ..crs.structure import CrsStructure
from .base_projector import Projector
from .transforms import ArrayTransform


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
        """The longitudes from the CRS's prime meridian and the geodetic latitudes of x and y, in degrees."""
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
    """True if QGIS reads this planetocentric CRS with the latitude as x, as it does with no other geographic one."""
    x, y = ArrayTransform(crs_from(structure.geodetic_base), crs_from(structure.base))(np.array(20.0), np.array(0.0))
    return bool(abs(y) > abs(x))


def _tangent_scaled(lat: Array, ratio: float) -> Array:
    """The latitudes whose tangents are `ratio` times as large, as between geodetic and planetocentric ones.

    A value past a pole stays as it is.
    """
    if ratio == 1:
        return lat
    phi = np.radians(lat)
    return np.where(np.abs(lat) < 90, np.degrees(np.arctan2(ratio * np.sin(phi), np.cos(phi))), lat)
