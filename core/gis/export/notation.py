"""Numbers, angles, units and axes, written as a surveyor keys them in."""

from __future__ import annotations

from ...angles import format_angle
from ...ground.heights import LENGTH_UNITS, LengthUnit
from ...site.lengths import DRAWING_UNITS
from ...text import mark
from ..crs.description import unit_name
from ..crs.structure import CrsStructure

#: The coordinate that grows in each direction, with east as 1 and north as i.
COORDINATE_NAMES = {1: mark("Easting"), 1j: mark("Northing"), -1: mark("Westing"), -1j: mark("Southing")}
#: Surveyors in many countries call the northing X, so coordinates go by the initial of their direction.
AXIS_LETTERS = {1: "E", 1j: "N", -1: "W", -1j: "S"}


def plain(number: float, decimals: int) -> str:
    """A number with a decimal point, a hyphen for its sign and no trailing zeros, which any program accepts."""
    return f"{round(number, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def full_angle(degrees: float, axis: str | None) -> str:
    """An angle in degrees, minutes and seconds. Zero minutes and seconds are kept, since a controller asks for them."""
    text = format_angle(degrees, axis, 7)
    number, side = (text[:-1], f" {text[-1]}") if text[-1] in "NSEW" else (text, "")
    return number + {"°": "00′00″", "′": "00″"}.get(number[-1], "") + side


def length_unit(metres: float, structure: CrsStructure) -> LengthUnit:
    """The unit of this size. A rare unit takes the name that it has in `structure`."""
    known = next((unit for unit in (*LENGTH_UNITS, *DRAWING_UNITS) if abs(unit.metres / metres - 1) < 1e-12), None)
    name = "" if known else unit_name(metres, structure)
    return known or LengthUnit(name, name, metres)
