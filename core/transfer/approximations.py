"""The four approximate changes of ellipsoid in Elznic (1947), with his equation numbers. Angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Pair
from ..ellipsoid import Ellipsoid

#: The distance in metres from the central point for which the approximations were made.
RANGE = 600_000.0


@dataclass(frozen=True)
class Approximations:
    """The formulas for one pair of ellipsoids and one central latitude.

    Each takes Δλ from the central point and φ, and gives dλ and dφ, new minus old.
    """

    old: Ellipsoid
    new: Ellipsoid
    phi0: float

    @property
    def da(self) -> float:
        """The relative change of the semi-major axis, da / a."""
        return self.new.a / self.old.a - 1

    @property
    def di(self) -> float:
        """The change of the flattening."""
        return self.new.f - self.old.f

    def series(self, lam: Array, phi: Array) -> Pair:
        """Elznic's series, equations (9)."""
        phi0, rise = self.phi0, phi - self.phi0
        kappa = float(self.new.normal_radius(phi0) / self.old.normal_radius(phi0)) - 1
        eta2 = float(self.old.eta2(phi0))
        d_eta2, t, cos2 = float(self.new.eta2(phi0)) - eta2, math.tan(phi0), math.cos(phi0) ** 2
        d_phi = (
            (-kappa + (1 - eta2) * d_eta2) * rise
            + 1.5 * t * (eta2 * kappa - d_eta2) * rise**2
            + kappa * cos2 * (t * (1 + eta2) / 2 + rise / 3) * lam**2
        )
        d_lam = -kappa * lam * (1 + t * (1 - eta2) * rise + (2 + 3 * t * t) / 3 * rise**2 - (1 - cos2) / 6 * lam**2)
        return d_lam, d_phi

    def reduced(self, lam: Array, phi: Array) -> Pair:
        """Elznic's reduced formulas, equations (2)."""
        east, north = self._way_back(lam, phi)
        d_phi = north / self.old.meridian_radius(phi) * self.da
        d_phi += (2 - 3 * np.sin(self._mean(phi)) ** 2) * (phi - self.phi0) * self.di
        d_lam = east / self.old.parallel_radius(phi) * self.da - math.sin(self.phi0) ** 2 * self._q5(lam, phi) * self.di
        return d_lam, d_phi

    def reduced_azimuth(self, lam: Array, phi: Array) -> Array:
        """The change of the back azimuth, dα of equations (2)."""
        east, _ = self._way_back(lam, phi)
        turning = east * np.tan(phi) / self.old.normal_radius(phi) * self.da
        return turning - np.sin(self._mean(phi)) ** 3 * self._q5(lam, phi) * self.di

    def jordan(self, lam: Array, phi: Array) -> Pair:
        """Jordan's formulas, equations (11)."""
        rise, mean = phi - self.phi0, self._mean(phi)
        sine = np.sin(mean)
        d_phi = (-rise + lam**2 * math.sin(2 * self.phi0) / 4) * self.da
        d_phi += (rise * (2 - 3 * sine**2) + lam**2 * sine**2 * sine * np.cos(mean) / 2) * self.di
        return self._helmert_longitude(lam, phi), d_phi

    def helmert(self, lam: Array, phi: Array) -> Pair:
        """Helmert's formulas, equations (12)."""
        rise, mean = phi - self.phi0, self._mean(phi)
        p5, sin2 = rise - lam**2 * np.sin(2 * mean) / 4, np.sin(mean) ** 2
        return self._helmert_longitude(lam, phi), -p5 * self.da + (2 * rise * (1 - sin2) - p5 * sin2) * self.di

    def distance(self, lam: Array, phi: Array) -> Array:
        """The distance from the central point in metres, by the haversine formula: good to a few parts in 1000."""
        chord2 = np.sin((phi - self.phi0) / 2) ** 2 + math.cos(self.phi0) * np.cos(phi) * np.sin(lam / 2) ** 2
        return 2 * self.old.mean_radius(self.phi0) * np.arcsin(np.sqrt(np.minimum(chord2, 1)))

    def _mean(self, phi: Array) -> Array:
        return (phi + self.phi0) / 2

    def _q5(self, lam: Array, phi: Array) -> Array:
        return lam * math.cos(self.phi0) / np.cos(phi)

    def _helmert_longitude(self, lam: Array, phi: Array) -> Array:
        return -self._q5(lam, phi) * (self.da + math.sin(self.phi0) ** 2 * self.di)

    def _way_back(self, lam: Array, phi: Array) -> Pair:
        """The products s·sin α2 and s·cos α2, from the normal section through the central point.

        Within 600 km it differs from the geodesic by less than 10⁻⁵, and it is only a factor of da / a.
        """
        e2, sine, cosine = self.old.e2, np.sin(phi), np.cos(phi)
        n, n0 = self.old.a / np.sqrt(1 - e2 * sine**2), float(self.old.normal_radius(self.phi0))
        r0 = n0 * math.cos(self.phi0)
        outward, upward = r0 * np.cos(lam) - n * cosine, (1 - e2) * (n0 * math.sin(self.phi0) - n * sine)
        east, north = -r0 * np.sin(lam), upward * cosine - outward * sine
        level, depth = np.sqrt(east**2 + north**2), -(outward * cosine + upward * sine)
        # A circle that touches the horizon and passes through the point has this arc.
        half_angle = np.arctan2(depth, level)
        with np.errstate(invalid="ignore", divide="ignore"):
            stretch = np.where(depth > 1e-3, (level**2 + depth**2) * half_angle / (depth * level), 1.0)
        return east * stretch, north * stretch
