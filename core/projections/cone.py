"""The three simple cones, each true to scale on two parallels, which may coincide. In radians."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ..arrays import Array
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
    def _secant_constant(self, r2: float) -> Any: ...

    @abstractmethod
    def rho(self, phi: Any) -> Array:
        """The radius of a parallel's image."""

    @abstractmethod
    def latitude(self, rho: Array) -> Array: ...

    def parallel_scale(self, phi: Any) -> Array:
        return self.n * self.rho(phi) / self.ellipsoid.parallel_radius(phi)

    def least_scale_latitude(self) -> float:
        """Where dk/dφ = 0, which is where k sin φ = n h."""

        def slope(phi: float) -> float:
            k = float(self.parallel_scale(phi))
            return k * math.sin(phi) - self.n * k**self.meridian_power

        return bisect(slope, self.phi1, self.phi2)

    def balanced_parallels(self) -> tuple[float, float]:
        """The true parallels of the cone whose k is 1 + c on this one's parallels and 1 − c at its least.

        All cones of a kind with equal k on those two parallels differ only by a factor in k.
        """
        middle = self.least_scale_latitude()
        halfway = (1 + float(self.parallel_scale(middle))) / 2

        def excess(phi: float) -> float:
            return float(self.parallel_scale(phi)) - halfway

        return bisect(excess, self.phi1, middle), bisect(excess, middle, self.phi2)


class EquidistantCone(Cone):
    proj, name, meridian_power = "eqdc", "Equidistant conic", 0

    def _secant_constant(self, r2: float) -> Any:
        arc = self.ellipsoid.meridian_arc
        return (self.r1 - r2) / (arc(self.phi2) - arc(self.phi1))

    def rho(self, phi: Any) -> Array:
        return self.r1 / self.n + self.ellipsoid.meridian_arc(self.phi1) - self.ellipsoid.meridian_arc(phi)

    def latitude(self, rho: Array) -> Array:
        return self.ellipsoid.latitude_of_arc(self.rho(0.0) - rho)


class ConformalCone(Cone):
    proj, name, meridian_power = "lcc", "Conformal conic", 1

    def _secant_constant(self, r2: float) -> Any:
        q = self.ellipsoid.isometric_latitude
        return math.log(self.r1 / r2) / (q(self.phi2) - q(self.phi1))

    def rho(self, phi: Any) -> Array:
        q = self.ellipsoid.isometric_latitude
        rho = self.r1 / self.n * np.exp(self.n * (q(self.phi1) - q(phi)))
        # tan(π/2) is finite in floating point, which a small n would turn into kilometres.
        return np.where(phi >= np.pi / 2, 0.0, np.where(phi <= -np.pi / 2, np.inf, rho))

    def latitude(self, rho: Array) -> Array:
        return self.ellipsoid.latitude_of_isometric(np.log(self.rho(0.0) / rho) / self.n)


class EqualAreaCone(Cone):
    proj, name, meridian_power = "aea", "Equal-area conic", -1

    def _secant_constant(self, r2: float) -> Any:
        cap = self.ellipsoid.cap_area
        return (self.r1**2 - r2**2) / (2 * (cap(self.phi1) - cap(self.phi2)))

    @property
    def _pole_square(self) -> float:
        """(nρ)² at the pole. Taken from the northern parallel, it is exactly 0 where that is the pole."""
        r2, cap = self.ellipsoid.parallel_radius(self.phi2), self.ellipsoid.cap_area(self.phi2)
        return float(r2**2 - 2 * self.n * cap)

    def rho(self, phi: Any) -> Array:
        return np.sqrt(np.maximum(self._pole_square + 2 * self.n * self.ellipsoid.cap_area(phi), 0)) / self.n

    def latitude(self, rho: Array) -> Array:
        return self.ellipsoid.latitude_of_cap(((self.n * rho) ** 2 - self._pole_square) / (2 * self.n))


#: The formulas of each `ConeKind`.
CONES: dict[int, type[Cone]] = {
    ConeKind.EQUIDISTANT: EquidistantCone,
    ConeKind.CONFORMAL: ConformalCone,
    ConeKind.EQUAL_AREA: EqualAreaCone,
}
