"""The measures of `distortion.measures` for one point, in plain Python, which is ten times as fast there."""

from __future__ import annotations

from math import asin, atan2, degrees, hypot, nan, sqrt
from typing import Callable

from ...distortion.measures import CIRCULAR

#: A measure as a function of the derivatives of x and y per metre east, and then per metre north.
PointMeasure = Callable[[float, float, float, float], float]


def _semi_axes(xe: float, ye: float, xn: float, yn: float) -> tuple[float, float]:
    """The maximum and the minimum scale, a and b."""
    rotating, mirroring = hypot(xe + yn, ye - xn) / 2, hypot(xe - yn, ye + xn) / 2
    return rotating + mirroring, abs(rotating - mirroring)


def _omega(xe: float, ye: float, xn: float, yn: float) -> float:
    rotating, mirroring = hypot(xe + yn, ye - xn), hypot(xe - yn, ye + xn)
    ratio = mirroring / rotating if mirroring < rotating else rotating / mirroring if mirroring else nan
    return degrees(2 * asin(ratio))


def _azimuth_of_maximum(xe: float, ye: float, xn: float, yn: float) -> float:
    if not (hypot(xe + yn, ye - xn) >= CIRCULAR and hypot(xe - yn, ye + xn) >= CIRCULAR):
        return nan
    azimuth = atan2(2 * (xe * xn + ye * yn), xn * xn + yn * yn - xe * xe - ye * ye) / 2
    return round(degrees(azimuth) * 1e6) / 1e6 % 180  # rounded first, or a hair west of north would be 180°


#: The function for each field. The three on the ground must still be multiplied by the elevation factor.
POINT_MEASURES: dict[str, PointMeasure] = {
    "scale_mer": lambda _xe, _ye, xn, yn: hypot(xn, yn),
    "scale_par": lambda xe, ye, _xn, _yn: hypot(xe, ye),
    "scale_max": lambda *jacobian: _semi_axes(*jacobian)[0],
    "scale_min": lambda *jacobian: _semi_axes(*jacobian)[1],
    "scale_area": lambda xe, ye, xn, yn: abs(xe * yn - xn * ye),
    "omega": _omega,
    "theta": lambda xe, ye, xn, yn: degrees(atan2(abs(xe * yn - xn * ye), xe * xn + ye * yn)),
    "converg": lambda _xe, _ye, xn, yn: degrees(atan2(-xn, yn)) + 0.0,  # never −0
    "azim_max": _azimuth_of_maximum,
    "scale_grnd": lambda xe, ye, xn, yn: sqrt(abs(xe * yn - xn * ye)),
    "grnd_min": lambda *jacobian: _semi_axes(*jacobian)[1],
    "grnd_max": lambda *jacobian: _semi_axes(*jacobian)[0],
}
