"""What a height is counted from and in, and which numbers are no heights at all."""

from __future__ import annotations

from collections.abc import Sequence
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
#: More codes for missing data. A raster may hold some of them as true depths of the sea.
SHALLOW_CODES = (-999, -999.25, -999.9, -999.99, -999.999)
_NINES = tuple(sign * (10**digits - last) for sign in (1, -1) for digits in (4, 5, 6) for last in (1, 0.1, 0.01, 0.001))
#: All the codes, for Z, a field or a typed height.
_VALUE_CODES = (*_NO_DATA_CODES, *SHALLOW_CODES, *_NINES, -9998, -8888, -7777, 32768, 65535)
_CODE_ROUNDING = 1e-7  # of a code that was stored in single precision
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
def is_among(numbers: Array, codes: Sequence[float]) -> Array:
    """Whether each number is one of the `codes`, also after it was stored in single precision."""
    ordered = np.sort(codes)
    nearest = ordered[np.searchsorted((ordered[:-1] + ordered[1:]) / 2, numbers)]
    return np.abs(numbers - nearest) <= _CODE_ROUNDING * np.abs(nearest)


@np.errstate(invalid="ignore", over="ignore")
def in_metres(numbers: Array, unit: float, offset: float = 0.0) -> Array:
    """`numbers` × `unit` + `offset`, with NaN for a number that is no height."""
    metres = numbers * unit + offset
    is_height = (metres >= LOWEST) & (metres <= HIGHEST)
    # 9999 feet is a height in the Rockies, and a code only in metres.
    may_be_code = (numbers <= max(SHALLOW_CODES)) | (numbers > 10_000) | (np.abs(metres) > HIGHEST_GROUND)
    if may_be_code.any():
        is_height &= ~(may_be_code & is_among(numbers, _VALUE_CODES))
    return np.where(is_height, metres, np.nan)


class StrayZeros:
    """Many programs write 0 for a DEM's missing cells. Among heights that are all far from 0, that shows."""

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


def quoting_unit(metres: float, offset: float = 0.0) -> LengthUnit:
    """That in which a message quotes heights: the one they were given in, unless a scale or an offset changed them."""
    return next((each for each in LENGTH_UNITS if abs(metres / each.metres - 1) < 1e-9 and not offset), METRE)
