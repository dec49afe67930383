"""The units of reduced lengths, areas and directions, and how they are written for people."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...text import mark
from ..heights import LengthUnit

ARC_SECOND = math.pi / 648_000
_NORTH = 1e-12  # radians west of north that are only rounding


@dataclass(frozen=True)
class AngleUnit:
    title: str
    #: How many make a full turn.
    turn: int

    def of(self, radians: Array) -> Array:
        return radians * (self.turn / math.tau)

    @np.errstate(invalid="ignore")
    def of_direction(self, radians: Array) -> Array:
        """From 0 up to a full turn, which is 0 again."""
        within = radians % math.tau
        return self.of(np.where(within > math.tau - _NORTH, 0.0, within))


DEGREES, GONS = AngleUnit(mark("degrees"), 360), AngleUnit(mark("gons"), 400)
#: In the order of the ANGLE_UNIT enum.
ANGLE_UNITS = (DEGREES, GONS)


def fixed(value: float, decimals: int, *, signed: bool = False) -> str:
    """With its thousands set apart by no-break spaces, and a true minus sign."""
    rounded = round(float(value), decimals)
    sign = "−" if rounded < 0 else "+" if signed and rounded > 0 else ""
    return sign + f"{abs(rounded):,.{decimals}f}".replace(",", "\N{NO-BREAK SPACE}")


def length_text(metres: float, unit: LengthUnit) -> str:
    return f"{fixed(metres / unit.metres, 3)} {unit.suffix}"


def area_text(square_metres: float, unit: LengthUnit) -> str:
    """To no more than about the ten digits that are sure."""
    area = square_metres / unit.metres**2
    return f"{fixed(area, 4 if area < 1 else 2 if area < 1e8 else 0)} {unit.suffix}²"
