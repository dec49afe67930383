"""The best stereographic projection: the limit of an oblique cone whose apex comes down into the territory."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...projections import Projection, Stereographic
from ...territory.spherical import offset
from ..search.family_search import FamilySearch
from ..search.problem import FitPoints
from ..search.rounding import DefiningNumbers
from .family import UNLISTED, Family


class StereographicSearch(FamilySearch):
    """The parameters are the centre's distances east and north of the territory's."""

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(2)]

    def numbers(self, x: Array) -> DefiningNumbers:
        # Its scale grows half as fast as a cylinder's, so its centre must go twice as far.
        east, north = (2 * self.within_reach((self.radius / 2 + self.tilt) * aside) for aside in x[:2])
        lon, lat = offset(self.lon, self.lat, np.array(complex(east, north)))
        return {"lat_0": float(lat), "lon_0": float(lon)}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        plain = Stereographic(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"])
        return plain.plane_and_scale(np.radians(sample.lon - plain.lon_0), sample.q, sample.r)[1][None]

    def build(self, numbers: DefiningNumbers) -> Projection:
        return Stereographic(self.ellipsoid, lat_0=numbers["lat_0"], lon_0=numbers["lon_0"], scale=numbers["scale"])


STEREOGRAPHIC = Family(UNLISTED, Stereographic.title, [StereographicSearch])
