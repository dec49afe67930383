"""Closed lines, which is how CAD draws parcels, read as the outlines of areas."""

from __future__ import annotations

from copy import copy

import numpy as np
from qgis.core import QgsCurvePolygon, QgsGeometry, QgsVertexId

from ...arrays import as_complex
from ..layers.reader import Batch

_GAP = 1e-6  # metres between a line's ends: GDAL ends an arc a rounding error from its vertex
_LEAST_VERTICES = 4


class ClosedLines:
    """The closed lines in a batch of features, whose coordinates are in a unit of `unit` metres."""

    def __init__(self, batch: Batch, unit: float) -> None:
        shapes = batch.shapes
        points, run = as_complex(shapes.x, shapes.y), shapes.run
        first, last = np.flatnonzero(np.diff(run, prepend=-1)), np.flatnonzero(np.diff(run, append=-1))
        owners = shapes.owner[first]
        is_closed = (shapes.roles[run[first]] == 0) & (last - first + 1 >= _LEAST_VERTICES)
        is_closed &= np.abs(points[last] - points[first]) * unit <= _GAP
        # Nothing tells whether one of several lines is a hole, another parcel or a symbol.
        is_outline = is_closed & (np.bincount(owners)[owners] == 1)
        self._batch, self._first, self._last = batch, first[is_outline], last[is_outline]
        #: The numbers of the features that are one closed line.
        self.features: set[int] = set(owners[is_outline].tolist())
        #: How many features have a closed line among other parts.
        self.among_others = int(np.unique(owners[is_closed & ~is_outline]).size)

    def as_rings(self) -> Batch:
        """The batch with those lines as outer rings, closed exactly. Its features and their edges stay the same."""
        features, shapes, lon, lat = self._batch
        rings = copy(shapes)
        rings.roles, rings.x, rings.y, lon, lat = map(np.array, (shapes.roles, shapes.x, shapes.y, lon, lat))
        rings.roles[shapes.run[self._first]] = 1
        for coordinates in (rings.x, rings.y, lon, lat):
            coordinates[self._last] = coordinates[self._first]
        return Batch(features, rings, lon, lat)

    def filled(self, number: int, geometry: QgsGeometry) -> QgsGeometry:
        """A geometry of the feature with this `number`, as a polygon if that feature is a closed line."""
        if number not in self.features:
            return geometry
        ring, inside = next(part for part in geometry.constParts() if not part.isEmpty()).clone(), QgsCurvePolygon()
        if not ring.isClosed():
            ring.moveVertex(QgsVertexId(0, 0, ring.numPoints() - 1), ring.startPoint())
        inside.setExteriorRing(ring)
        return QgsGeometry(inside if ring.hasCurvedSegments() else inside.toPolygon())
