"""The datums and units of heights, and the range of heights that land has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array, Values
from ..ellipsoid import Ellipsoid
from ..text import mark

GRS80 = Ellipsoid(6378137.0, 298.257222101, "GRS 80")
#: The heights in metres between which all land lies.
LOWEST_GROUND, HIGHEST_GROUND = -500.0, 9000.0
_SAME_AXIS = 2.5  # metres, which takes in WGS 72


@dataclass(frozen=True)
class LengthUnit:
    """A unit of length, with its untranslated title, its symbol and its size in metres."""

    title: str
    suffix: str
    metres: float


METRE = LengthUnit(mark("metres"), "m", 1.0)
FOOT = LengthUnit(mark("feet"), "ft", 0.3048)
US_FOOT = LengthUnit(mark("US survey feet"), "ftUS", 1200 / 3937)
#: The units of length that users choose from, in the order of `LengthUnitOption`.
LENGTH_UNITS = (METRE, FOOT, US_FOOT)


@np.errstate(invalid="ignore")
def is_beyond_land(metres: Values) -> Array:
    """True for a height that is lower or higher than any land. NaN is neither."""
    return np.asarray(np.less(metres, LOWEST_GROUND) | np.greater(metres, HIGHEST_GROUND))


@dataclass(frozen=True)
class HeightDatum:
    """The surface that heights count from: sea level, or else GRS 80 enlarged by `lift` metres."""

    is_geocentric: bool
    lift: float = 0.0

    @classmethod
    def of_ellipsoid(cls, ellipsoid: Ellipsoid, is_near_wgs84: Callable[[], bool]) -> HeightDatum:
        """The datum that a CRS's ellipsoid stands for. A regional ellipsoid stands for sea level, by national rules."""
        lift = ellipsoid.a - GRS80.a
        if abs(lift) <= _SAME_AXIS:
            return cls(is_near_wgs84())
        same_flattening = abs(ellipsoid.inverse_flattening - GRS80.inverse_flattening) < 1e-5
        same_thickness = abs(ellipsoid.b - GRS80.b - lift) < 0.01
        is_enlarged = 0 < lift < HIGHEST_GROUND and (same_flattening or same_thickness)
        return cls(True, lift) if is_enlarged else SEA_LEVEL

    def rise_to(self, target: HeightDatum, geoid: Callable[[], Array]) -> Array | float:
        """The metres to add to a height above this datum to get one above `target`.

        `geoid` gives the geoid height N, and is called only if that is needed.
        """
        sign = int(target.is_geocentric) - int(self.is_geocentric)
        return (sign * geoid() if sign else 0.0) + (self.lift - target.lift)


SEA_LEVEL, GNSS = HeightDatum(False), HeightDatum(True)


def quoting_unit(metres: float, offset: float = 0.0) -> LengthUnit:
    """The unit in which a message quotes heights: as they were given, or metres if a scale or offset changed them."""
    return next((unit for unit in LENGTH_UNITS if abs(metres / unit.metres - 1) < 1e-9 and not offset), METRE)
