"""The elevation factor of one point at a time, in plain Python, as an expression asks for it."""

from __future__ import annotations

import math

import numpy as np

from ...ground.heights import HIGHEST_GROUND, SEA_LEVEL
from ...ground.no_data import SHALLOW_CODES
from ...ground.typed_heights import read_height, split_unit
from ..projectors.base_projector import Projector
from .datums import height_datum
from .geoid import egm96_at

_HIGHEST_NEGATIVE_CODE = max(SHALLOW_CODES)


def point_height(value: object) -> float | None:
    """A number or a typed height in metres. A code for missing data gives NaN, and other text None."""
    if (type(value) is float or type(value) is int) and _HIGHEST_NEGATIVE_CODE < value < HIGHEST_GROUND:
        return value
    return None if split_unit(value)[0] is None else read_height(value)


class PointElevation:
    """The elevation factor R / (R + h) on the ellipsoid of a CRS, where R is Gauss's mean radius."""

    def __init__(self, study: Projector) -> None:
        datum = height_datum(study)
        self._lift = float(SEA_LEVEL.rise_to(datum, lambda: np.zeros(())))
        self._adds_geoid = datum.is_geocentric
        self._b, self._e2 = study.ellipsoid.b, study.ellipsoid.e2

    def factor(self, lam: float, phi: float, height: float) -> float:
        """The factor at a longitude and a latitude in radians, and an orthometric height in metres."""
        if self._adds_geoid:
            height += egm96_at(math.degrees(lam), math.degrees(phi))
        radius = self._b / (1 - self._e2 * math.sin(phi) ** 2)
        return radius / (radius + height + self._lift)
