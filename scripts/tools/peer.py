"""Distortion computed without the plugin: pyproj along geodesic steps, and a singular value decomposition."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pyproj

_COMPASS = {"east": (1, 0), "north": (0, 1), "west": (-1, 0), "south": (0, -1)}
_STENCIL = ((1, 3 / 4), (2, -3 / 20), (3, 1 / 60))  # sixth order


class Peer:
    """Longitudes are degrees from Greenwich, on the CRS's own datum."""

    def __init__(self, definition: str) -> None:
        crs = pyproj.CRS(definition.removeprefix("PROJ:"))
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        self.crs = crs = crs.source_crs if crs.is_bound else crs
        base, meridian = crs.geodetic_crs, crs.prime_meridian
        self._geod = crs.get_geod()
        self._there = pyproj.Transformer.from_crs(base, crs, always_xy=True)
        self._base_unit = math.degrees(base.axis_info[0].unit_conversion_factor)
        self._meridian = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
        directions = [axis.direction for axis in crs.axis_info[:2]]
        is_plain = directions[0] == directions[1] or set(directions) == {"east", "north"}
        compass = np.eye(2) if is_plain else np.array([_COMPASS[direction] for direction in directions]).T
        self._to_metres = compass * crs.axis_info[0].unit_conversion_factor * (self._geod.a if crs.is_geographic else 1)

    def place(self, lon: Any, lat: Any) -> Any:
        east_of_meridian = (np.asarray(lon) - self._meridian + 180) % 360 - 180
        return np.array(self._there.transform(east_of_meridian / self._base_unit, np.asarray(lat) / self._base_unit))

    def locate(self, x: Any, y: Any) -> Any:
        lon, lat = np.array(self._there.transform(x, y, direction="INVERSE")) * self._base_unit
        return lon + self._meridian, lat

    @np.errstate(all="ignore")
    def measure(self, lon: Any, lat: Any, step: float = 1500.0) -> dict[str, Any]:
        lon, lat = np.atleast_1d(np.asarray(lon, float), np.asarray(lat, float))

        def image(azimuth: float, distance: float) -> Any:
            there = self._geod.fwd(lon, lat, np.full(lon.shape, azimuth), np.full(lon.shape, distance))
            return self._to_metres @ self.place(*there[:2])

        def slope(azimuth: float) -> Any:
            return sum(weight * (image(azimuth, n * step) - image(azimuth, -n * step)) for n, weight in _STENCIL) / step

        east, north = slope(90), slope(0)
        matrices = np.stack([east, north]).T
        known = np.isfinite(matrices).all(axis=(1, 2))
        _, singular, directions = np.linalg.svd(np.where(known[:, None, None], matrices, 0))
        a, b = np.where(known, singular.T, np.nan)
        h, k = np.hypot(*north), np.hypot(*east)
        return {
            "scale_mer": h,
            "scale_par": k,
            "scale_max": a,
            "scale_min": b,
            "scale_area": a * b,
            "omega": np.degrees(2 * np.arcsin((a - b) / (a + b))),
            "theta": np.degrees(np.arccos((east * north).sum(axis=0) / (h * k))),
            "converg": np.degrees(np.arctan2(-north[0], north[1])),
            "azim_max": np.degrees(np.arctan2(directions[:, 0, 0], directions[:, 0, 1])) % 180,
        }
