"""The datums and units of heights, and the range of heights that land has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array, Values
from ..ellipsoid import Ellipsoid
from ..text import mark

GRS80 = Ellipsoid(6378137.0, 298.257222101, "GRS 80")
#: Metres. All land lies between these.
LOWEST_GROUND, HIGHEST_GROUND = -500.0, 9000.0
_SAME_AXIS = 2.5  # metres, which takes in WGS 72


@dataclass(frozen=True)
class LengthUnit:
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
        """An ellipsoid that was fitted to one country stands for sea level, as national rules have it."""
        lift = ellipsoid.a - GRS80.a
        if abs(lift) <= _SAME_AXIS:
            return cls(is_near_wgs84())
        same_flattening = abs(ellipsoid.inverse_flattening - GRS80.inverse_flattening) < 1e-5
        same_thickness = abs(ellipsoid.b - GRS80.b - lift) < 0.01
        is_enlarged = 0 < lift < HIGHEST_GROUND and (same_flattening or same_thickness)
        return cls(True, lift) if is_enlarged else SEA_LEVEL

    def rise_to(self, other: HeightDatum, geoid: Callable[[], Array]) -> Array | float:
        """What to add to a height above this for one above `other`. `geoid` gives N, and is called only at need."""
        sign = int(other.is_geocentric) - int(self.is_geocentric)
        return (sign * geoid() if sign else 0.0) + (self.lift - other.lift)


SEA_LEVEL, GNSS = HeightDatum(False), HeightDatum(True)
#: The datums in the order of `HeightKind`.
KINDS = (None, SEA_LEVEL, GNSS)


def quoting_unit(metres: float, offset: float = 0.0) -> LengthUnit:
    """That in which a message quotes heights: the one they were given in, unless a scale or an offset changed them."""
    return next((each for each in LENGTH_UNITS if abs(metres / each.metres - 1) < 1e-9 and not offset), METRE)
