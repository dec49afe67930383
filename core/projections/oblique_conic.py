"""The oblique conformal conic, which `design` makes."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from ..arrays import Array, Pair, as_complex
from ..geobox import GeoBox
from ..text import mark
from .krovak import Krovak
from .parameters import Kind, Parameter
from .projection import Pipeline, extent_around, known

_LEAST_DETAIL = 3000.0  # metres: with shorter steps, rounding would outweigh the gain


@known
@dataclass(frozen=True)
class ObliqueCone(Krovak):
    """An oblique conformal conic: Křovák's construction with its pole on any side of the territory.

    Gauss's sphere is centred on `lon_0`, and the pole's longitude is on that sphere. The middle of the map is at the
    cartographic longitude `facing`, on the standard parallel, so that the cut runs away from it. The map is then
    rotated anticlockwise by `rotation` degrees, to put north up.
    """

    id = "oblique"
    title = mark("Oblique conformal conic")

    lon_0: float = 0.0
    facing: float = 0.0
    rotation: float = 0.0

    def defining(self) -> tuple[Parameter, ...]:
        return (
            *(parameter for parameter in super().defining() if parameter.field != "axes" or self.south_west),
            Parameter("LON_0", mark("Central meridian of the sphere"), Kind.LONGITUDE),
            Parameter("FACING", mark("Cartographic longitude of the origin"), Kind.ANGLE),
            Parameter("ROTATION", mark("Anticlockwise rotation of the map"), Kind.ANGLE),
        )

    @property
    def central_meridian(self) -> float:
        return self.lon_0

    @property
    def detail(self) -> float:
        """The distance to the apex in metres, which for a small territory may be less than a derivative's step."""
        return max(abs(self.rho_0), _LEAST_DETAIL)

    @property
    def _facing(self) -> float:
        return self.facing

    @property
    def _rotation(self) -> complex:
        return cmath.rect(1, math.radians(self.rotation))

    def _forward(self, lam: Array, phi: Array) -> Pair:
        x, y = super()._forward(lam, phi)
        image = as_complex(x, y + self.rho_0) * self._rotation
        return image.real, image.imag

    def _inverse(self, x: Array, y: Array) -> Pair:
        image = as_complex(x, y) / self._rotation
        return super()._inverse(image.real, image.imag - self.rho_0)

    def area_of_use(self) -> None:
        return None

    def default_extent(self) -> GeoBox:
        return extent_around(*map(float, self.inverse(self.false_easting, self.false_northing)))

    def label(self) -> str:
        return f"Oblique conformal conic {self.pole_lat:.6g}, {self.pole_lon:.6g}"

    def definition(self) -> Pipeline:
        cosine, sine = self._rotation.real, self._rotation.imag
        rotation = f"+proj=affine +s11={cosine!r} +s12={-sine!r} +s21={sine!r} +s22={cosine!r}"
        return Pipeline((*self._chain(origin=self.parallel), rotation))
