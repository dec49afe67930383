"""The best transverse Mercator."""

from __future__ import annotations

import math

import numpy as np

from ...angles import wrap
from ...arrays import Array
from ...assessment.purpose import Purpose
from ...projections import GaussKruger, Projection, TransverseMercator
from ...projections.kruger import Kruger
from ..search.family_search import FamilySearch
from ..search.problem import DesignProblem, FitPoints
from ..search.rounding import DefiningNumbers
from .family import FAMILIES, Family

_WIDE = 90.0  # degrees of longitude, past which the best meridian may be anywhere


class TransverseMercatorSearch(FamilySearch):
    """The parameter is the central meridian's distance from the middle of the territory."""

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        self._kruger = Kruger(self.ellipsoid)
        self._half_width = min(max(self.box.width / 2, math.degrees(self.radius) / 100), _WIDE)

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.array([x]) for x in (np.arange(-1, 1, 0.25) if self.box.width > _WIDE else [0.0])]

    def numbers(self, x: Array) -> DefiningNumbers:
        cosine = self.box.widest_cosine
        aside = x[0] * (self._half_width + math.degrees(self.tilt) / cosine)
        if self.area.is_on_terrain:
            aside = math.degrees(self.within_reach(math.radians(aside) * cosine)) / cosine
        return {"lon_0": float(wrap(self.box.middle[0] + aside))}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        return self._kruger.scale(np.radians(sample.lon - numbers["lon_0"]), np.sinh(sample.q), sample.r)[None]

    def build(self, numbers: DefiningNumbers) -> Projection:
        if not self.problem.has_round_minutes:
            return GaussKruger(self.ellipsoid, lon_0=numbers["lon_0"], scale=numbers["scale"])
        return TransverseMercator(
            self.ellipsoid, lon_0=numbers["lon_0"], scale=numbers["scale"], lat_0=self.round_freely(self.box.middle[1])
        )


TRANSVERSE_MERCATOR = FAMILIES.add(
    Family(3, TransverseMercator.title, [TransverseMercatorSearch], [Purpose.CONFORMAL, Purpose.SURVEYING])
)
