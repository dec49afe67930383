"""Heights as people type them."""

from __future__ import annotations

import math
import re

import numpy as np

from ..errors import ParameterError
from ..numbers import read_number, tidy
from ..text import tr
from .heights import FOOT, METRE, US_FOOT
from .no_data import in_metres

_WITH_UNIT = re.compile(r"(.*?)\s*(m|ft|ftus|)", re.IGNORECASE | re.DOTALL)
_THOUSANDS = re.compile(r"[+-]?([1-9]\d?),\d{3}(?![\d.eE])")
_SIZES = {unit.suffix.lower(): unit.metres for unit in (METRE, FOOT, US_FOOT)}


def split_unit(value: object) -> tuple[float | None, float | None]:
    """The number in text such as "412,5" or "1350 ft", and the size of its unit in metres. Either may be None."""
    parts = _WITH_UNIT.fullmatch(str(value).strip())
    return (read_number(parts[1]), _SIZES.get(parts[2].lower())) if parts else (None, None)


def read_height(value: object, unit: float = 1.0) -> float:
    """A typed height in metres, or NaN if it is no height. `unit`, in metres, applies if the text names none."""
    number, own_unit = split_unit(value)
    if number is None:
        return math.nan
    unit = own_unit or unit
    is_grouped = unit != 1 and _THOUSANDS.match(tidy(str(value)))  # where feet are used, a comma is no decimal mark
    return float(in_metres(np.array(number * 1000 if is_grouped else number), unit))


def is_ambiguous(value: object, unit: float = 1.0) -> bool:
    """True for metres such as "1,350", which are read as 1.35 but may have been meant as 1350."""
    parts = _THOUSANDS.match(tidy(value)) if isinstance(value, str) else None
    return bool(parts and len(parts[1]) == 1 and (split_unit(value)[1] or unit) == 1)


def ambiguity_warning(example: str) -> str:
    text = tr(
        "In heights such as “{example}”, the comma was taken for a decimal mark. If it marks thousands, leave it out."
    )
    return text.format(example=example.strip())


def parse_height(value: object, name: str, unit: float = 1.0) -> float:
    """A typed height in metres. Text that is no height raises a ParameterError for the parameter `name`."""
    height = read_height(value, unit)
    if math.isnan(height):
        allowed = tr("it must be a height from -12000 to 1000000 metres, and no code for missing data such as -9999")
        raise ParameterError(name, value, allowed)
    return height
