"""QGIS's coordinate transforms, applied to whole arrays."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ...arrays import NOWHERE, Array, Pair, PointMap, as_complex, as_pair
from ...ellipsoid import Ellipsoid
from ..crs.lifetime import lasting_crs
from ..geometry.shapes import line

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
        self.qgis = QgsCoordinateTransform(source, target, _without_fallback(source, target, context))

    def __call__(self, x: Array, y: Array) -> Pair:
        x, y = as_pair(x, y)
        if not self.qgis.isValid():  # it would report success, and change nothing
            return x * np.nan, y * np.nan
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


class FallbackTransform(ArrayTransform):
    """The transform for points that QGIS's one operation fails on, which lets PROJ choose for each of them."""

    def __init__(
        self,
        source: QgsCoordinateReferenceSystem,
        target: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext,
    ) -> None:
        self.qgis = QgsCoordinateTransform(source, target, context)
        self.qgis.disableFallbackOperationHandler(True)


def _without_fallback(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext | None,
) -> QgsCoordinateTransformContext:
    """A context that forbids a fallback, or one bad point would make QGIS redo the array with another operation.

    It also keeps the transform apart in QGIS's cache from those of others, whose CRSs may not last.
    """
    own = QgsCoordinateTransformContext()
    operation = context.calculateCoordinateOperation(source, target) if context else ""
    pair = (target, source) if context and context.mustReverseCoordinateOperation(source, target) else (source, target)
    for start, end in [pair] if operation else [pair, pair[::-1]]:
        own.addCoordinateOperation(start, end, operation, False)
    return own


def pipeline(*steps: str, is_reversed: bool = False) -> PointMap:
    """A chain of PROJ steps. The two CRSs are only labels under which QGIS agrees to run it."""
    source, target = lasting_crs("EPSG:4326"), lasting_crs("EPSG:3857")
    return forced(source, target, " +step ".join(["+proj=pipeline", *steps]), is_reversed=is_reversed)


def forced(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    operation: str,
    *,
    is_reversed: bool = False,
) -> ArrayTransform:
    """The transform between two CRSs by this PROJ operation and no other."""
    context = QgsCoordinateTransformContext()
    context.addCoordinateOperation(*((target, source) if is_reversed else (source, target)), operation, False)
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
