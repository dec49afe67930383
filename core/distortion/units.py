"""The units in which distortion is typed and labelled."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..angles import format_angle
from ..errors import ParameterError
from ..text import format_number, mark, tr
from .measures import Measure


@dataclass(frozen=True)
class Unit:
    """A unit for a scale or an angle, such as ppm or arc seconds."""

    title: str
    suffix: str = ""
    #: The size of the unit, as a ratio or in degrees.
    size: float = 1.0
    #: The ratio that is zero in this unit.
    zero: float = 0.0
    is_angle: bool = False

    def level(self, number: float) -> float:
        """The ratio or degrees that `number` in this unit means."""
        return float(f"{self.zero + number * self.size:.15g}")

    def number(self, level: float, precision: float = 0.0) -> str:
        """The `level` in this unit, without the suffix. `precision` is the smallest difference worth showing."""
        decimals = math.ceil(-math.log10(max(precision, 1e-13) / self.size) - 1e-9)
        value = round((float(level) - self.zero) / self.size, max(decimals, 0))  # numpy's own rounding is far slower
        return format_number(value, 13, signed=bool(self.zero))

    def label(self, level: float, precision: float = 0.0) -> str:
        """The `level` in this unit, with the suffix."""
        return self.number(level, precision) + self.suffix

    def size_label(self, error: float) -> str:
        """The size of an error, which has no sign, to three digits or the nearest whole number."""
        if math.isinf(error):
            return "∞"
        decimals = 2 - math.floor(math.log10(max(error, 1e-7) / self.size) + 1e-9)
        return f"{error / self.size:.{max(decimals, 0)}f}{self.suffix}"

    def range_label(self, low: float, high: float, precision: float = 0.0) -> str:
        return self.ends_label((low, precision), (high, precision))

    def ends_label(self, low: tuple[float, float], high: tuple[float, float]) -> str:
        """The text of a range whose ends are each a level and its own precision."""
        first = self.label(*low) if self.is_angle else self.number(*low)
        return tr("{low} to {high}").format(low=first, high=self.label(*high))


class _Sexagesimal(Unit):
    def number(self, level: float, precision: float = 0.0) -> str:
        return format_angle(level, None, max(0, math.ceil(-math.log10(max(precision * 3600, 1e-6)) - 1e-9)))


AUTOMATIC = Unit(mark("Automatic"))
RATIO = Unit(mark("Ratio"))
PERCENT = Unit("%", " %", 1e-2, 1.0)
M_PER_KM = Unit("m/km", " m/km", 1e-3, 1.0)
CM_PER_KM = Unit("cm/km", " cm/km", 1e-5, 1.0)
PPM = Unit("ppm", " ppm", 1e-6, 1.0)
DEGREES = Unit(mark("Degrees"), "°", is_angle=True)
ARC_SECONDS = Unit(mark("Arc seconds"), "″", 1 / 3600, is_angle=True)
_SEXAGESIMAL = _Sexagesimal("", is_angle=True)

#: The units, in the order of the options of the UNIT parameter.
UNITS = (AUTOMATIC, RATIO, PERCENT, M_PER_KM, CM_PER_KM, PPM, DEGREES, ARC_SECONDS)

UNSUITABLE_UNIT = mark("the units of “{measure}” ({field}) are {units}")


def suits(unit: Unit, measure: Measure) -> bool:
    """True if the unit can express the measure."""
    return unit is AUTOMATIC or unit.is_angle == measure.is_angle


def check_unit(unit: Unit, measure: Measure) -> None:
    """Raise `ParameterError` unless the unit can express the measure."""
    if not suits(unit, measure):
        titles = ", ".join(f"“{tr(option.title)}”" for option in UNITS if suits(option, measure))
        allowed = tr(UNSUITABLE_UNIT).format(measure=tr(measure.title), field=measure.field, units=titles)
        raise ParameterError("UNIT", tr(unit.title), allowed)


def best_unit(measure: Measure, levels: Sequence[float], step: float) -> Unit:
    """The unit in which `levels`, about `step` apart, read best."""
    if measure.is_angle:
        if max(map(abs, levels), default=0) < 1 / 60:
            return ARC_SECONDS
        in_tenths = all(abs(level * 10 - round(level * 10)) < 1e-9 for level in levels)
        return DEGREES if step >= 1 or in_tenths else _SEXAGESIMAL
    departure = max((abs(level - 1) for level in levels), default=0)
    if departure >= 0.5:
        return RATIO
    if measure.field == "scale_area":  # an area is not counted in lengths per kilometre
        return PERCENT if departure >= 1e-3 else PPM
    if departure >= 0.02:
        return PERCENT
    if departure >= 5e-3:
        return M_PER_KM
    return CM_PER_KM if step >= 0.999e-5 else PPM


def error_unit(error: float, wanted: Unit = AUTOMATIC) -> Unit:
    """The unit in which a scale error reads best, unless one is `wanted`."""
    if wanted is not AUTOMATIC:
        return wanted
    return PERCENT if error >= 0.02 else M_PER_KM if error >= 2e-3 else CM_PER_KM if error >= 1e-5 else PPM


def range_unit(measure: Measure, low: float, high: float, wanted: Unit = AUTOMATIC) -> Unit:
    """The unit in which a range of values reads best, unless the `wanted` one can express it."""
    is_area_in_lengths = measure.field == "scale_area" and wanted in (M_PER_KM, CM_PER_KM)
    if wanted is not AUTOMATIC and suits(wanted, measure) and not is_area_in_lengths:
        return wanted
    return best_unit(measure, (low, high), 1 if measure.is_angle else (high - low) / 7 or abs(high - measure.neutral))


def rough_range(measure: Measure, low: float, high: float, wanted: Unit = AUTOMATIC) -> str:
    """A range of values for a sentence, to about two digits. It is one number where no instrument would find two."""
    reach = max(abs(low - measure.neutral), abs(high - measure.neutral), measure.noise)
    precision = max(min(reach / 3, max(high - low or reach / 3, reach / 100)) / 3, measure.noise)
    unit = range_unit(measure, low, high, wanted)
    if not measure.is_angle and high - low < measure.perceptible <= reach:
        return unit.label((low + high) / 2, measure.perceptible if high > low else precision)
    first, last = ((end, _precision_of_end(measure, unit, end, precision)) for end in (low, high))
    return unit.label(*last) if unit.number(*first) == unit.number(*last) else unit.ends_label(first, last)


def _precision_of_end(measure: Measure, unit: Unit, end: float, precision: float) -> float:
    """The given `precision`, or a finer one if it would round a perceptible value to no distortion or to zero."""
    for zero in (measure.neutral, 0.0):
        if abs(end - zero) >= measure.perceptible and unit.number(end, precision) == unit.number(zero, precision):
            return abs(end - zero) / 3
    return precision
