"""Geometries from the parts that cutting leaves, and rows of vertices from geometries."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry

from ...arrays import Array
from ...cutting.feature_batch import CutParts
from ...cutting.rejoining import Polygon
from ..geometry.shapes import Shapes, from_wkb

_POINT, _LINE, _POLYGON, _MULTI, _COLLECTION = 1, 2, 3, 3, 7
_TYPE, _HEADER, _COUNT = struct.Struct("<BI"), struct.Struct("<BII"), struct.Struct("<I")


def vertex_rows(shapes: Shapes, *, has_z: bool, has_m: bool) -> Array:
    """The vertices as rows of x, y, and the Z and M that are asked for."""
    return np.column_stack([shapes.x, shapes.y, *([shapes.z] if has_z else []), *([shapes.m] if has_m else [])])


def geometry_of(parts: CutParts, *, has_z: bool, has_m: bool) -> QgsGeometry:
    """The multipoint, multiline or multipolygon of the parts, or a collection if they are mixed."""
    dimensions = 1000 * has_z + 2000 * has_m
    members = {
        _POINT: [_TYPE.pack(1, _POINT + dimensions) + point.tobytes() for point in parts.points],
        _LINE: [_HEADER.pack(1, _LINE + dimensions, len(line)) + line.tobytes() for line in parts.lines],
        _POLYGON: [_polygon_wkb(rings, dimensions) for rings in parts.polygons],
    }
    kinds = [kind for kind, blobs in members.items() if blobs]
    if not kinds:
        return QgsGeometry()
    blobs = [blob for kind in kinds for blob in members[kind]]
    kind = _COLLECTION if kinds[1:] else kinds[0] + _MULTI
    return from_wkb(b"".join([_HEADER.pack(1, kind + dimensions, len(blobs)), *blobs]))


def plane_polygons(polygons: Sequence[Polygon]) -> QgsGeometry:
    """The multipolygon of polygons, without their Z and M."""
    flat = CutParts(polygons=[[ring[:, :2] for ring in rings] for rings in polygons])
    return geometry_of(flat, has_z=False, has_m=False)


def polygons_of(geometry: QgsGeometry) -> list[Polygon]:
    """The polygons of a geometry as rows of x and y. Its lines and points are left out."""
    shapes, polygons = Shapes([geometry]), list[Polygon]()
    rows = vertex_rows(shapes, has_z=False, has_m=False)
    for role, ring in zip(
        shapes.roles.tolist(), np.split(rows, np.searchsorted(shapes.run, range(1, len(shapes.roles))))
    ):
        if role > 0:
            polygons.append([ring])
        elif role:
            polygons[-1].append(ring)
    return polygons


def _polygon_wkb(rings: Polygon, dimensions: int) -> bytes:
    header = _HEADER.pack(1, _POLYGON + dimensions, len(rings))
    return b"".join([header, *(_COUNT.pack(len(ring)) + ring.tobytes() for ring in rings)])
