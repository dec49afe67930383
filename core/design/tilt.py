"""A warning for designs that follow the land's slope: far from the axis, the scale changes quickly."""

from __future__ import annotations

import math

import numpy as np

from ..assessment.design_area import PPM, DesignArea
from ..distortion.measures import distortion
from ..projections import Projection
from ..territory.spherical import offset
from ..text import format_number, tr

_STEEP = 0.02  # the slope that is cancelled, for which the axis lies 130 km off
_STEP = 1e-4  # radians


def tilt_warning(projection: Projection, area: DesignArea) -> str:
    """A warning if the design is far better within the territory than just outside it, or else nothing."""
    if not area.is_on_terrain:
        return ""
    lon, lat, radius = area.territory.cap
    around = offset(lon, lat, _STEP * np.array([0, 1, -1, 1j, -1j]))
    measured = distortion(projection.forward, area.ellipsoid, *around, projection.detail)
    _, east, west, north, south = np.sqrt(measured["scale_area"])
    slope = math.hypot(east - west, north - south) / (2 * _STEP)
    if not slope > max(_STEEP, 2 * radius):
        return ""
    text = tr(
        "It follows a steep slope: its scale changes by {rate} ppm in a kilometre, and grid north is {angle}° from "
        "true north. If you also work outside the territory, design for a buffer round it."
    )
    rate, angle = slope * 1000 / area.ellipsoid.a / PPM, abs(float(measured["converg"][0]))
    return text.format(rate=format_number(rate, 2), angle=f"{angle:.1f}")
