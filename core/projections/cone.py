"""The formulas of the three normal conics, each with two standard parallels that may coincide. Angles are radians."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

import numpy as np

from ..arrays import Array, Values
from ..ellipsoid import Ellipsoid
from ..options import Option
from ..solvers import bisect
from ..text import mark


class ConeKind(Option):
    """The property that a conic projection preserves."""

    EQUIDISTANT = 0, mark("Equidistant")
    CONFORMAL = 1, mark("Conformal")
    EQUAL_AREA = 2, mark("Equal-area")


class Cone(ABC):
    """A cone with its apex in the north, so that n > 0. A southern one is its mirror image."""

    proj: str
    name: str
    #: The scale along the meridian is the scale along the parallel to this power.
    meridian_power: int

    def __init__(self, ellipsoid: Ellipsoid, phi1: float, phi2: float) -> None:
        self.ellipsoid = ellipsoid
        self.phi1, self.phi2 = sorted((phi1, phi2))
        self.r1 = float(ellipsoid.parallel_radius(self.phi1))
        r2 = float(ellipsoid.parallel_radius(self.phi2))
        self.n = math.sin(phi1) if phi1 == phi2 else float(self._secant_constant(r2))

    @abstractmethod
    def _secant_constant(self, r2: float) -> Values:
        """The cone constant n for two distinct standard parallels, the second of which has the radius `r2`."""

    @abstractmethod
    def rho(self, phi: Values) -> Array:
        """The radius of a parallel on the map, in metres."""

    @abstractmethod
    def latitude(self, rho: Values) -> Array:
        """The latitude of the parallel whose radius on the map is `rho`."""

    def parallel_scale(self, phi: Values) -> Array:
        """The scale k along the parallel."""
        return self.n * self.rho(phi) / self.ellipsoid.parallel_radius(phi)

    def minimum_scale_latitude(self) -> float:
        """The latitude of the minimum scale k, by bisection on dk/dφ = 0, which is k sin φ = n h."""

        def slope(phi: float) -> float:
            k = float(self.parallel_scale(phi))
            return k * math.sin(phi) - self.n * k**self.meridian_power

        return bisect(slope, self.phi1, self.phi2)

    def balanced_parallels(self) -> tuple[float, float]:
        """The standard parallels of the minimax cone, whose k is 1 + c on this cone's parallels and 1 − c between.

        All cones of a kind with equal k on those two parallels differ only by a factor in k.
        """
        middle = self.minimum_scale_latitude()
        halfway = (1 + float(self.parallel_scale(middle))) / 2

        def excess(phi: float) -> float:
            return float(self.parallel_scale(phi)) - halfway

        return bisect(excess, self.phi1, middle), bisect(excess, middle, self.phi2)


class EquidistantCone(Cone):
    """The equidistant conic, which is true to scale along the meridians."""

    proj, name, meridian_power = "eqdc", "Equidistant conic", 0

    def _secant_constant(self, r2: float) -> Values:
        arc = self.ellipsoid.meridian_arc
        return (self.r1 - r2) / (arc(self.phi2) - arc(self.phi1))

    def rho(self, phi: Values) -> Array:
        return self.r1 / self.n + self.ellipsoid.meridian_arc(self.phi1) - self.ellipsoid.meridian_arc(phi)

    def latitude(self, rho: Values) -> Array:
        return self.ellipsoid.latitude_of_arc(self.rho(0.0) - rho)


class ConformalCone(Cone):
    """Lambert's conformal conic."""

    proj, name, meridian_power = "lcc", "Conformal conic", 1

    def _secant_constant(self, r2: float) -> Values:
        q = self.ellipsoid.isometric_latitude
        return math.log(self.r1 / r2) / (q(self.phi2) - q(self.phi1))

    def rho(self, phi: Values) -> Array:
        q = self.ellipsoid.isometric_latitude
        rho = self.r1 / self.n * np.exp(self.n * (q(self.phi1) - q(phi)))
        # tan(π/2) is finite in floating point, which a small n would turn into kilometres.
        return np.where(phi >= np.pi / 2, 0.0, np.where(phi <= -np.pi / 2, np.inf, rho))

    def latitude(self, rho: Values) -> Array:
        return self.ellipsoid.latitude_of_isometric(np.log(self.rho(0.0) / rho) / self.n)


class EqualAreaCone(Cone):
    """Albers's equal-area conic."""

    proj, name, meridian_power = "aea", "Equal-area conic", -1

    def _secant_constant(self, r2: float) -> Values:
        cap = self.ellipsoid.cap_area
        return (self.r1**2 - r2**2) / (2 * (cap(self.phi1) - cap(self.phi2)))

    @property
    def _pole_square(self) -> float:
        """The value of (nρ)² at the pole, taken from the northern parallel to be exactly 0 if that is the pole."""
        r2, cap = self.ellipsoid.parallel_radius(self.phi2), self.ellipsoid.cap_area(self.phi2)
        return float(r2**2 - 2 * self.n * cap)

    def rho(self, phi: Values) -> Array:
        return np.sqrt(np.maximum(self._pole_square + 2 * self.n * self.ellipsoid.cap_area(phi), 0)) / self.n

    def latitude(self, rho: Values) -> Array:
        return self.ellipsoid.latitude_of_cap(((self.n * rho) ** 2 - self._pole_square) / (2 * self.n))


#: The formulas of each `ConeKind`.
CONES: dict[int, type[Cone]] = {
    ConeKind.EQUIDISTANT: EquidistantCone,
    ConeKind.CONFORMAL: ConformalCone,
    ConeKind.EQUAL_AREA: EqualAreaCone,
}
