"""The families with a centre, a meridian or a pair of parallels."""

from __future__ import annotations

import math
from typing import Any, ClassVar

import numpy as np

from ...angles import wrap
from ...arrays import Array
from ...distortion.measures import distortion
from ...projections import GaussKruger, Projection, ScaledConic, Smahel, Stereographic, TransverseMercator
from ...projections.cone import CONES
from ...projections.conic import CONFORMAL, EQUAL_AREA, EQUIDISTANT, SECANT, TANGENT
from ...projections.kruger import Kruger
from ...territory.territory import offset
from ...text import mark, tr
from ..optimise import MINIMAX, SHARE
from ..problem import DesignProblem, FitPoints
from ..rounding import Numbers
from .family import Family, Unsuitable

_FLATTEST, _STEEPEST = (0.02, 89.98)  # degrees: the parallels between which a cone is neither cylinder nor plane
_AT_POLE, _AROUND_POLE = 89.9, 85.0
_WIDE = 90.0  # degrees of longitude, past which the best meridian may be anywhere


class StereographicFamily(Family):
    """The limit of the oblique cone, when its apex comes down into the territory."""

    title = Stereographic.title

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(2)]

    def numbers(self, x: Array) -> Numbers:
        # Its scale grows half as fast as a cylinder's, so its centre must go twice as far.
        east, north = (2 * self.within_reach((self.radius / 2 + self.tilt) * each) for each in x[:2])
        lon, lat = offset(self.lon, self.lat, np.array(complex(east, north)))
        return {"lat_0": float(lat), "lon_0": float(lon)}

    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        plain = Stereographic(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"])
        return plain.plane_and_scale(np.radians(sample.lon - plain.lon_0), sample.q, sample.r)[1][None]

    def build(self, numbers: Numbers) -> Projection:
        return Stereographic(self.ellipsoid, **numbers)


class SmahelFamily(StereographicFamily):
    title = mark("Šmahel")

    def fit(self, sample: FitPoints, previous: Numbers | None = None) -> Numbers:
        # The stereographic projection is nearly the same, and much quicker to search.
        return super().fit(sample, previous or StereographicFamily(self.problem).fit(sample))

    def search(self, dense: FitPoints) -> tuple[Numbers, FitPoints]:
        if self.problem.criterion != SHARE:
            return super().search(dense)
        return self.rescaled(StereographicFamily(self.problem).search(dense)[0], dense)

    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        plain = Smahel(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"])
        measured = distortion(plain.forward, self.ellipsoid, sample.lon, sample.lat)
        return np.array([measured["scale_max"], measured["scale_min"]])

    def build(self, numbers: Numbers) -> Projection:
        return Smahel(self.ellipsoid, **numbers)


class TransverseFamily(Family):
    title = TransverseMercator.title

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        self._kruger = Kruger(self.ellipsoid)
        self._half_width = min(max(self.box.width / 2, math.degrees(self.radius) / 100), _WIDE)

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.array([x]) for x in (np.arange(-1, 1, 0.25) if self.box.width > _WIDE else [0.0])]

    def numbers(self, x: Array) -> Numbers:
        cosine = self.box.widest_cosine
        aside = x[0] * (self._half_width + math.degrees(self.tilt) / cosine)
        if self.problem.is_on_terrain:
            aside = math.degrees(self.within_reach(math.radians(aside) * cosine)) / cosine
        return {"lon_0": float(wrap(self.box.middle[0] + aside))}

    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        return self._kruger.scale(np.radians(sample.lon - numbers["lon_0"]), np.sinh(sample.q), sample.r)[None]

    def build(self, numbers: Numbers) -> Projection:
        if not self.problem.has_round_minutes:
            return GaussKruger(self.ellipsoid, **numbers)
        return TransverseMercator(self.ellipsoid, **numbers, lat_0=self.round_freely(self.box.middle[1]))


class _ConeFamily(Family):
    kind: ClassVar[int]

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        self._middle, self._half = self.box.middle[1], max(self.box.height / 2, 1e-3)
        self.unit = math.radians(self._half) ** 2 / 4 + problem.relief / 4

    def fit(self, sample: FitPoints, previous: Numbers | None = None) -> Numbers:
        if max(self.box.north, -self.box.south) > (_AROUND_POLE if self.box.is_ring else _AT_POLE):
            raise Unsuitable(tr("it reaches a pole, where a cone about the Earth's axis is cut open"))
        return super().fit(sample, previous)

    def _parallel(self, x: float) -> float:
        aside = x * (self._half + math.degrees(self.tilt) * self.has_free_scale)  # only a scale can make up for a tilt
        if self.problem.is_on_terrain:
            aside = math.degrees(self.within_reach(math.radians(aside)))
        return _off_limits(self._middle + aside)

    def _cone(self, **numbers: Any) -> Projection:
        return ScaledConic(self.ellipsoid, kind=self.kind, lon_0=self.round_freely(self.box.middle[0]), **numbers)


class ConformalConeFamily(_ConeFamily):
    """Delivered with one parallel and a scale factor, the form that also serves at a height."""

    title, kind = mark("Conformal conic"), CONFORMAL

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(1)]

    def numbers(self, x: Array) -> Numbers:
        return {"lat_1": self._parallel(x[0])}

    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        phi = math.radians(_off_limits(numbers["lat_1"]))
        q, r = self.ellipsoid.isometric_latitude(phi), self.ellipsoid.parallel_radius(phi)
        return (r / sample.r * np.exp(math.sin(phi) * (q - sample.q)))[None]

    def build(self, numbers: Numbers) -> Projection:
        lat = _off_limits(numbers["lat_1"])
        return self._cone(rule=TANGENT, lat_0=lat, lat_1=lat, lat_2=lat, scale=numbers["scale"])


class EquidistantConeFamily(_ConeFamily):
    title, kind = mark("Equidistant conic"), EQUIDISTANT
    has_free_scale = False  # or it would not keep what it is named for

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.array([0.0, 0.5 if self.problem.criterion == MINIMAX else 0.25])]

    def numbers(self, x: Array) -> Numbers:
        # The scale changes in step with the square of the distance between the parallels.
        middle, half = self._parallel(x[0]), self._half * math.sqrt(abs(x[1]))
        return {"lat_1": max(middle - half, -_STEEPEST), "lat_2": min(middle + half, _STEEPEST)}

    def scales(self, numbers: Numbers, sample: FitPoints) -> Array:
        first, second = numbers["lat_1"], numbers["lat_2"]
        if abs(first + second) < _FLATTEST or max(abs(first), abs(second)) > _STEEPEST:
            return np.full((2, len(sample.lat)), np.inf)
        side = math.copysign(1, first + second)
        cone = CONES[self.kind](self.ellipsoid, math.radians(side * first), math.radians(side * second))
        along_parallel = cone.n * cone.rho(side * sample.phi) / sample.r
        return np.array([along_parallel, along_parallel**cone.meridian_power])

    def build(self, numbers: Numbers) -> Projection:
        return self._cone(rule=SECANT, lat_0=self.round_freely(self._middle), **numbers)


class EqualAreaConeFamily(EquidistantConeFamily):
    title, kind = mark("Equal-area conic"), EQUAL_AREA


def _off_limits(lat: float) -> float:
    """`lat`, moved off the equator and the poles."""
    return math.copysign(min(max(abs(lat), _FLATTEST), _STEEPEST), lat)
