"""How a raster's band stores heights: its scale, offset, unit and voids."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from osgeo import gdal

from ...arrays import Array
from ...ground.heights import FOOT, HIGHEST_GROUND, LOWEST_GROUND, US_FOOT
from ...ground.no_data import HIGHEST, LOWEST, SHALLOW_CODES, is_among, is_no_data_code
from ..compat.gdal_errors import attempt_gdal, quiet_gdal

_UNITS = {
    r"m|met(er|re)s?( .*)?": 1.0,
    r"(us|u\.s\.)[ _-]*(survey[ _-]*)?f(oo|ee)?t|f(oo|ee)?t[ _(-]*us\)?|survey[ _-]*f(oo|ee)t": US_FOOT.metres,
    r"(international[ _-]*)?f(oo|ee)?t": FOOT.metres,
    r"dm|decimet(er|re)s?": 0.1,
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"km|kilomet(er|re)s?": 1000.0,
}
_DEEPER = -1000.0
_ENDS_OF_RANGE = {gdal.GDT_Int16: (-32768, -32767, 32767), gdal.GDT_UInt16: (65535,)}


def unit_named(name: str) -> float | None:
    """The size in metres of a band's unit, such as "ft" or "US survey foot", or None if it is unknown."""
    return next((size for pattern, size in _UNITS.items() if re.fullmatch(pattern, name.strip().lower())), None)


@dataclass(frozen=True)
class Encoding:
    """The way in which a band stores heights.

    A stored number × `scale` + `offset` is the value that QGIS shows, and that value × `unit` + `lift` is in metres.
    """

    band: gdal.Band
    scale: float
    offset: float
    unit: float
    lift: float
    #: Stored numbers that mean no data. A usual code does so even where the file forgets to say it.
    codes: tuple[float, ...]
    #: Ranges of scaled values that mean no data.
    voids: tuple[tuple[float, float], ...]

    @classmethod
    def of(
        cls, band: gdal.Band, unit: float, lift: float, voids: tuple[tuple[float, float], ...], *, uses_no_data: bool
    ) -> Encoding:
        declared = band.GetNoDataValue() if uses_no_data else None
        codes = _ENDS_OF_RANGE.get(band.DataType, ()) + (() if declared is None else (declared,))
        return cls(band, band.GetScale() or 1.0, band.GetOffset() or 0.0, unit, lift, codes, voids)

    @np.errstate(all="ignore")
    def metres(self, numbers: Array) -> Array:
        """The heights in metres that stored numbers stand for, with NaN for voids."""
        is_plain = (self.scale, self.offset) == (1, 0)
        values = numbers if is_plain else numbers * np.float32(self.scale) + np.float32(self.offset)
        metres = values if (self.unit, self.lift) == (1, 0) else values * np.float32(self.unit) + np.float32(self.lift)
        least, greatest = float(numbers.min()), float(numbers.max())
        is_ordinary = is_plain and LOWEST_GROUND <= least <= greatest <= HIGHEST_GROUND
        if is_ordinary and not self.voids and not any(least <= np.float32(code) <= greatest for code in self.codes):
            return metres
        void = ~((metres >= LOWEST) & (metres <= HIGHEST)) | is_no_data_code(values)
        for code in self.codes:
            void |= numbers == np.float32(code)
        for low, high in self.voids:
            void |= ~((values < np.float32(low)) | (values > np.float32(high)))
        near_code = np.flatnonzero((numbers <= max(SHALLOW_CODES)) & (numbers > _DEEPER))
        if near_code.size and not self._has_deeper_cells:
            void[near_code] |= is_among(numbers[near_code], SHALLOW_CODES)
        return np.where(void, np.float32("nan"), metres)

    @cached_property
    def _has_deeper_cells(self) -> bool:
        """True if a sample of the band goes below −1000, so that −999 is a depth and not a no-data code."""
        with quiet_gdal():
            extremes = attempt_gdal(self.band.ComputeRasterMinMax, True)
        return bool(extremes and extremes[0] <= _DEEPER)
