"""The Jacobian of a CRS at one point at a time, on its own datum.

On a single point, numpy's overhead is ten times the work. So a point is interpolated where many have come before it,
and otherwise goes through QGIS's transforms in plain Python. Only one near a pole, a cut or an edge, or in an unusual
CRS, takes the way of arrays.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsCsException, QgsLineString

from ...arrays import Array, as_complex
from ...distortion.jacobian import jacobian_at
from .adaptive_series import AdaptiveSeries
from .base_projector import Projector
from .formula_projector import FormulaProjector
from .geographic_projector import GeographicProjector
from .qgis_projector import SAME_POINT, QgisProjector

#: The four derivatives of a `Jacobian`, and then the longitude and the latitude in radians.
PointSample = Sequence[float]

OFF_THE_MAP: PointSample = (math.nan,) * 6
_STENCIL = struct.Struct("<9x18d")  # the WKB of a line of nine points
_REACH = 179.88, 86.0  # degrees of longitude and latitude, within which no stencil meets the antimeridian or a pole
_AIMED_TWICE = 1e-3  # of the usual miss: as near as the Newton steps of arrays come
_LEAST_BOX = 1000.0  # metres
# A point that no series of the plane covers is located and tried on the globe, so the plane gives up sooner.
_TRIES_ON_GLOBE, _TRIES_IN_PLANE = 12, 5
#: The roughness up to which nodes take plain central differences. Those are good to 10⁻¹¹ there, and less noisy.
_NODE_ROUGHNESS = 3e-6


class GlobeJacobians:
    """The Jacobian of `study` at a longitude and a latitude in degrees."""

    def __init__(self, study: Projector) -> None:
        self._study = study
        self._has_usual_step = not isinstance(study, FormulaProjector) or study.projection.detail == np.inf
        at_nodes, least = partial(samples_at, study, tolerance=_NODE_ROUGHNESS), _LEAST_BOX / study.ellipsoid.a
        self._series = AdaptiveSeries(at_nodes, math.degrees(least), _TRIES_ON_GLOBE, _REACH)
        self._axes = [axis * study.unit for axis in study.axes]

    def at(self, lon: float, lat: float) -> PointSample:
        return self._series.at(lon, lat) or self._computed(lon, lat)

    def _computed(self, lon: float, lat: float) -> PointSample:
        is_ordinary = self._has_usual_step and abs(lon) < _REACH[0]
        try:
            jacobian = jacobian_at(self._projected, self._study.ellipsoid, lon, lat) if is_ordinary else None
        except QgsCsException:
            jacobian = None
        self._series.notice(lon, lat, was_costly=jacobian is None)
        if jacobian is None:
            return samples_at(self._study, np.array([lon]), np.array([lat]))[:, 0].tolist()
        return (*map(float, jacobian), math.radians(lon), math.radians(lat))

    def _projected(self, lons: list[float], lats: list[float]) -> Sequence[complex]:
        """The nine points of a stencil on the map, in metres east + i·north."""
        study = self._study
        if not (isinstance(study, QgisProjector) and study.globe.is_plain):
            return list(as_complex(*study.forward(np.array(lons), np.array(lats))).tolist())
        line = QgsLineString(lons, lats)
        line.transform(study.there.qgis)
        numbers, (first, second) = _STENCIL.unpack(line.asWkb().data()), self._axes
        return [x * first + y * second for x, y in zip(numbers[::2], numbers[1::2])]


class PointJacobians:
    """The Jacobian of `study` at a point in the coordinates of `own`, which is on the same datum."""

    def __init__(self, own: Projector, study: Projector) -> None:
        self._own, self._globe = own, GlobeJacobians(study)
        self._plain = own if isinstance(own, QgisProjector) and own.globe.is_plain else None
        self._is_in_degrees = isinstance(own, GeographicProjector) and own.is_plain
        self._series = AdaptiveSeries(partial(_samples_in_plane, own, study), _LEAST_BOX / own.unit, _TRIES_IN_PLANE)

    def at(self, x: float, y: float) -> PointSample:
        """The sample at a point, which is NaN off the map."""
        if not self._is_in_degrees:
            sample = self._series.at(x, y)
            if sample:
                return sample
        elif -180 <= x <= 180 and -90 <= y <= 90:
            return self._globe.at(x, y)
        place = self._locate(x, y)
        return self._globe.at(*place) if place else OFF_THE_MAP

    def is_on_map(self, x: float, y: float) -> bool:
        """True if the coordinates are those of a place on the globe."""
        is_known = (-180 <= x <= 180 and -90 <= y <= 90) if self._is_in_degrees else self._series.covers(x, y)
        return is_known or self._locate(x, y) is not None

    def _locate(self, x: float, y: float) -> tuple[float, float] | None:
        place = _checked_inverse(self._plain, x, y) if self._plain else None
        if place is None:
            lon, lat = self._own.locate(np.array([x]), np.array([y]))
            place = (float(lon[0]), float(lat[0])) if np.isfinite(lon[0]) else None
        if place and not self._is_in_degrees:
            self._series.notice(x, y)
        return place


def samples_at(study: Projector, lon: Array, lat: Array, tolerance: float = 0.0) -> Array:
    """A column for each place, with the numbers of a `PointSample`."""
    return np.array([*study.measure(lon, lat, tolerance).jacobian, np.radians(lon), np.radians(lat)])


def _samples_in_plane(own: Projector, study: Projector, x: Array, y: Array) -> Array:
    lon, lat = own.locate(x, y)
    if not np.isfinite(lon).all():
        return np.full((len(OFF_THE_MAP), x.size), np.nan)
    return samples_at(study, lon, lat, _NODE_ROUGHNESS)


def _checked_inverse(projector: QgisProjector, x: float, y: float) -> tuple[float, float] | None:
    """The longitude and the latitude by QGIS's own inverse, if they project back to the point.

    A rough inverse, such as Equal Earth's in PROJ 9.1, is aimed once more, at the point less what it missed by.
    """
    back, there, allowed = projector.back.qgis, projector.there.qgis, SAME_POINT / projector.unit
    try:
        place = back.transform(x, y)
        again = there.transform(place)
        miss = again.distance(x, y)
        if miss > allowed:
            place = back.transform(2 * x - again.x(), 2 * y - again.y())
            miss, allowed = there.transform(place).distance(x, y), allowed * _AIMED_TWICE
    except QgsCsException:
        return None
    return (place.x(), place.y()) if miss <= allowed and back.isValid() else None
