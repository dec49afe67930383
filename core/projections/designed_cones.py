"""Cones with the extra freedom that `design` needs."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from ..arrays import Array, Pair, as_complex
from ..geobox import GeoBox
from ..text import mark
from .cone import ConeKind
from .conic import ConeRule, Conic
from .krovak import Krovak
from .parameters import SCALE, Kind, Parameter
from .projection import Method, Pipeline, extent_around, known

_LEAST_DETAIL = 3000.0  # metres: with shorter steps, rounding would outweigh the gain


@known
@dataclass(frozen=True)
class ObliqueCone(Krovak):
    """Křovák's construction with its pole on any side of the territory.

    Gauss's sphere is centred on `lon_0`, and the pole's longitude is on that sphere.
    The middle of the map is at the cartographic longitude `facing`, on the standard parallel, so that the cut
    runs away from it. The map is then turned anticlockwise by `rotation` degrees, to put north up.
    """

    id = "oblique"
    title = mark("Oblique conformal conic")

    lon_0: float = 0.0
    facing: float = 0.0
    rotation: float = 0.0

    def defining(self) -> tuple[Parameter, ...]:
        return (
            *(each for each in super().defining() if each.field != "axes" or self.south_west),
            Parameter("LON_0", mark("Central meridian of the sphere"), Kind.LONGITUDE),
            Parameter("FACING", mark("Cartographic longitude of the origin"), Kind.ANGLE),
            Parameter("ROTATION", mark("Anticlockwise rotation of the map"), Kind.ANGLE),
        )

    @property
    def central_meridian(self) -> float:
        return self.lon_0

    @property
    def detail(self) -> float:
        """A small territory's apex may be nearer than the usual step of a derivative."""
        return max(abs(self.rho_0), _LEAST_DETAIL)

    @property
    def _facing(self) -> float:
        return self.facing

    @property
    def _turn(self) -> complex:
        return cmath.rect(1, math.radians(self.rotation))

    def _forward(self, lam: Array, phi: Array) -> Pair:
        x, y = super()._forward(lam, phi)
        image = as_complex(x, y + self.rho_0) * self._turn
        return image.real, image.imag

    def _inverse(self, x: Array, y: Array) -> Pair:
        image = as_complex(x, y) / self._turn
        return super()._inverse(image.real, image.imag - self.rho_0)

    def area_of_use(self) -> None:
        return None

    def default_extent(self) -> GeoBox:
        return extent_around(*map(float, self.inverse(self.false_easting, self.false_northing)))

    def label(self) -> str:
        return f"Oblique conformal conic {self.pole_lat:.6g}, {self.pole_lon:.6g}"

    def definition(self) -> Pipeline:
        cosine, sine = self._turn.real, self._turn.imag
        turning = f"+proj=affine +s11={cosine!r} +s12={-sine!r} +s21={sine!r} +s22={cosine!r}"
        return Pipeline((*self._chain(origin=self.parallel), turning))


@known
@dataclass(frozen=True)
class ScaledConic(Conic):
    """A conic with a scale factor, as one that is true at a height must have."""

    id = "scaled_conic"

    scale: float = 1.0

    def defining(self) -> tuple[Parameter, ...]:
        if self.rule not in (ConeRule.TANGENT, ConeRule.SECANT):
            return *super().defining(), SCALE
        first, second = mark("First standard parallel"), mark("Second standard parallel")
        labels = (mark("Standard parallel"),) if self.rule == ConeRule.TANGENT else (first, second)
        parallels = (Parameter(name, label, Kind.LATITUDE) for name, label in zip(("LAT_1", "LAT_2"), labels))
        others = (each for each in super().defining() if each.field not in ("kind", "rule", "lat_1", "lat_2"))
        return *parallels, *others, SCALE

    def _forward(self, lam: Array, phi: Array) -> Pair:
        x, y = super()._forward(lam, phi)
        return self.scale * x, self.scale * y

    def _inverse(self, x: Array, y: Array) -> Pair:
        return super()._inverse(x / self.scale, y / self.scale)

    def definition(self) -> Method | Pipeline:
        first, second = self.parallels
        if self.kind == ConeKind.CONFORMAL and first == second == self.lat_0:
            return Method("lcc", self.lon_0, {"lat_0": first, "lat_1": first, "k_0": self.scale})
        if self.scale == 1:
            return super().definition()
        # PROJ's other cones take no scale factor.
        cone = f"+proj={self.cone.proj} +lat_0={self.lat_0!r} +lon_0={self.lon_0!r} +lat_1={first!r} +lat_2={second!r}"
        return Pipeline((f"{cone} {self.ellipsoid.proj}", f"+proj=affine +s11={self.scale!r} +s22={self.scale!r}"))
