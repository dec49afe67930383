"""The lecture's simple conic projections: three kinds of cone, each placed by one of five rules."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair, only_where
from ..ellipsoid import Ellipsoid
from ..errors import ParameterError
from ..geobox import GeoBox
from ..options import Option
from ..text import mark, tr
from .cone import CONES, Cone, ConeKind
from .parameters import Kind, Parameter
from .projection import Method, Pipeline, Projection, register

_CLEARANCE = 0.01  # degrees from where the cone becomes a plane or a cylinder
_COINCIDENT = 1e-3  # degrees: closer parallels differ from a tangent by 10⁻¹⁰, and n would lose more than that
_LAST_EDGE = 89.0  # for a layer that reaches a pole, where k has no finite value
_SLACK = 1e-6  # metres by which rounding may put a point outside the map

ON_THE_EQUATOR = mark("a cone needs a parallel off the equator")
SYMMETRIC_PARALLELS = mark("parallels symmetric about the equator make a cylinder; move one of them")


class ConeRule(Option):
    """The rule that chooses a conic projection's standard parallels from the given latitudes."""

    TANGENT = 0, mark("Tangent at the first parallel")
    SECANT = 1, mark("True on both parallels")
    EQUAL_EDGES = 2, mark("Tangent, with equal scale on both edges")
    BALANCED = 3, mark("Balanced between both edges")
    POLE_AS_POINT = 4, mark("Pole as a point, true on the first parallel")


