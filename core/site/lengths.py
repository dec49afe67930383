"""The units that drawings come in, and a length in the unit that suits its size."""

from __future__ import annotations

from ..ground.heights import FOOT, METRE, LengthUnit
from ..text import format_number, mark

#: The units that the scale of a fit can tell apart. The two feet are too much alike for that.
DRAWING_UNITS = (
    METRE,
    FOOT,
    LengthUnit(mark("millimetres"), "mm", 1e-3),
    LengthUnit(mark("centimetres"), "cm", 1e-2),
    LengthUnit(mark("inches"), "in", 0.0254),
)


def length_text(metres: float) -> str:
    """A length to three significant digits, in millimetres, metres or kilometres."""
    size, suffix = (1e-3, "mm") if metres < 1 else (1, "m") if metres < 1e4 else (1e3, "km")
    return f"{format_number(round(metres / size, 3), 3)} {suffix}"
