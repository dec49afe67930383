"""The best azimuthal equal-area map, which suits a round territory and may hold a pole."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array
from ...assessment.purpose import Purpose
from ...projections import AzimuthalEqualArea, Projection
from ...territory.spherical import offset
from ..search.family_search import FamilySearch
from ..search.problem import FitPoints
from ..search.rounding import DefiningNumbers
from .family import FAMILIES, Family

_AT_POLE = 0.01  # degrees, within which PROJ's oblique formulas lose their digits


class AzimuthalSearch(FamilySearch):
    """The parameters are the centre's distances east and north of the territory's, in radii."""

    has_free_scale = False  # or it would not keep what it is named for

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(2)]

    def numbers(self, x: Array) -> DefiningNumbers:
        lon, lat = offset(self.lon, self.lat, np.array(self.radius * complex(*x)))
        return {"lat_0": float(lat), "lon_0": float(lon)}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        plain = AzimuthalEqualArea(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"])
        return plain.extreme_scales(np.radians(sample.lon - plain.lon_0), sample.phi)

    def build(self, numbers: DefiningNumbers) -> Projection:
        if abs(numbers["lat_0"]) > 90 - _AT_POLE:  # where the meridian only turns the map
            lon_0 = 0.0 if self.box.is_ring else self.round_freely(self.box.middle[0])
            numbers = {**numbers, "lat_0": math.copysign(90, numbers["lat_0"]), "lon_0": lon_0}
        return AzimuthalEqualArea(
            self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"], scale=round(numbers["scale"], 12)
        )


AZIMUTHAL_EQUAL_AREA = FAMILIES.add(Family(9, AzimuthalEqualArea.title, [AzimuthalSearch], [Purpose.EQUAL_AREA]))
