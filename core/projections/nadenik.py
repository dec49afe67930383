"""Nádeník's projection (Aplikace matematiky 7, 1962): Šmahel's, from a depth that depends on the azimuth."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..options import Option
from ..text import mark
from .parameters import LAT_0, LON_0, SCALE, Kind, Parameter
from .perspective import Perspective
from .projection import register


class NadenikVariant(Option):
    """The distortion that Nádeník's constant c is chosen to reduce: that of angles, or that of lengths."""

    NEARLY_CONFORMAL = 0, mark("Most nearly conformal")
    LEAST_LENGTH_DISTORTION = 1, mark("Least length distortion")


@register
@dataclass(frozen=True)
class Nadenik(Perspective):
    """Nádeník's perspective projection, whose eye is at a depth that depends on the azimuth."""

    id = "nadenik"
    title = mark("Nádeník projection")
    own_parameters = (LAT_0, LON_0, SCALE, Parameter("VARIANT", mark("Variant"), Kind.CHOICE, NadenikVariant))

    variant: NadenikVariant | int = NadenikVariant.NEARLY_CONFORMAL

    @property
    def _radii(self) -> tuple[float, float]:
        """The radii of curvature M and N at the centre."""
        phi0 = math.radians(self.lat_0)
        return float(self.ellipsoid.meridian_radius(phi0)), float(self.ellipsoid.normal_radius(phi0))

    @property
    def c(self) -> float:
        """The paper's constant c, in m⁻²."""
        if self.variant == NadenikVariant.NEARLY_CONFORMAL:
            return 0.0
        m0, n0 = self._radii
        return -(3 * n0**2 + 2 * n0 * m0 + 3 * m0**2) / (48 * n0**2 * m0**2)

    def _eye_depth(self, east: Array, north: Array) -> Array:
        m0, n0 = self._radii
        # Euler's radius of the normal section. At the centre it has no direction, and any value serves.
        curving = north**2 / m0 + east**2 / n0
        radius = np.where(curving > 0, (east**2 + north**2) / curving, n0)
        return 2 * radius / (1 + 2 * self.c * radius**2)

    def label(self) -> str:
        return f"Nadenik variant {int(self.variant)}, {self.lat_0:.6g}, {self.lon_0:.6g}"

    def definition(self) -> None:
        return None
