"""Features in longitude and latitude that jump across the antimeridian, as GPS tracks and flight routes do."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...arrays import Array, as_complex
from ...cutting.edge_kinds import passes_seam
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector

#: The degrees of longitude past which an edge may be meant to cross the antimeridian.
JUMP = 270.0
_OF_A_BOX = 5  # vertices
_WHOLE_TURN, _POLAR = 360 - 1e-6, 89.0  # degrees


def jumping(shapes: Shapes, count: int, source: Projector) -> Array:
    """A mask of the `count` geometries that have an edge from near 180° to near −180°, or the reverse."""
    degrees = np.degrees(source.unit / source.ellipsoid.a)
    if not (source.is_geographic and source.is_upright and shapes.x.size) or np.ptp(shapes.x) * degrees < JUMP:
        return np.zeros(count, bool)
    long = np.flatnonzero(np.abs(np.diff(shapes.x)) * degrees > JUMP)
    long = long[shapes.joined[long] & (np.abs(shapes.y[long]) * degrees < _POLAR)]
    if not long.size:
        return np.zeros(count, bool)
    points, edges = as_complex(shapes.x, shapes.y) * degrees, np.flatnonzero(shapes.joined)
    is_parallel = np.abs((points[long + 1] - points[long]).real) >= _WHOLE_TURN
    is_parallel &= ~passes_seam(points[edges], points[edges + 1])[np.searchsorted(edges, long)]
    return np.bincount(shapes.owner[long[~is_parallel]], minlength=count) > 0


def means_short_way(geometry: QgsGeometry) -> bool:
    """True if a jump surely goes the short way. A valid box may just as well be a band round the world."""
    if geometry.type() != QgsWkbTypes.GeometryType.PolygonGeometry or not geometry.isGeosValid():
        return True
    shapes = Shapes([geometry])
    rings = shapes.run[:-1][shapes.joined & (np.abs(np.diff(shapes.x)) > JUMP)]
    return bool((np.bincount(shapes.run)[rings] > _OF_A_BOX).any())