@register
@dataclass(frozen=True)
class Conic(Projection):
    """A normal conic projection, whose standard parallels follow from `lat_1` and `lat_2` by a `ConeRule`."""

    id = "conic"
    title = mark("Conic projection")
    own_parameters = (
        Parameter("KIND", mark("Kind"), Kind.CHOICE, ConeKind),
        Parameter("RULE", mark("Rule"), Kind.CHOICE, ConeRule),
        Parameter("LAT_1", mark("First parallel or edge"), Kind.LATITUDE),
        Parameter("LAT_2", mark("Second parallel or edge"), Kind.LATITUDE),
        Parameter("LAT_0", mark("Latitude of the origin"), Kind.LATITUDE),
        Parameter("LON_0", mark("Central meridian"), Kind.LONGITUDE),
        Parameter("RADIUS", mark("Radius of a sphere to use instead (m)"), Kind.RADIUS, advanced=True),
    )

    kind: ConeKind | int = ConeKind.CONFORMAL
    rule: ConeRule | int = ConeRule.BALANCED
    lat_1: float = 45.0
    lat_2: float = 45.0
    lat_0: float = 45.0
    lon_0: float = 0.0
    radius: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        takes_two = _takes_two(self.rule)
        given = {"LAT_1": self.lat_1, "LAT_2": self.lat_2} if takes_two else {"LAT_1": self.lat_1}
        if abs(sum(given.values())) < _CLEARANCE:
            if not takes_two:
                raise ParameterError("LAT_1", self.lat_1, tr(ON_THE_EQUATOR))
            allowed = tr(SYMMETRIC_PARALLELS)
            raise ParameterError("LAT_1, LAT_2", f"{self.lat_1:g}, {self.lat_2:g}", allowed)
        polar = [name for name, lat in given.items() if abs(lat) > 90 - _CLEARANCE]
        if polar and not (self.rule == ConeRule.SECANT and self.kind != ConeKind.CONFORMAL and len(polar) == 1):
            raise ParameterError(polar[0], given[polar[0]], tr("it must be from -89.99° to 89.99°"))
        if not np.isfinite(self._origin_rho):
            allowed = tr("a conformal conic cannot project the opposite pole; choose a nearer origin")
            raise ParameterError("LAT_0", self.lat_0, allowed)

    @classmethod
    def suggest(cls, box: GeoBox, given: Mapping[str, float]) -> dict[str, float]:
        rule = given.get("rule", cls.rule)
        lon, lat = box.middle
        south, north = (min(max(edge, -_LAST_EDGE), _LAST_EDGE) for edge in (box.south, box.north))
        inset = box.height / 6 if rule == ConeRule.SECANT else 0
        parallels = {"lat_1": south + inset, "lat_2": north - inset}
        return {"lat_0": lat, "lon_0": lon, **(parallels if _takes_two(rule) else {"lat_1": (south + north) / 2})}

    @property
    def surface(self) -> Ellipsoid:
        return Ellipsoid(self.radius) if self.radius else self.ellipsoid

    @property
    def _side(self) -> float:
        """The hemisphere of the apex: 1 for north, and −1 for south."""
        return math.copysign(1, self.lat_1 + self.lat_2 if _takes_two(self.rule) else self.lat_1)

    def _cone_through(self, first: float, second: float) -> Cone:
        return CONES[self.kind](self.surface, *(math.radians(self._side * lat) for lat in (first, second)))

    @cached_property
    def parallels(self) -> tuple[float, float]:
        """The standard parallels that the rule chooses, in degrees."""
        first, second = self.lat_1, self.lat_2
        if self.rule == ConeRule.POLE_AS_POINT and self.kind != ConeKind.CONFORMAL:
            return first, 90 * self._side
        if not _takes_two(self.rule):
            return first, first
        if self.rule != ConeRule.SECANT and abs(first - second) >= _COINCIDENT:
            cone = self._cone_through(first, second)
            standard = (
                cone.balanced_parallels() if self.rule == ConeRule.BALANCED else (cone.minimum_scale_latitude(),) * 2
            )
            first, second = sorted(self._side * math.degrees(phi) for phi in standard)
        middle = (first + second) / 2
        return (middle, middle) if abs(first - second) < _COINCIDENT else (first, second)

    @cached_property
    def cone(self) -> Cone:
        return self._cone_through(*self.parallels)

    @property
    def _origin_rho(self) -> float:
        return float(self.cone.rho(math.radians(self._side * self.lat_0)))

    def _forward(self, lam: Array, phi: Array) -> Pair:
        rho, angle = self.cone.rho(self._side * phi), self.cone.n * lam
        return rho * np.sin(angle), self._side * (self._origin_rho - rho * np.cos(angle))

    def _inverse(self, x: Array, y: Array) -> Pair:
        from_apex = self._origin_rho - self._side * y
        rho, lam = np.hypot(x, from_apex), np.arctan2(x, from_apex) / self.cone.n
        inner, outer = self.cone.rho(np.pi / 2), self.cone.rho(-np.pi / 2)
        on_map = (rho >= inner - _SLACK) & (rho <= outer + _SLACK) & ((np.abs(lam) - np.pi) * rho <= _SLACK)
        return only_where(on_map, lam, self._side * np.clip(self.cone.latitude(rho), -np.pi / 2, np.pi / 2))

    def angle_about_apex(self, lon: Array, lat: Array) -> Array:
        return wrap(lon - self.lon_0)

    def default_extent(self) -> GeoBox:
        return extent_of_cone(self.lon_0, *self.parallels)

    def label(self) -> str:
        return f"{self.cone.name} {', '.join(dict.fromkeys(f'{lat:.6g}' for lat in self.parallels))}"

    def definition(self) -> Method | Pipeline:
        first, second = self.parallels
        return Method(self.cone.proj, self.lon_0, {"lat_0": self.lat_0, "lat_1": first, "lat_2": second})


def extent_of_cone(lon_0: float, first: float, second: float) -> GeoBox:
    """The band that suits a cone with these standard parallels, about 1.5 times as wide as it is high."""
    south, north = sorted((first, second))
    margin = max((north - south) / 4, 4 - (north - south) / 2, 1)
    half_width = 0.75 * (north - south + 2 * margin) / max(math.cos(math.radians((south + north) / 2)), 0.1)
    return GeoBox(lon_0, south, lon_0, north).widened(half_width, margin)


def _takes_two(rule: float) -> bool:
    return rule in (ConeRule.SECANT, ConeRule.EQUAL_EDGES, ConeRule.BALANCED)
