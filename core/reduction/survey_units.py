"""The units of reduced lengths, areas and directions, and how they are written for people."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..ground.heights import LengthUnit
from ..options import Option
from ..text import mark

ARC_SECOND = math.pi / 648_000
_NORTH = 1e-12  # radians west of north that are only rounding


@dataclass(frozen=True)
class AngleUnit:
    """A unit of angle, with its untranslated title."""

    title: str
    #: The number of units in a full turn.
    turn: int

    def of(self, radians: Array) -> Array:
        return radians * (self.turn / math.tau)

    @np.errstate(invalid="ignore")
    def of_direction(self, radians: Array) -> Array:
        """A direction in this unit, from 0 up to a full turn, which is 0 again."""
        within = radians % math.tau
        return self.of(np.where(within > math.tau - _NORTH, 0.0, within))

    def text(self, radians: float, *, is_direction: bool = False) -> str:
        """An angle as text, to a hundredth of a second or of a milligon. Zeros are kept, so that digits line up."""
        per_unit = 360_000 if self.turn == 360 else 100_000
        ticks = round(float(self.of(np.asarray(radians))) * per_unit)
        ticks = ticks % (self.turn * per_unit) if is_direction else ticks
        if self.turn != 360:
            return f"{fixed(ticks / per_unit, 5)} gon"
        minutes, hundredths = divmod(abs(ticks), 6000)
        return f"{'−' if ticks < 0 else ''}{minutes // 60}°{minutes % 60:02d}′{hundredths / 100:05.2f}″"


DEGREES, GONS = AngleUnit(mark("degrees"), 360), AngleUnit(mark("gons"), 400)


class AngleUnitOption(Option):
    """The unit of angle that the user wants results in."""

    DEGREES = 0, mark("Degrees")
    GONS = 1, mark("Gons")

    @property
    def unit(self) -> AngleUnit:
        return GONS if self is AngleUnitOption.GONS else DEGREES


def fixed(value: float, decimals: int, *, signed: bool = False) -> str:
    """A number as text with fixed decimals, no-break spaces between its thousands, and a true minus sign."""
    rounded = round(float(value), decimals)
    sign = "−" if rounded < 0 else "+" if signed and rounded > 0 else ""
    return sign + f"{abs(rounded):,.{decimals}f}".replace(",", "\N{NO-BREAK SPACE}")


def length_text(metres: float, unit: LengthUnit) -> str:
    return f"{fixed(metres / unit.metres, 3)} {unit.suffix}"


def area_text(square_metres: float, unit: LengthUnit) -> str:
    """An area as text in the square of `unit`, to no more than about the ten digits that are sure."""
    area = square_metres / unit.metres**2
    return f"{fixed(area, 4 if area < 1 else 2 if area < 1e8 else 0)} {unit.suffix}²"
