"""Hotine's oblique Mercator: Gauss's sphere, and on it a Mercator map about any great circle."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair, as_complex
from ..geobox import GeoBox
from ..text import mark
from .gauss_sphere import GaussSphere, unit_vectors
from .parameters import LAT_0, LON_0, SCALE, Kind, Parameter
from .projection import Method, Projection

_NEAR_CUT = 178.0  # degrees
_SKEW = 0.01, 89.99  # degrees: some programs fail on an axis that runs due north or east


@dataclass(frozen=True)
class Hotine(Projection):
    """Hotine's oblique Mercator in EPSG's variant B, with the false origin at the centre and north up there."""

    id = "hotine"
    title = mark("Hotine's oblique Mercator")
    own_parameters = (LAT_0, LON_0, Parameter("AZIMUTH", mark("Azimuth of the axis"), Kind.ANGLE), SCALE)

    lat_0: float = 0.0
    lon_0: float = 0.0
    azimuth: float = 45.0
    scale: float = 1.0

    @cached_property
    def _sphere(self) -> GaussSphere:
        return GaussSphere(self.ellipsoid, math.radians(self.lat_0))

    @property
    def _scaled_rotation(self) -> complex:
        return cmath.rect(self.scale * self._sphere.radius, -math.radians(self.azimuth))

    def _forward(self, lam: Array, phi: Array) -> Pair:
        vectors = unit_vectors(*self._sphere.forward(lam, phi))
        centre, along, across = np.tensordot(axis_frame(self._sphere, self.azimuth), vectors, 1)
        image = as_complex(np.arctanh(across), np.arctan2(along, centre)) * self._scaled_rotation
        return image.real, image.imag

    def _inverse(self, x: Array, y: Array) -> Pair:
        image = as_complex(x, y) / self._scaled_rotation
        in_frame = np.array([np.cos(image.imag), np.sin(image.imag), np.sinh(image.real)])
        ahead, aside, up = np.tensordot(axis_frame(self._sphere, self.azimuth).T, in_frame, 1)
        return self._sphere.inverse(np.arctan2(aside, ahead), np.arctan2(up, np.hypot(ahead, aside)))

    def is_cut_within(self, box: GeoBox) -> bool:
        """True if the box comes near the cut of either this formula or PROJ's.

        PROJ cuts the sphere opposite the place where the axis crosses the equator, and this formula elsewhere.
        """
        azimuth = math.radians(self.azimuth)
        from_node = math.degrees(math.atan2(math.sin(self._sphere.u0) * math.sin(azimuth), math.cos(azimuth)))
        west = float(wrap(box.west - self.lon_0))
        return any(west + shift < -_NEAR_CUT or west + box.width + shift > _NEAR_CUT for shift in (0, from_node))

    def label(self) -> str:
        return f"Oblique Mercator {self.lat_0:.6g}, {self.lon_0:.6g}"

    def definition(self) -> Method:
        options = {"lat_0": self.lat_0, "alpha": self.azimuth, "gamma": self.azimuth, "k": self.scale}
        return Method("omerc", self.lon_0, options)


def usable_azimuth(azimuth: float) -> float:
    """The nearest azimuth of the same sign, in degrees, whose axis runs neither due north nor due east."""
    return math.copysign(min(max(abs(azimuth), _SKEW[0]), _SKEW[1]), azimuth)


def axis_frame(sphere: GaussSphere, azimuth: float) -> Array:
    """Three unit vectors, as rows: to the centre, along the axis, and to its right."""
    sine, cosine = math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))
    up, level = math.sin(sphere.u0), math.cos(sphere.u0)
    return np.array([[level, 0, up], [-up * cosine, sine, level * cosine], [up * sine, cosine, -level * sine]])
