"""The normal conics with a scale factor, which `design` makes."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Array, Pair
from ..text import mark
from .cone import ConeKind
from .conic import ConeRule, Conic
from .parameters import SCALE, Kind, Parameter
from .projection import Method, Pipeline, known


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
        others = (
            parameter for parameter in super().defining() if parameter.field not in ("kind", "rule", "lat_1", "lat_2")
        )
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
