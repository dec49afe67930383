"""Numbers that stand for a missing height, such as −9999."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from .heights import HIGHEST_GROUND

#: The range of possible heights in metres. Below the deepest trench or far out in space, a number means "unknown".
LOWEST, HIGHEST = -12_000.0, 1e6
_NO_DATA_CODES = (-9999, 32767, 99999, -32767, -32768)
#: More codes for missing data. A raster may hold some of them as true depths of the sea.
SHALLOW_CODES = (-999, -999.25, -999.9, -999.99, -999.999)
_NINES = tuple(sign * (10**digits - last) for sign in (1, -1) for digits in (4, 5, 6) for last in (1, 0.1, 0.01, 0.001))
#: The codes that mean no data in Z, in a field or in a typed height.
_VALUE_CODES = (*_NO_DATA_CODES, *SHALLOW_CODES, *_NINES, -9998, -8888, -7777, 32768, 65535)
_CODE_ROUNDING = 1e-7  # of a code that was stored in single precision
_INLAND = 30.0  # metres


def is_no_data_code(numbers: Array) -> Array:
    """True for each number that is one of the usual no-data values of a DEM, such as −9999."""
    return np.logical_or.reduce([numbers == code for code in _NO_DATA_CODES])


@np.errstate(invalid="ignore")
def is_among(numbers: Array, codes: Sequence[float]) -> Array:
    """True for each number that is one of the `codes`, also after it was stored in single precision."""
    ordered = np.sort(codes)
    nearest = ordered[np.searchsorted((ordered[:-1] + ordered[1:]) / 2, numbers)]
    return np.abs(numbers - nearest) <= _CODE_ROUNDING * np.abs(nearest)


@np.errstate(invalid="ignore", over="ignore")
def in_metres(numbers: Array, unit: float, offset: float = 0.0) -> Array:
    """The heights `numbers` × `unit` + `offset`, with NaN for a no-data code or a number that is out of range."""
    metres = numbers * unit + offset
    is_height = (metres >= LOWEST) & (metres <= HIGHEST)
    # 9999 feet is a height in the Rockies, and a code only in metres.
    may_be_code = (numbers <= max(SHALLOW_CODES)) | (numbers > 10_000) | (np.abs(metres) > HIGHEST_GROUND)
    if may_be_code.any():
        is_height &= ~(may_be_code & is_among(numbers, _VALUE_CODES))
    return np.where(is_height, metres, np.nan)


class StrayZeros:
    """Detects cells of exactly 0 among high ground, since many programs write 0 for a DEM's missing cells."""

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
