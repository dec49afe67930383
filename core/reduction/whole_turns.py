"""Edges that go all round the globe. Their ends share a meridian, so they can only mean the parallel."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair
from ..ellipsoid import Ellipsoid
from .geodesics import GeodesicLines, Waypoints, gauss_legendre

#: Degrees by which a whole turn may fall short, as after rounding to single precision or to whole metres.
TURN_ROUNDING = 2.5e-5
_NODES = 20


@np.errstate(invalid="ignore")
def is_whole_turn(spans: Array) -> Array:
    """True for each edge whose span of longitude, in degrees, goes all round the globe."""
    return np.abs(spans) >= 360 - TURN_ROUNDING


class EdgeLines(GeodesicLines):
    """Geodesics, except for whole turns, which follow their parallel or change latitude evenly between their ends."""

    @np.errstate(invalid="ignore")
    def __init__(
        self, ellipsoid: Ellipsoid, lon1: Array, lat1: Array, lon2: Array, lat2: Array, spans: Array | None = None
    ) -> None:
        """Solves the edges. `spans` has the degrees east that each runs as it is drawn, or NaN if that is unknown."""
        super().__init__(ellipsoid, lon1, lat1, lon2, lat2)
        spans = lon1 * np.nan if spans is None else spans + 0 * (lon1 + lon2)
        # Longitudes are wrapped, and may be on another datum, so they give only the fraction of a turn.
        drawn = spans + wrap(lon2 - lon1 - spans)
        self.is_turn = is_whole_turn(spans) & ~self.is_on_pole
        self.east = np.where(self.is_turn | (self.is_on_pole & np.isfinite(spans)), drawn, self.east)
        self._turns = np.flatnonzero(self.is_turn)
        if self._turns.size:
            nodes, weights = gauss_legendre(_NODES)
            self.length[self._turns] = weights @ np.hypot(*self._velocity(self._turns, nodes[:, None]))

    @cached_property
    def azimuths(self) -> Pair:
        first, last = super().azimuths
        first[self._turns], last[self._turns] = (np.arctan2(*self._velocity(self._turns, share)) for share in (0, 1))
        return first, last

    def at(self, which: Array, share: Array) -> Waypoints:
        points, on_turn = super().at(which, share), np.flatnonzero(self.is_turn[which])
        if on_turn.size:
            which, share = which[on_turn], np.broadcast_to(share, which.shape)[on_turn]
            lat, (east, north) = self._latitude(which, share), self._velocity(which, share)
            phi, speed = np.radians(lat), np.hypot(east, north)
            turning = east**2 / self.ellipsoid.normal_radius(phi) + north**2 / self.ellipsoid.meridian_radius(phi)
            values = self.east[which] * share, lat, share, turning / speed, east / speed, north / speed
            for column, value in zip((*points[:4], *points.heading), values):
                column[on_turn] = value
        return points

    def sectors(self, pole: Array) -> Array:
        areas, turns, (nodes, weights) = super().sectors(pole), self._turns, gauss_legendre(_NODES)
        if turns.size:
            caps = self.ellipsoid.cap_area(np.radians(pole[turns] * self._latitude(turns, nodes[:, None])))
            areas[turns] = np.radians(self.east[turns]) * (weights @ caps)
        return areas

    def _latitude(self, which: Array, share: Array | float) -> Array:
        return self.lat1[which] + share * (self.lat2[which] - self.lat1[which])

    def _velocity(self, which: Array, share: Array | float) -> Pair:
        """The metres east and north that the whole edge would run, at the rate that it has at `share`."""
        phi = np.radians(self._latitude(which, share))
        east = self.ellipsoid.parallel_radius(phi) * np.radians(self.east[which])
        return east, self.ellipsoid.meridian_radius(phi) * np.radians(self.lat2[which] - self.lat1[which])
