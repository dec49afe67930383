"""The measures as they are written to an attribute table."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from .measures import BY_FIELD, Distortion


def attribute_columns(measured: Distortion, fields: Iterable[str]) -> list[Array]:
    """The values of these fields, with angles rounded to a tenth of their noise.

    A table's column cuts the exponent off 5.299912205e-11, and what is left reads as five degrees.
    """
    return [_without_noise(measured[field], field) for field in fields]


def _without_noise(values: Array, field: str) -> Array:
    measure = BY_FIELD.get(field)
    if measure is None or not measure.is_angle:
        return values
    return np.round(values, round(-math.log10(measure.noise)) + 1) + 0.0  # never −0
