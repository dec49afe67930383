"""The best of Šmahel's projections."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...assessment.purpose import Purpose
from ...distortion.measures import distortion
from ...projections import Projection, Smahel
from ...text import mark
from ..criteria.least_squares import LEAST_SQUARES
from ..criteria.minimax import MINIMAX
from ..search.family_search import Fit
from ..search.problem import FitPoints
from ..search.rounding import DefiningNumbers
from .family import FAMILIES, Family
from .stereographic import StereographicSearch


class SmahelSearch(StereographicSearch):
    """The search starts from the stereographic projection's, which is nearly the same and much quicker."""

    def fit(self, sample: FitPoints, previous: Fit | None = None) -> Fit:
        return super().fit(sample, previous or StereographicSearch(self.problem).fit(sample))

    def search(self, dense: FitPoints) -> tuple[Fit, FitPoints]:
        if self.criterion.is_smooth:
            return super().search(dense)
        # The stereographic projection's best centre may lie far off, where the two differ. So the smooth ones compete.
        searches = StereographicSearch(self.problem), *map(self.for_criterion, (LEAST_SQUARES, MINIMAX))
        members = (self.rescaled(search.search(dense)[0], dense) for search in searches)
        return min(members, key=lambda member: self.cost(member[0].numbers, dense))

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        plain = Smahel(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"])
        measured = distortion(plain.forward, self.ellipsoid, sample.lon, sample.lat)
        return np.array([measured["scale_max"], measured["scale_min"]])

    def build(self, numbers: DefiningNumbers) -> Projection:
        return Smahel(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"], scale=numbers["scale"])


SMAHEL = FAMILIES.add(Family(0, mark("Šmahel"), [SmahelSearch], [Purpose.CONFORMAL]))
