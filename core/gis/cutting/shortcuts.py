"""Features in longitude and latitude that jump across the antimeridian, as GPS tracks and flight routes do."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...arrays import Array
from ..geometry.shapes import Shapes
from ..projectors.base_projector import Projector

_JUMP, _WHOLE_TURN, _POLAR = 270.0, 360 - 1e-6, 89.0  # degrees


def takes_shortcut(shapes: Shapes, geometries: Sequence[QgsGeometry], source: Projector) -> Array:
    """A mask of the geometries with an edge from near 180° to near −180° that is meant to go the short way.

    That is so in any line, and in a polygon that is not valid as it is drawn.
    """
    flags, degrees = np.zeros(len(geometries), bool), np.degrees(source.unit / source.ellipsoid.a)
    if not (source.is_geographic and source.is_upright and shapes.x.size) or np.ptp(shapes.x) * degrees < _JUMP:
        return flags
    spans = np.abs(np.diff(shapes.x)) * degrees
    long = np.flatnonzero((spans > _JUMP) & (spans < _WHOLE_TURN))
    long = long[shapes.joined[long] & (np.abs(shapes.y[long]) * degrees < _POLAR)]
    for number in np.unique(shapes.owner[long]).tolist() if long.size else ():
        geometry = geometries[number]
        flags[number] = geometry.type() != QgsWkbTypes.GeometryType.PolygonGeometry or not geometry.isGeosValid()
    return flags
