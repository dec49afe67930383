"""Gauss's conformal map of the ellipsoid onto a sphere, and rotation of a sphere to a new pole. Angles are radians."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array, Pair, Values
from ..ellipsoid import Ellipsoid


class GaussSphere:
    """Gauss's conformal sphere, true to scale on the latitude `phi0` and within 10⁻⁷ for some 200 km around it."""

    def __init__(self, ellipsoid: Ellipsoid, phi0: float) -> None:
        self._ellipsoid = ellipsoid
        self.alpha = math.sqrt(1 + float(ellipsoid.eta2(phi0)) * math.cos(phi0) ** 2)
        self.u0 = math.asin(math.sin(phi0) / self.alpha)
        self.radius = float(ellipsoid.mean_radius(phi0))
        #: The value of −ln k, with k the constant of the lecture's slide 38.
        self.offset = math.asinh(math.tan(self.u0)) - self.alpha * float(ellipsoid.isometric_latitude(phi0))

    def forward(self, lam: Array, phi: Array) -> Pair:
        """The longitude v and the latitude u on the sphere."""
        isometric = self.alpha * self._ellipsoid.isometric_latitude(phi) + self.offset
        return self.alpha * lam, np.arctan(np.sinh(isometric))

    def inverse(self, v: Array, u: Array) -> Pair:
        """The longitude and the latitude on the ellipsoid."""
        q = (np.arcsinh(np.tan(u)) - self.offset) / self.alpha
        return v / self.alpha, self._ellipsoid.latitude_of_isometric(q)


def unit_vectors(lam: Array, phi: Array) -> Array:
    """The Cartesian coordinates of points on the unit sphere, as three rows."""
    return np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])


def turn(v: Values, u: Values, pole: float) -> Pair:
    """The oblique (cartographic) longitude and latitude about a pole at latitude `pole` on meridian 0.

    The new longitude 0 runs south from that pole. The same rotation with π − `pole` is the inverse.
    """
    ahead, aside, up = np.cos(u) * np.cos(v), np.cos(u) * np.sin(v), np.sin(u)
    ahead, up = math.sin(pole) * ahead - math.cos(pole) * up, math.cos(pole) * ahead + math.sin(pole) * up
    # atan2 keeps its precision near the poles and its quadrant far from the centre, where asin loses both.
    return np.arctan2(aside, ahead), np.arctan2(up, np.sqrt(ahead**2 + aside**2))
