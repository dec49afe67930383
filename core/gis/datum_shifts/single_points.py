"""Distortion one point at a time, as an expression asks for it.

On a single point, numpy's overhead is ten times the work. So an ordinary one goes through QGIS's transforms in plain
Python, and only one near a pole, a cut or an edge, or in an unusual CRS, takes the way of arrays.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsCsException, QgsLineString

from ...arrays import Pair, as_complex
from ...distortion.jacobian import Jacobian, jacobian_at
from ...distortion.measures import Distortion
from ..projectors.kinds import FormulaProjector, GeographicProjector, Projector
from ..projectors.qgis_projector import SAME_POINT, QgisProjector
from .routes import Route

_STENCIL = struct.Struct("<9x18d")  # the WKB of a line of nine points
_OFF_ANTIMERIDIAN = 179.0


class PointMeter:
    """For points in `own`, the distortion of `study`."""

    def __init__(self, own: Projector, study: Projector, context: QgsCoordinateTransformContext) -> None:
        self.own, self.study, self.context = own, study, context
        self._route = Route(own, study, context)
        self._is_usual = not isinstance(study, FormulaProjector) or study.projection.detail == np.inf
        self._axes = [complex(*study.to_metres(*np.array(unit, float))) for unit in ((1, 0), (0, 1))]

    def __call__(self, x: float, y: float) -> Distortion:
        try:
            found = self._jacobian(x, y) if self._is_usual else None
        except QgsCsException:
            found = None
        if found is None:
            return self.study.measure(*self.locate(x, y)).take(0)
        return Distortion(found)

    def locate(self, x: float, y: float) -> Pair:
        """The longitude and the latitude on the datum of `study`, as arrays of one."""
        return self._route(np.array([x]), np.array([y]))

    def _jacobian(self, x: float, y: float) -> Jacobian | None:
        place, shift = _locate(self.own, x, y), self._route.transform
        if place and shift:
            if shift.start is not self.own or not shift.usual.qgis.isValid():
                return None
            shifted = shift.usual.qgis.transform(x, y)
            place = _locate(shift.end, shifted.x(), shifted.y())
        if place is None or not abs(place[0]) < _OFF_ANTIMERIDIAN:
            return None
        return jacobian_at(self._images, self.study.ellipsoid, *place)

    def _images(self, lons: list[float], lats: list[float]) -> Sequence[complex]:
        study = self.study
        if not (isinstance(study, QgisProjector) and study.globe.is_plain):
            return list(as_complex(*study.forward(np.array(lons), np.array(lats))).tolist())
        line = QgsLineString(lons, lats)
        line.transform(study.there.qgis)
        numbers, (first, second) = _STENCIL.unpack(line.asWkb().data()), self._axes
        return [x * first + y * second for x, y in zip(numbers[::2], numbers[1::2])]


def _locate(projector: Projector, x: float, y: float) -> tuple[float, float] | None:
    if isinstance(projector, GeographicProjector) and projector.is_plain:
        return x, y
    if isinstance(projector, QgisProjector) and projector.globe.is_plain:
        place = projector.back.qgis.transform(x, y)
        again = projector.there.qgis.transform(place)
        if again.distance(x, y) * projector.unit <= SAME_POINT and projector.back.qgis.isValid():
            return place.x(), place.y()
    lon, lat = projector.locate(np.array([x]), np.array([y]))
    return (float(lon[0]), float(lat[0])) if np.isfinite(lon[0]) else None
