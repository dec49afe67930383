"""A central projection of the ellipsoid onto a tangent plane, from a point on the inward normal."""

from __future__ import annotations

import math
from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Pair, Values, only_where
from .projection import Projection


@dataclass(frozen=True)
class Perspective(Projection):
    """The perspective construction that Šmahel (1957) and Nádeník (1962) share."""

    lat_0: float = 0.0
    lon_0: float = 0.0
    scale: float = 1.0

    @abstractmethod
    def _eye_depth(self, east: Array, north: Array) -> Values:
        """The depth v of the centre of projection in metres, for points in this direction from the origin."""

    def _tangent_point(self) -> tuple[float, float, float, float]:
        """The values sin φ0 and cos φ0, and the centre's distances from the axis and from the equator's plane."""
        phi0 = math.radians(self.lat_0)
        n0 = float(self.ellipsoid.normal_radius(phi0))
        sin0, cos0 = math.sin(phi0), math.cos(phi0)
        return sin0, cos0, n0 * cos0, (1 - self.ellipsoid.e2) * n0 * sin0

    def _forward(self, lam: Array, phi: Array) -> Pair:
        sin0, cos0, r0, z0 = self._tangent_point()
        e2, sin, cos = self.ellipsoid.e2, np.sin(phi), np.cos(phi)
        n = self.ellipsoid.a / np.sqrt(1 - e2 * sin**2)
        ahead, aside = cos * np.cos(lam), cos * np.sin(lam)
        dx, dz = n * ahead - r0, (1 - e2) * n * sin - z0
        east, north, depth = n * aside, dz * cos0 - dx * sin0, -(dx * cos0 + dz * sin0)
        v = self._eye_depth(east, north)
        # Where the eye is outside the ellipsoid, the cap that faces it would land on top of other points.
        facing_away = (dx + v * cos0) * ahead + east * aside + (dz + v * sin0) * sin > 0
        stretch = self.scale * v / (v - depth)
        return only_where(facing_away & (depth < v), stretch * east, stretch * north)

    def _inverse(self, x: Array, y: Array) -> Pair:
        sin0, cos0, r0, z0 = self._tangent_point()
        east, north = x / self.scale, y / self.scale
        v = self._eye_depth(east, north)
        # The ray runs from the plane (t = 0) to the eye (t = 1), along (dx, −east, dz).
        dx, dz = north * sin0 - v * cos0, -north * cos0 - v * sin0
        px, pz = r0 - north * sin0, z0 + north * cos0
        flat = 1 / (1 - self.ellipsoid.e2)
        square = dx**2 + east**2 + flat * dz**2
        half_linear = px * dx - east**2 + flat * pz * dz
        # The plane is tangent, so the constant term has this form with no cancellation.
        constant = east**2 + north**2 * (sin0**2 + flat * cos0**2)
        t = constant / (np.sqrt(half_linear**2 - square * constant) - half_linear)
        ahead, aside = px + t * dx, east * (1 - t)
        return np.arctan2(aside, ahead), np.arctan2(flat * (pz + t * dz), np.hypot(ahead, aside))
