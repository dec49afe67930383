"""Heights that are possible, but stand out from the others as placeholders for missing ones do."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..text import format_number, mark, tr
from .heights import METRE, LengthUnit
from .no_data import is_among

_NEAR_ZERO = 3.0  # metres, which make half a ppm
_POSSIBLE_CODES = (-99, -99.9, -99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99)
_APART = 50.0  # metres from all other heights

EXACT_ZEROS = mark(
    "Heights of exactly 0: {count} of {total}, while the others run from {least} to {greatest} {unit}. They count, "
    "but may be missing ones, as in a drawing that is partly flat."
)


def is_possible_code(numbers: Array) -> Array:
    return is_among(numbers, _POSSIBLE_CODES)


class Placeholders:
    """Watches heights, batch by batch, for exact zeros and for numbers such as −99 or 999.9."""

    def __init__(self, unit: LengthUnit = METRE) -> None:
        """Starts with no heights. The warnings will quote heights in `unit`."""
        self._unit = unit
        self.zeros = self.others = self._near_zero = 0
        self._range, self._range_without_codes = np.array([[np.inf, -np.inf]] * 2)
        #: The height in metres of each possible code that was met.
        self._codes: dict[float, float] = {}

    def add(self, numbers: Array, metres: Array) -> None:
        """Takes in a batch of heights, both as the user's `numbers` and in `metres`, which are NaN for no height."""
        is_known = np.isfinite(metres)
        is_other = is_known & (numbers != 0)
        numbers, metres = numbers[is_other], metres[is_other]
        self.zeros += int(is_known.sum()) - metres.size
        self.others += metres.size
        self._near_zero += int((np.abs(metres) <= _NEAR_ZERO).sum())
        is_code = is_possible_code(numbers)
        self._codes.update(zip(numbers[is_code].round(2).tolist(), metres[is_code].tolist()))
        for extremes, heights in ((self._range, metres), (self._range_without_codes, metres[~is_code])):
            extremes[:] = heights.min(initial=extremes[0]), heights.max(initial=extremes[1])

    @property
    def zero_warning(self) -> str:
        """A warning if more heights are exactly 0 than near 0, which real ground never gives, or an empty string."""
        if not self.others or self.zeros <= self._near_zero:
            return ""
        text = tr(EXACT_ZEROS)
        least, greatest = (format_number(round(float(metres) / self._unit.metres, 2)) for metres in self._range)
        total = self.zeros + self.others
        return text.format(count=self.zeros, total=total, least=least, greatest=greatest, unit=self._unit.suffix)

    @property
    def codes_apart(self) -> list[float]:
        """The possible codes that lie far from all the other heights, as the user has them."""
        least, greatest = self._range_without_codes
        apart = [code for code, metres in self._codes.items() if not least - _APART <= metres <= greatest + _APART]
        return apart if least <= greatest else []


def code_warning(code: float) -> str:
    text = tr("The height {example} lies far from all the others. It counts, but may be a code for missing data.")
    return text.format(example=format_number(code))
