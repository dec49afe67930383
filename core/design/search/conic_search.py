"""What the searches for the three normal cones share."""

from __future__ import annotations

import math
from typing import ClassVar

import numpy as np

from ...arrays import Array
from ...projections import Projection, ScaledConic
from ...projections.cone import CONES, ConeKind
from ...projections.conic import ConeRule
from ...text import tr
from .family_search import FamilySearch, Fit, Unsuitable
from .problem import DesignProblem, FitPoints
from .rounding import DefiningNumbers

_FLATTEST, _STEEPEST = (0.02, 89.98)  # degrees: the parallels between which a cone is neither cylinder nor plane
_AT_POLE, _AROUND_POLE = 89.9, 85.0


class ConicSearch(FamilySearch):
    """A search for a cone about the Earth's axis, of one `kind`."""

    kind: ClassVar[ConeKind]

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        self._middle, self._half = self.box.middle[1], max(self.box.height / 2, 1e-3)
        self.error_size = math.radians(self._half) ** 2 / 4 + self.area.relief / 4

    def fit(self, sample: FitPoints, previous: Fit | None = None) -> Fit:
        if max(self.box.north, -self.box.south) > (_AROUND_POLE if self.box.is_ring else _AT_POLE):
            raise Unsuitable(tr("it reaches a pole, where a cone about the Earth's axis is cut open"))
        return super().fit(sample, previous)

    def _parallel(self, x: float) -> float:
        aside = x * (self._half + math.degrees(self.tilt) * self.has_free_scale)  # only a scale can make up for a tilt
        if self.area.is_on_terrain:
            aside = math.degrees(self.within_reach(math.radians(aside)))
        return usable_parallel(self._middle + aside)

    def _cone(self, rule: ConeRule, lat_0: float, lat_1: float, lat_2: float, scale: float) -> Projection:
        lon_0 = self.round_freely(self.box.middle[0])
        return ScaledConic(
            self.ellipsoid, kind=self.kind, rule=rule, lon_0=lon_0, lat_0=lat_0, lat_1=lat_1, lat_2=lat_2, scale=scale
        )


class SecantConicSearch(ConicSearch):
    """The parameters are the middle of the two standard parallels, and the square of their distance."""

    has_free_scale = False  # or it would not keep what it is named for

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.array([0.0, 0.5 if self.is_minimax else 0.25])]

    def numbers(self, x: Array) -> DefiningNumbers:
        # The scale changes in step with the square of the distance between the parallels.
        middle, half = self._parallel(x[0]), self._half * math.sqrt(abs(x[1]))
        return {"lat_1": max(middle - half, -_STEEPEST), "lat_2": min(middle + half, _STEEPEST)}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        first, second = numbers["lat_1"], numbers["lat_2"]
        if abs(first + second) < _FLATTEST or max(abs(first), abs(second)) > _STEEPEST:
            return np.full((2, len(sample.lat)), np.inf)
        side = math.copysign(1, first + second)
        cone = CONES[self.kind](self.ellipsoid, math.radians(side * first), math.radians(side * second))
        along_parallel = cone.n * cone.rho(side * sample.phi) / sample.r
        return np.array([along_parallel, along_parallel**cone.meridian_power])

    def build(self, numbers: DefiningNumbers) -> Projection:
        return self._cone(
            ConeRule.SECANT, self.round_freely(self._middle), numbers["lat_1"], numbers["lat_2"], numbers["scale"]
        )


def usable_parallel(lat: float) -> float:
    """The latitude, moved off the equator and the poles."""
    return math.copysign(min(max(abs(lat), _FLATTEST), _STEEPEST), lat)
