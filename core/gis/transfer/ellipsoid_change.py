"""Moving points to another ellipsoid, each keeping its distance and azimuth from a central point."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsDistanceArea, QgsPointXY

from ...angles import wrap
from ...arrays import Array, Pair, PointMap, only_where, then
from ...ellipsoid import Ellipsoid
from ...geobox import GeoBox
from ...options import Option
from ...text import format_number, mark, tr
from ...thinning import greatest, grid_cells
from ...transfer.approximations import RANGE, Approximations
from ...transfer.deformation import circle_tangent, deformation
from ..projectors.transforms import Geodesics

DEPARTURE = mark("The maximum error against the exact method is {metres} m ({seconds}″).")
OUT_OF_RANGE = mark(
    "The layer reaches {distance} km from the central point, and this method was made for 600 km. Use the exact one."
)
_CELLS = 40  # to a side of the grid on which an approximation is compared with the exact method
_MOST_UNCHECKED = 100_000  # points that wait to be compared together
_WILD = 0.1  # radians: an approximation that moves a point so far has broken down, as they all do at a pole


class TransferMethod(Option):
    """The METHOD of `transfer`: the exact change of ellipsoid, or one of the approximations in Elznic's paper."""

    EXACT = 0, mark("Exact")
    SERIES = 1, mark("Elznic's series")
    REDUCED = 2, mark("Elznic's reduced formulas")
    JORDAN = 3, mark("Jordan")
    HELMERT = 4, mark("Helmert")

    def formula(self, formulas: Approximations) -> PointMap | None:
        """The function that gives dλ and dφ, or None for the exact method."""
        return {
            TransferMethod.SERIES: formulas.series,
            TransferMethod.REDUCED: formulas.reduced,
            TransferMethod.JORDAN: formulas.jordan,
            TransferMethod.HELMERT: formulas.helmert,
        }.get(self)


class Transfer:
    """A change of ellipsoid about a central point, called with longitudes and latitudes in degrees."""

    def __init__(
        self, old: Ellipsoid, new: Ellipsoid, lon_0: float, lat_0: float, method: int = TransferMethod.EXACT
    ) -> None:
        self._centre, self._method = (lon_0, lat_0), TransferMethod(method)
        self._change = Approximations(old, new, math.radians(lat_0))
        self._formula = self._method.formula(self._change)
        before, after = Geodesics(old, lon_0, lat_0), Geodesics(new, lon_0, lat_0)
        self._to_plane, self._to_old, self._to_new = before.to_plane, before.to_globe, after.to_globe
        self._exact = then(self._to_plane, self._to_new)
        self._reach = self._departure = 0.0
        self._unchecked: list[Array] = []

    def __call__(self, lon: Array, lat: Array) -> Pair:
        if self._formula is None:
            new_lon, new_lat = self._exact(lon, lat)
            return lon + wrap(new_lon - lon), new_lat  # so that a vertex on 180° does not leap to the far side
        with np.errstate(all="ignore"):
            d_lam, d_phi = self._formula(*self._radians(lon, lat))
            new_lon, new_lat = lon + np.degrees(d_lam), lat + np.degrees(d_phi)
            new_lon, new_lat = only_where((np.abs(d_lam) < _WILD) & (np.abs(new_lat) <= 90), new_lon, new_lat)
        self._unchecked.append(np.array([lon, lat, new_lon, new_lat]))
        if sum(part.shape[1] for part in self._unchecked) > _MOST_UNCHECKED:
            self._check()
        return new_lon, new_lat

    def changes(self, lon: Array, lat: Array, new_lon: Array, new_lat: Array) -> Array:
        """Rows of the changes of latitude, longitude and back azimuth, and of Elznic's 2ω and γ, in arc seconds."""
        azimuth = self._azimuth_change(lon, lat, new_lon, new_lat)
        angles = np.where(np.isfinite(new_lon), self._angular_change(lon, lat), np.nan)
        return 3600 * np.array([new_lat - lat, new_lon - lon, azimuth, *angles])

    def findings(self) -> tuple[list[str], list[str]]:
        """The remarks and the warnings about how well an approximation has done on the points so far."""
        if self._formula is None:
            return [], []
        self._check()
        seconds = math.degrees(self._departure / self._change.new.a) * 3600
        remark = tr(DEPARTURE).format(metres=format_number(self._departure, 2), seconds=format_number(seconds, 2))
        return [remark], [tr(OUT_OF_RANGE).format(distance=round(self._reach / 1000))] if self._reach > RANGE else []

    def _azimuth_change(self, lon: Array, lat: Array, new_lon: Array, new_lat: Array) -> Array:
        """The change of the back azimuth in degrees, or NaN for the methods that give none."""
        if self._method is TransferMethod.REDUCED:
            return np.degrees(self._change.reduced_azimuth(*self._radians(lon, lat))) + 0 * new_lon
        if self._method is not TransferMethod.EXACT:
            return np.full(lon.shape, np.nan)
        old = self._back_azimuth(self._change.old, lon, lat)
        change = self._back_azimuth(self._change.new, new_lon, new_lat) - old
        return np.where(self._change.distance(*self._radians(lon, lat)) < 1, 0.0, wrap(change))

    def _angular_change(self, lon: Array, lat: Array) -> Pair:
        """Elznic's 2ω and γ, in degrees, always of the exact method. γ is the new azimuth of the old meridian."""
        x, y = self._to_plane(lon, lat)
        new_lon, new_lat = self._to_new(x, y)
        measured = deformation(
            circle_tangent(self._change.old, self._to_old, x, y, lon, lat),
            circle_tangent(self._change.new, self._to_new, x, y, new_lon, new_lat),
        )
        is_centre = (x == 0) & (y == 0)
        gamma = np.where(np.abs(lat) < 90, 0.0 - measured["converg"], np.nan)  # a pole has no meridian of its own
        return np.where(is_centre, 0.0, measured["omega"]), np.where(is_centre, 0.0, gamma)

    def _radians(self, lon: Array, lat: Array) -> Pair:
        return np.radians(wrap(lon - self._centre[0])), np.radians(lat)

    def _back_azimuth(self, ellipsoid: Ellipsoid, lon: Array, lat: Array) -> Array:
        # PROJ's operations give only the azimuth at the centre, so this one is asked for point by point.
        calculator, centre = QgsDistanceArea(), QgsPointXY(*self._centre)
        calculator.setEllipsoid(ellipsoid.a, ellipsoid.b)
        points = zip(lon.tolist(), lat.tolist())
        return np.degrees([calculator.bearing(QgsPointXY(x, y), centre) if x == x else x for x, y in points])

    def _check(self) -> None:
        """Bring the maximum error and the reach up to date with the points that have been moved since last time."""
        moved, self._unchecked = np.hstack([np.empty((4, 0)), *self._unchecked]), []
        lon, lat, new_lon, new_lat = moved[:, np.isfinite(moved[2])]
        if not lon.size:
            return
        cells = grid_cells(lon, lat, GeoBox(lon.min(), lat.min(), lon.max(), lat.max()), _CELLS)

        def departure(index: Array) -> Array:
            exact_lon, exact_lat = self._exact(lon[index], lat[index])
            across = wrap(new_lon[index] - exact_lon) * np.cos(np.radians(exact_lat))
            return np.radians(np.hypot(across, new_lat[index] - exact_lat)) * self._change.new.a

        self._departure = max(self._departure, greatest(departure, cells))
        self._reach = max(
            self._reach, greatest(lambda at: self._change.distance(*self._radians(lon[at], lat[at])), cells)
        )
