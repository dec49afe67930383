"""An ellipsoid of revolution. Latitudes are in radians here, and lengths in metres."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .arrays import Array, Values

_ARC_SAMPLES = 32  # the arc's Fourier terms fall by f/2 each, so 15 of them serve any planet
_NEWTON_STEPS = 4  # each start is within e² of the root, and the error squares
_POLAR_Q = 50.0  # an isometric latitude that is the pole to the last bit


@dataclass(frozen=True)
class Ellipsoid:
    """An ellipsoid given by its semi-major axis in metres and its inverse flattening (0 for a sphere, as in WKT)."""

    a: float
    inverse_flattening: float = 0.0
    name: str = field(default="", compare=False)

    @property
    def f(self) -> float:
        """The flattening."""
        return 1 / self.inverse_flattening if self.inverse_flattening else 0.0

    @property
    def b(self) -> float:
        """The semi-minor axis, in metres."""
        return self.a * (1 - self.f)

    @property
    def e2(self) -> float:
        """The square of the first eccentricity."""
        return self.f * (2 - self.f)

    @property
    def proj(self) -> str:
        """The ellipsoid as PROJ's parameters."""
        return f"+a={self.a!r} +rf={self.inverse_flattening!r}" if self.f else f"+R={self.a!r}"

    def meridian_radius(self, phi: Values) -> Array:
        """M, the radius of curvature along the meridian."""
        w2 = 1 - self.e2 * np.sin(phi) ** 2
        return self.a * (1 - self.e2) / (w2 * np.sqrt(w2))

    def normal_radius(self, phi: Values) -> Array:
        """N, the radius of curvature in the prime vertical."""
        return self.a / np.sqrt(1 - self.e2 * np.sin(phi) ** 2)

    def mean_radius(self, phi: Values) -> Array:
        """√(MN), Gauss's mean radius of curvature."""
        return self.b / (1 - self.e2 * np.sin(phi) ** 2)

    def elevation_factor(self, phi: Values, height: Values) -> Array:
        """The elevation factor R / (R + h): ellipsoid distance over ground distance, at the ellipsoidal height h."""
        radius = self.mean_radius(phi)
        return radius / (radius + height)

    def parallel_radius(self, phi: Values) -> Array:
        """The radius of the parallel, N cos φ."""
        return self.normal_radius(phi) * np.cos(phi)

    def eta2(self, phi: Values) -> Array:
        """The auxiliary quantity η² = e′² cos² φ."""
        return self.e2 / (1 - self.e2) * np.cos(phi) ** 2

    def isometric_latitude(self, phi: Values) -> Array:
        """The isometric latitude q = asinh tan φ − e atanh(e sin φ)."""
        e = math.sqrt(self.e2)
        return np.arcsinh(np.tan(phi)) - e * np.arctanh(e * np.sin(phi))

    def latitude_of_isometric(self, q: Values) -> Array:
        """The geodetic latitude whose isometric latitude is `q`, by Newton's method."""
        e = math.sqrt(self.e2)
        q = np.clip(q, -_POLAR_Q, _POLAR_Q)
        spherical = q
        for _ in range(_NEWTON_STEPS):
            sine = np.tanh(spherical)
            slope = (1 - self.e2) / (1 - self.e2 * sine**2)
            spherical = spherical - (spherical - e * np.arctanh(e * sine) - q) / slope
        return np.arctan(np.sinh(spherical))

    def meridian_arc(self, phi: Values, sine_and_cosine: tuple[Array, Array] | None = None) -> Array:
        """B, the length of the meridian arc from the equator, by its Fourier series."""
        mean, *terms = self._arc_series
        return mean * phi + sine_series(terms, *(sine_and_cosine or (np.sin(phi), np.cos(phi))))

    def latitude_of_arc(self, arc: Values) -> Array:
        """The footpoint latitude, whose meridian arc has this length, by Newton's method."""
        phi = np.asarray(arc / self._arc_series[0])
        for _ in range(_NEWTON_STEPS):
            phi = phi - (self.meridian_arc(phi) - arc) / self.meridian_radius(phi)
        return phi

    def cap_area(self, phi: Values) -> Array:
        """The area north of a parallel, per radian of longitude: Z(90°) − Z(φ), with no cancellation at the pole."""
        sine, e = np.sin(phi), math.sqrt(self.e2)
        below_one = 2 * np.sin(np.pi / 4 - phi / 2) ** 2
        rational = below_one * (1 + self.e2 * sine) / ((1 - self.e2) * (1 - self.e2 * sine**2))
        logarithmic = np.arctanh(e * below_one / (1 - self.e2 * sine)) / e if e else below_one
        return self.b**2 / 2 * (rational + logarithmic)

    @np.errstate(invalid="ignore", divide="ignore")
    def latitude_of_cap(self, area: Values) -> Array:
        """The latitude whose `cap_area` is `area`, by Newton's method."""
        share = np.clip(area / self.cap_area(-np.pi / 2), 0, 1)
        phi = np.pi / 2 - 2 * np.arcsin(np.sqrt(share))
        for _ in range(_NEWTON_STEPS):
            step = (self.cap_area(phi) - area) / (self.meridian_radius(phi) * self.parallel_radius(phi))
            phi = np.where((share == 0) | (share == 1), phi, phi + step)
        return phi

    @cached_property
    def _arc_series(self) -> list[float]:
        """The Fourier series of M, integrated term by term."""
        radii = self.meridian_radius(np.arange(_ARC_SAMPLES) * np.pi / _ARC_SAMPLES)
        mean, *cosines = np.fft.rfft(radii).real[:-1] / _ARC_SAMPLES
        terms = [float(value / order) for order, value in enumerate(cosines, 1)]
        while terms and abs(terms[-1]) < np.finfo(float).eps * self.a:
            terms.pop()
        return [float(mean), *terms]


def sine_series(terms: Sequence[float], sine: Array, cosine: Array) -> Array:
    """The sum Σ terms[j − 1] · sin 2jφ by Clenshaw's recurrence, from sin φ and cos φ, which may be complex."""
    twice_cosine = 2 * (cosine - sine) * (cosine + sine)
    current: Values = 0.0
    previous: Values = 0.0
    for term in reversed(terms):
        current, previous = term + twice_cosine * current - previous, current
    return 2 * current * sine * cosine


BESSEL = Ellipsoid(6377397.155, 299.1528128, "Bessel 1841")
WGS84 = Ellipsoid(6378137.0, 298.257223563, "WGS 84")
