"""Heights as people type them."""

from __future__ import annotations

import math
import re

import numpy as np

from ..errors import ParameterError
from ..numbers import read_number
from ..text import tr
from .heights import FOOT, METRE, US_FOOT, in_metres

_WITH_UNIT = re.compile(r"(.*?)\s*(m|ft|ftus|)", re.IGNORECASE | re.DOTALL)
_SIZES = {each.suffix.lower(): each.metres for each in (METRE, FOOT, US_FOOT)}


def split_unit(value: object) -> tuple[float | None, float | None]:
    """The number in such as "412,5" or "1350 ft", and its unit in metres."""
    parts = _WITH_UNIT.fullmatch(str(value).strip())
    return (read_number(parts[1]), _SIZES.get(parts[2].lower())) if parts else (None, None)


def read_height(value: object, unit: float = 1.0) -> float:
    """In metres, or NaN. `unit` is for a number that names none."""
    number, own_unit = split_unit(value)
    return math.nan if number is None else float(in_metres(np.array(number), own_unit or unit))


def parse_height(value: object, name: str, unit: float = 1.0) -> float:
    height = read_height(value, unit)
    if math.isnan(height):
        allowed = tr("it must be a height from -12000 to 1000000 metres, and no code for missing data such as -9999")
        raise ParameterError(name, value, allowed)
    return height
