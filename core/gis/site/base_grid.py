"""The choice of a grid on which to base a site grid, when the user has named none."""

from __future__ import annotations

import numpy as np

from ...distortion.map_kind import MapKind
from ..projector import projector_named
from ..projectors.base_projector import Projector

_NEAR_TRUE = 0.005  # the maximum linear error of a surveyor's grid, as against a map of the world
_POLAR = 84.0  # degrees of latitude, beyond which UPS takes over from UTM


def base_grid_at(preferred: Projector, lon: float, lat: float) -> Projector:
    """The preferred CRS if it is a surveyor's grid at this place, and otherwise the place's UTM or UPS zone."""
    return preferred if _is_survey_grid(preferred, lon, lat) else _utm_or_ups(lon, lat)


def _is_survey_grid(grid: Projector, lon: float, lat: float) -> bool:
    """True if the CRS is projected, conformal, usable in QGIS and nearly true to scale at this place."""
    place = np.array([lon]), np.array([lat])
    is_true = grid.kind is MapKind.CONFORMAL and grid.measure(*place)["error"][0] < _NEAR_TRUE
    return bool(grid.is_transformable and not grid.is_geographic and is_true)


def _utm_or_ups(lon: float, lat: float) -> Projector:
    """The place's UTM zone on WGS 84, or UPS near a pole."""
    zone = 61 if abs(lat) > _POLAR else int((lon + 180) // 6) % 60 + 1
    return projector_named(f"EPSG:{(32600 if lat >= 0 else 32700) + zone}")
