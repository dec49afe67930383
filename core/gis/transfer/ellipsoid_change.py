"""Moving points to another ellipsoid, each keeping its distance and azimuth from a central point."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsDistanceArea, QgsPointXY

from ...angles import wrap
from ...arrays import Array, Pair, only_where, then
from ...ellipsoid import Ellipsoid
from ...geobox import GeoBox
from ...text import mark
from ...thinning import greatest, grid_cells
from ...transfer.approximations import Change
from ...transfer.deformation import circle_tangent, deformation
from ..projectors.transforms import Geodesics

#: In the order of the METHOD enum.
METHODS = (mark("Exact"), mark("Elznic's series"), mark("Elznic's reduced formulas"), mark("Jordan"), mark("Helmert"))
EXACT, _REDUCED = 0, 2
_CELLS = 40  # to a side of the grid on which an approximation is compared with the exact method
_MOST_UNCHECKED = 100_000  # points that wait to be compared together
_WILD = 0.1  # radians: an approximation that moves a point so far has broken down, as they all do at a pole


class Transfer:
    def __init__(self, old: Ellipsoid, new: Ellipsoid, lon_0: float, lat_0: float, method: int = EXACT) -> None:
        self._centre, self._method = (lon_0, lat_0), method
        self._change = Change(old, new, math.radians(lat_0))
        before, after = Geodesics(old, lon_0, lat_0), Geodesics(new, lon_0, lat_0)
        self._to_plane, self._to_old, self._to_new = before.to_plane, before.to_globe, after.to_globe
        self._exact = then(self._to_plane, self._to_new)
        self._reach = self._departure = 0.0
        self._unchecked: list[Array] = []

    def __call__(self, lon: Array, lat: Array) -> Pair:
        if self._method == EXACT:
            new_lon, new_lat = self._exact(lon, lat)
            return lon + wrap(new_lon - lon), new_lat  # so that a vertex on 180° does not leap to the far side
        formula = (self._change.series, self._change.reduced, self._change.jordan, self._change.helmert)
        with np.errstate(all="ignore"):
            d_lam, d_phi = formula[self._method - 1](*self._radians(lon, lat))
            new_lon, new_lat = lon + np.degrees(d_lam), lat + np.degrees(d_phi)
            new_lon, new_lat = only_where((np.abs(d_lam) < _WILD) & (np.abs(new_lat) <= 90), new_lon, new_lat)
        self._unchecked.append(np.array([lon, lat, new_lon, new_lat]))
        if sum(part.shape[1] for part in self._unchecked) > _MOST_UNCHECKED:
            self.check()
        return new_lon, new_lat

    def azimuth_change(self, lon: Array, lat: Array, new_lon: Array, new_lat: Array) -> Array:
        """Of the back azimuth, in degrees. NaN for the methods that give none."""
        if self._method == _REDUCED:
            return np.degrees(self._change.reduced_azimuth(*self._radians(lon, lat))) + 0 * new_lon
        if self._method != EXACT:
            return np.full(lon.shape, np.nan)
        turn = self._back_azimuth(self._change.new, new_lon, new_lat) - self._back_azimuth(self._change.old, lon, lat)
        return np.where(self._change.distance(*self._radians(lon, lat)) < 1, 0.0, wrap(turn))

    def angular_change(self, lon: Array, lat: Array) -> Pair:
        """Elznic's 2ω and γ, in degrees, always of the exact method. γ is the new azimuth of the old meridian."""
        x, y = self._to_plane(lon, lat)
        new_lon, new_lat = self._to_new(x, y)
        measured = deformation(
            circle_tangent(self._change.old, self._to_old, x, y, lon, lat),
            circle_tangent(self._change.new, self._to_new, x, y, new_lon, new_lat),
        )
        is_centre = (x == 0) & (y == 0)
        turn = np.where(np.abs(lat) < 90, 0.0 - measured["converg"], np.nan)  # a pole has no meridian of its own
        return np.where(is_centre, 0.0, measured["omega"]), np.where(is_centre, 0.0, turn)

    def _radians(self, lon: Array, lat: Array) -> Pair:
        return np.radians(wrap(lon - self._centre[0])), np.radians(lat)

    def _back_azimuth(self, ellipsoid: Ellipsoid, lon: Array, lat: Array) -> Array:
        # PROJ's operations give only the azimuth at the centre, so this one is asked for point by point.
        calculator, centre = QgsDistanceArea(), QgsPointXY(*self._centre)
        calculator.setEllipsoid(ellipsoid.a, ellipsoid.b)
        points = zip(lon.tolist(), lat.tolist())
        return np.degrees([calculator.bearing(QgsPointXY(x, y), centre) if x == x else x for x, y in points])

    def check(self) -> tuple[float, float]:
        """Of an approximation so far: how far from the centre it has been used, and its greatest error, in metres."""
        moved, self._unchecked = np.hstack([np.empty((4, 0)), *self._unchecked]), []
        lon, lat, new_lon, new_lat = moved[:, np.isfinite(moved[2])]
        if not lon.size:
            return self._reach, self._departure
        cells = grid_cells(lon, lat, GeoBox(lon.min(), lat.min(), lon.max(), lat.max()), _CELLS)

        def departure(index: Array) -> Array:
            exact_lon, exact_lat = self._exact(lon[index], lat[index])
            across = wrap(new_lon[index] - exact_lon) * np.cos(np.radians(exact_lat))
            return np.radians(np.hypot(across, new_lat[index] - exact_lat)) * self._change.new.a

        self._departure = max(self._departure, greatest(departure, cells))
        self._reach = max(
            self._reach, greatest(lambda at: self._change.distance(*self._radians(lon[at], lat[at])), cells)
        )
        return self._reach, self._departure
