"""QGIS's coordinate transforms, applied to whole arrays."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ..arrays import NOWHERE, Array, Pair, PointMap, as_complex, as_pair
from ..ellipsoid import Ellipsoid
from .shapes import line

_WKB_HEADER = 9  # bytes
_CHUNK = 4000  # points: longer lines are slower, since their copies outgrow the cache


class ArrayTransform:
    """A transform from one CRS to another. A point that fails comes back as NaN."""

    def __init__(
        self,
        source: QgsCoordinateReferenceSystem,
        target: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext | None = None,
    ) -> None:
        self.qgis = QgsCoordinateTransform(source, target, context or QgsCoordinateTransformContext())
        # Otherwise one bad point makes QGIS redo the whole array with another operation.
        self.qgis.setAllowFallbackTransforms(False)

    def __call__(self, x: Array, y: Array) -> Pair:
        x, y = as_pair(x, y)
        points = as_complex(x, y).ravel()
        known = np.isfinite(points)
        given = points if known.all() else points[known]
        for start in range(0, len(given), _CHUNK):
            given[start : start + _CHUNK] = self._line(given[start : start + _CHUNK])
        if given is not points:
            points[known] = given
        points[~np.isfinite(points)] = NOWHERE
        return points.real.reshape(x.shape), points.imag.reshape(x.shape)

    def _line(self, points: Array) -> Array:
        # A failure in a line of one point would raise. In a longer line it gives infinity.
        moved = line(points if len(points) > 1 else np.repeat(points, 2))
        try:
            moved.transform(self.qgis)
        except QgsCsException:
            return np.full(points.shape, NOWHERE)
        return np.frombuffer(moved.asWkb().data(), "<c16", points.size, _WKB_HEADER)


def pipeline(*steps: str) -> PointMap:
    """A chain of PROJ steps. The two CRSs are only labels under which QGIS agrees to run it."""
    source, target = QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateReferenceSystem("EPSG:3857")
    return forced(source, target, " +step ".join(["+proj=pipeline", *steps]))


def forced(source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem, operation: str) -> PointMap:
    context = QgsCoordinateTransformContext()
    context.addCoordinateOperation(source, target, operation, False)
    return ArrayTransform(source, target, context)


class Geodesics:
    """Geodesic polar coordinates about a centre, as east and north: PROJ's azimuthal equidistant projection."""

    def __init__(self, ellipsoid: Ellipsoid, lon: float, lat: float) -> None:
        self._step = f"+proj=aeqd +lat_0={float(lat)!r} +lon_0={float(lon)!r} {ellipsoid.proj}"

    @property
    def to_plane(self) -> PointMap:
        return pipeline("+proj=unitconvert +xy_in=deg +xy_out=rad", self._step)

    @property
    def to_globe(self) -> PointMap:
        return pipeline(f"+inv {self._step}", "+proj=unitconvert +xy_in=rad +xy_out=deg")
