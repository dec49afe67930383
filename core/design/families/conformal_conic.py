"""The best Lambert conformal conic."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array
from ...assessment.purpose import Purpose
from ...projections import Projection
from ...projections.cone import ConeKind
from ...projections.conic import ConeRule
from ...text import mark
from ..search.conic_search import ConicSearch, usable_parallel
from ..search.problem import FitPoints
from ..search.rounding import DefiningNumbers
from .family import FAMILIES, Family


class ConformalConicSearch(ConicSearch):
    """The parameter is the one standard parallel. With a scale factor, that form also serves at a height."""

    kind = ConeKind.CONFORMAL

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(1)]

    def numbers(self, x: Array) -> DefiningNumbers:
        return {"lat_1": self._parallel(x[0])}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        phi = math.radians(usable_parallel(numbers["lat_1"]))
        q, r = self.ellipsoid.isometric_latitude(phi), self.ellipsoid.parallel_radius(phi)
        return (r / sample.r * np.exp(math.sin(phi) * (q - sample.q)))[None]

    def build(self, numbers: DefiningNumbers) -> Projection:
        lat = usable_parallel(numbers["lat_1"])
        return self._cone(ConeRule.TANGENT, lat, lat, lat, numbers["scale"])


CONFORMAL_CONIC = FAMILIES.add(
    Family(1, mark("Conformal conic"), [ConformalConicSearch], [Purpose.CONFORMAL, Purpose.SURVEYING])
)
