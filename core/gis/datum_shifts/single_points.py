"""Distortion one point at a time, as an expression asks for it, from a CRS on any datum."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsCsException

from ..projectors.base_projector import Projector
from ..projectors.geographic_projector import GeographicProjector
from ..projectors.point_jacobians import OFF_THE_MAP, PointJacobians, PointSample, samples_at
from .routes import DatumTransform, Route


class PointMeter:
    """The Jacobian of `study` and the place on its datum, as `at(x, y)`, for points in the coordinates of `own`.

    A datum shift is never interpolated, since PROJ may choose another operation from one point to the next.
    """

    def __init__(self, own: Projector, study: Projector, context: QgsCoordinateTransformContext) -> None:
        self.study = study
        route = Route(own, study, context)
        self.shifts_datum = route.transform is not None
        self.at = _ShiftedJacobians(route, route.transform).at if route.transform else PointJacobians(own, study).at


class _ShiftedJacobians:
    """The samples at the end of a route with a datum shift. Any point that QGIS fails on takes the way of arrays."""

    def __init__(self, route: Route, shift: DatumTransform) -> None:
        self._route, self._shift, start = route, shift.usual.qgis, shift.start
        self._before = PointJacobians(route.source, route.source)
        self._after = PointJacobians(shift.end, route.target)
        #: True if QGIS cannot transform the source, so that the shift starts from its longitudes and latitudes.
        self._starts_from_base = start is not route.source
        is_in_degrees = isinstance(start, GeographicProjector) and start.is_plain
        self._is_direct = self._shift.isValid() and (is_in_degrees or not self._starts_from_base)

    def at(self, x: float, y: float) -> PointSample:
        if not self._before.is_on_map(x, y):
            return OFF_THE_MAP
        if not self._is_direct:
            return self._by_arrays(x, y)
        start = map(math.degrees, self._before.at(x, y)[4:]) if self._starts_from_base else (x, y)
        try:
            shifted = self._shift.transform(*start)
        except QgsCsException:
            return self._by_arrays(x, y)
        sample = self._after.at(shifted.x(), shifted.y())
        return self._by_arrays(x, y) if sample is OFF_THE_MAP else sample

    def _by_arrays(self, x: float, y: float) -> PointSample:
        return samples_at(self._route.target, *self._route(np.array([x]), np.array([y])))[:, 0].tolist()
