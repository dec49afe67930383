"""The options by which users say what their heights are, and which unit of length they want."""

from __future__ import annotations

from ..options import Option
from ..text import mark
from .heights import FOOT, GNSS, LENGTH_UNITS, METRE, SEA_LEVEL, US_FOOT, HeightDatum, LengthUnit


class HeightKind(Option):
    """The surface that the user says heights are measured from."""

    AUTOMATIC = 0, mark("Automatic")
    ORTHOMETRIC = 1, mark("Orthometric (above sea level, levelled)")
    ELLIPSOIDAL = 2, mark("Ellipsoidal (GNSS, above GRS 80 or WGS 84)")

    @property
    def datum(self) -> HeightDatum | None:
        """The chosen datum, or None if it is left automatic."""
        return {HeightKind.ORTHOMETRIC: SEA_LEVEL, HeightKind.ELLIPSOIDAL: GNSS}.get(self)


class HeightUnit(Option):
    """The unit that the user says heights are in."""

    AUTOMATIC = 0, mark("Automatic")
    METRES = 1, mark("Metres")
    FEET = 2, mark("Feet")
    US_FEET = 3, mark("US survey feet")

    @property
    def metres(self) -> float | None:
        """The size of the chosen unit in metres, or None if it is left automatic."""
        unit = {HeightUnit.METRES: METRE, HeightUnit.FEET: FOOT, HeightUnit.US_FEET: US_FOOT}.get(self)
        return unit.metres if unit else None


class LengthUnitOption(Option):
    """The unit of length that the user wants results in."""

    METRES = 0, mark("Metres")
    FEET = 1, mark("Feet")
    US_FEET = 2, mark("US survey feet")

    @property
    def unit(self) -> LengthUnit:
        return LENGTH_UNITS[self]
