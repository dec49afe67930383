"""Lambert's azimuthal equal-area projection, by way of the authalic sphere. `design` makes it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, as_complex
from ..text import mark
from .gauss_sphere import turn
from .parameters import LAT_0, LON_0, SCALE
from .projection import Method, Pipeline, Projection, known


@known
@dataclass(frozen=True)
class AzimuthalEqualArea(Projection):
    """Lambert's azimuthal equal-area projection of the ellipsoid (PROJ's `laea`), with a scale factor."""

    id = "azimuthal"
    title = mark("Azimuthal equal-area")
    own_parameters = (LAT_0, LON_0, SCALE)

    lat_0: float = 0.0
    lon_0: float = 0.0
    scale: float = 1.0

    @cached_property
    def _radius(self) -> float:
        return math.sqrt(float(self.ellipsoid.cap_area(-np.pi / 2)) / 2)

    def _authalic(self, phi: Array | float) -> tuple[Array, Array, Array]:
        """The sine and the cosine of the authalic latitude, and the scale along its parallel on the sphere."""
        from_pole = self.ellipsoid.cap_area(np.abs(phi)) / self._radius**2
        cosine = np.sqrt(from_pole * (2 - from_pole))
        stretch = np.where(from_pole > 1e-12, self._radius * cosine / self.ellipsoid.parallel_radius(phi), 1.0)
        return np.copysign(1 - from_pole, phi), cosine, stretch

    @cached_property
    def _centre(self) -> tuple[float, float, float]:
        """The result of `_authalic` at the centre, whose stretch the map undoes to be true to scale there."""
        sine, cosine, stretch = map(float, self._authalic(math.radians(self.lat_0)))
        return sine, cosine, stretch

    def _in_frame(self, ahead: Array, aside: Array, up: Array) -> Pair:
        """A vector's part towards the centre, and its parts east + i·north there."""
        sine, cosine, _ = self._centre
        return cosine * ahead + sine * up, as_complex(aside, cosine * up - sine * ahead)

    def _unstretched(self, plane: Array) -> Array:
        return as_complex(plane.real / self._centre[2], plane.imag * self._centre[2])

    def extreme_scales(self, lam: Array, phi: Array) -> Array:
        """The maximum and the minimum scale at each point, as two rows, without the scale factor."""
        (sine, cosine, stretch), across, along = self._authalic(phi), np.sin(lam), np.cos(lam)
        nearness, plane = self._in_frame(cosine * along, cosine * across, sine)

        def slope(*tangent: Array) -> Array:
            nearer, moved = self._in_frame(*tangent)
            return self._unstretched(np.sqrt(2 / (1 + nearness)) * (moved - plane * nearer / (2 + 2 * nearness)))

        east, north = slope(-across, along, 0 * lam) * stretch, slope(-sine * along, -sine * across, cosine) / stretch
        mean, half = np.abs(east - 1j * north) / 2, np.abs(east + 1j * north) / 2
        return np.array([mean + half, mean - half])

    def _forward(self, lam: Array, phi: Array) -> Pair:
        sine, cosine, _ = self._authalic(phi)
        nearness, plane = self._in_frame(cosine * np.cos(lam), cosine * np.sin(lam), sine)
        image = self._unstretched(self.scale * self._radius * np.sqrt(2 / (1 + nearness)) * plane)
        return image.real, image.imag

    def _inverse(self, x: Array, y: Array) -> Pair:
        sine, cosine, stretch = self._centre
        x, y = x * stretch, y / stretch
        arc = 2 * np.arcsin(np.hypot(x, y) / (2 * self.scale * self._radius))
        lam, beta = turn(np.arctan2(x, -y), np.pi / 2 - arc, math.pi - math.atan2(sine, cosine))
        cap = 2 * (self._radius * np.sin(np.pi / 4 - np.abs(beta) / 2)) ** 2
        return lam, np.copysign(self.ellipsoid.latitude_of_cap(cap), beta)

    def label(self) -> str:
        return f"Azimuthal equal-area {self.lat_0:.6g}, {self.lon_0:.6g}"

    def definition(self) -> Method | Pipeline:
        if self.scale == 1:
            return Method("laea", self.lon_0, {"lat_0": self.lat_0})
        plain = f"+proj=laea +lat_0={self.lat_0!r} +lon_0={self.lon_0!r} {self.ellipsoid.proj}"
        return Pipeline((plain, f"+proj=affine +s11={self.scale!r} +s22={self.scale!r}"))
