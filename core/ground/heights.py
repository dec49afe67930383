"""What a height is counted from and in, and which numbers are no heights at all."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array
from ..ellipsoid import Ellipsoid
from ..text import mark

GRS80 = Ellipsoid(6378137.0, 298.257222101, "GRS 80")
#: Metres. All land lies between these.
LOWEST_GROUND, HIGHEST_GROUND = -500.0, 9000.0
#: Below the deepest trench or far out in space, a number only means "unknown".
LOWEST, HIGHEST = -12_000.0, 1e6
_NO_DATA_CODES = (-9999, 32767, 99999, -32767, -32768)
_INLAND = 30.0  # metres
_SAME_AXIS = 2.5  # metres, which takes in WGS 72


@dataclass(frozen=True)
class LengthUnit:
    title: str
    suffix: str
    metres: float


METRE = LengthUnit(mark("metres"), "m", 1.0)
FOOT = LengthUnit(mark("feet"), "ft", 0.3048)
US_FOOT = LengthUnit(mark("US survey feet"), "ftUS", 1200 / 3937)
#: In the order of the LENGTH_UNIT enum, and of HEIGHT_UNIT after its automatic one.
LENGTH_UNITS = (METRE, FOOT, US_FOOT)


def is_no_data_code(numbers: Array) -> Array:
    return np.logical_or.reduce([numbers == code for code in _NO_DATA_CODES])


@np.errstate(invalid="ignore")
def in_metres(numbers: Array, unit: float) -> Array:
    """NaN for a number that is no height. `unit` is in metres."""
    metres = numbers * unit
    return np.where((metres >= LOWEST) & (metres <= HIGHEST) & ~is_no_data_code(numbers), metres, np.nan)


class StrayZeros:
    """Many programs write 0 for a missing height. Among heights that are all far from 0, that shows."""

    has_zero, least_other = False, np.inf

    @np.errstate(invalid="ignore")
    def add(self, heights: Array) -> None:
        least = float(np.fmin.reduce(heights, axis=None, initial=np.inf))
        if least == 0:
            self.has_zero, least = True, float(heights[heights > 0].min(initial=np.inf))
        self.least_other = min(self.least_other, least)

    @property
    def are_suspect(self) -> bool:
        return self.has_zero and _INLAND < self.least_other < np.inf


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
#: In the order of the HEIGHT_KIND enum, whose first is automatic.
KINDS = (None, SEA_LEVEL, GNSS)
KIND_TITLES = (mark("Automatic"), mark("Above sea level (levelled)"), mark("From GNSS (above GRS 80 or WGS 84)"))
