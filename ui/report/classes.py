"""The classes of errors that a report's map and histogram share."""

from __future__ import annotations

import math

import numpy as np

from ...core.arrays import Array
from ...core.assessment.assessment import Assessment
from ...core.assessment.totals import signed_errors
from ...core.distortion.measures import Distortion
from ...core.distortion.ranges import ValueRange
from ...core.distortion.units import Unit
from ...core.numbers import round_up
from ...core.text import format_number, tr
from ..styling.palette import fill_colours

_MOST = 13
_LEAST_RANGE = 1e-8


class ErrorClasses:
    """They suit the bulk of the errors, so that one summit does not leave the rest in one colour."""

    def __init__(self, found: Assessment, unit: Unit, *, is_equal_area: bool = False) -> None:
        """On an equal-area map the mean over all directions is nothing, so it is the greatest that is shown."""
        self.unit, self.is_equal_area = unit, is_equal_area
        self.errors = self.errors_of(found.measured)
        bulk = ValueRange.of(self.errors, found.weights, tail=0.005)
        self.step = round_up(max(bulk.high - bulk.low, _LEAST_RANGE) / unit.size / _MOST) * unit.size
        first, last = math.ceil(bulk.low / self.step), math.floor(bulk.high / self.step)
        self.dividers = np.arange(min(first, last), max(first, last) + 1) * self.step
        middles = np.append(self.dividers, self.dividers[-1] + self.step) - self.step / 2
        self.colours = [each.name() for each in fill_colours(middles.tolist(), 0.0)]

    def errors_of(self, measured: Distortion) -> Array:
        return measured["scale_max"] - 1 if self.is_equal_area else signed_errors(measured)

    def of(self, errors: Array) -> Array:
        return np.searchsorted(self.dividers, errors)

    def number(self, error: float) -> str:
        return format_number(round(error / self.unit.size, 9), 9, signed=True)

    @property
    def labels(self) -> list[str]:
        numbers = list(map(self.number, self.dividers.tolist()))
        between = (tr("{low} to {high}").format(low=low, high=high) for low, high in zip(numbers, numbers[1:]))
        return [each + self.unit.suffix for each in (f"< {numbers[0]}", *between, f"> {numbers[-1]}")]
