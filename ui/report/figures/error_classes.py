"""The classes of errors that a report's map and histogram share."""

from __future__ import annotations

import math

import numpy as np

from ....core.arrays import Array
from ....core.assessment.assessment import Assessment
from ....core.assessment.totals import signed_errors
from ....core.distortion.measures import Distortion
from ....core.distortion.ranges import ValueRange
from ....core.distortion.units import Unit
from ....core.numbers import round_up
from ....core.text import format_number, tr
from ...styling.palette import fill_colours

_MOST = 13
_LEAST_RANGE = 1e-8


class ErrorClasses:
    """Coloured classes that suit the bulk of the errors, so that one summit does not leave the rest in one colour."""

    def __init__(self, assessment: Assessment, unit: Unit, *, is_equal_area: bool = False) -> None:
        self.unit, self.is_equal_area = unit, is_equal_area
        self.errors = self.errors_of(assessment.measured)
        bulk = ValueRange.of(self.errors, assessment.weights, tail=0.005)
        self.step = round_up(max(bulk.high - bulk.low, _LEAST_RANGE) / unit.size / _MOST) * unit.size
        first, last = math.ceil(bulk.low / self.step), math.floor(bulk.high / self.step)
        self.dividers = np.arange(min(first, last), max(first, last) + 1) * self.step
        middles = np.append(self.dividers, self.dividers[-1] + self.step) - self.step / 2
        self.colours = [colour.name() for colour in fill_colours(middles.tolist(), 0.0)]

    def errors_of(self, measured: Distortion) -> Array:
        """The signed errors of lengths. An equal-area map shows its maximum scale, since its mean error is zero."""
        return measured["scale_max"] - 1 if self.is_equal_area else signed_errors(measured)

    def of(self, errors: Array) -> Array:
        """The index of the class of each error."""
        return np.searchsorted(self.dividers, errors)

    def number(self, error: float) -> str:
        """An error in the unit of the classes, as signed text without the unit."""
        return format_number(round(error / self.unit.size, 9), 9, signed=True)

    @property
    def labels(self) -> list[str]:
        """The legend's text for each class, from the lowest."""
        numbers = list(map(self.number, self.dividers.tolist()))
        between = (tr("{low} to {high}").format(low=low, high=high) for low, high in zip(numbers, numbers[1:]))
        return [label + self.unit.suffix for label in (f"< {numbers[0]}", *between, f"> {numbers[-1]}")]
