"""The oblique stereographic projection of the ellipsoid. `design` makes it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, as_complex
from ..text import mark
from .gauss_sphere import turn
from .parameters import LAT_0, LON_0, SCALE
from .projection import Method, Pipeline, Projection


@dataclass(frozen=True)
class Stereographic(Projection):
    """The stereographic projection by way of the conformal latitude, which unlike Gauss's sphere leaves no cut."""

    id = "stereographic"
    title = mark("Stereographic projection")
    own_parameters = (LAT_0, LON_0, SCALE)

    lat_0: float = 0.0
    lon_0: float = 0.0
    scale: float = 1.0

    @cached_property
    def _sphere(self) -> tuple[float, float]:
        """The centre's conformal latitude, and the diameter that gives it the chosen scale."""
        phi0 = math.radians(self.lat_0)
        q0 = float(self.ellipsoid.isometric_latitude(phi0))
        return math.atan(math.sinh(q0)), 2 * self.scale * float(self.ellipsoid.parallel_radius(phi0)) * math.cosh(q0)

    def plane_and_scale(self, lam: Array, q: Array, parallel_radius: Array | float) -> Pair:
        """The projected points as north + i·east, which is PROJ's order, and their scale. `q` is isometric latitude."""
        chi0, diameter = self._sphere
        sine, cosine = np.tanh(q), 1 / np.cosh(q)
        ahead = cosine * np.cos(lam)
        stretch = diameter / (1 + math.sin(chi0) * sine + math.cos(chi0) * ahead)
        north, east = math.cos(chi0) * sine - math.sin(chi0) * ahead, cosine * np.sin(lam)
        return as_complex(stretch * north, stretch * east), stretch * cosine / parallel_radius

    def _forward(self, lam: Array, phi: Array) -> Pair:
        plane, _ = self.plane_and_scale(lam, self.ellipsoid.isometric_latitude(phi), 1.0)
        return plane.imag, plane.real

    def _inverse(self, x: Array, y: Array) -> Pair:
        chi0, diameter = self._sphere
        lam, chi = turn(np.arctan2(x, -y), np.pi / 2 - 2 * np.arctan(np.hypot(x, y) / diameter), math.pi - chi0)
        return lam, self.ellipsoid.latitude_of_isometric(np.arcsinh(np.tan(chi)))

    def label(self) -> str:
        return f"Stereographic {self.lat_0:.6g}, {self.lon_0:.6g}"

    def definition(self) -> Method | Pipeline:
        return Method("stere", self.lon_0, {"lat_0": self.lat_0, "k": self.scale})
