"""Polygons made valid, or kept to a rectangle, by GEOS. It would drop M, so both Z and M are put back afterwards."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...arrays import NOWHERE, Array
from ...cutting.paths import as_rows, nearest_on_segments, points_of
from ...cutting.rejoining import Polygon
from .parts_wkb import plane_polygons, polygons_of


def only_polygons(geometry: QgsGeometry) -> QgsGeometry:
    """The multipolygon of a geometry's polygons, without the lines and points that GEOS may leave."""
    return plane_polygons(polygons_of(geometry))


def repaired(polygons: Sequence[Polygon]) -> list[Polygon]:
    """Valid polygons that cover what these do. Parts that overlap are merged."""
    valid: list[Polygon] = []
    for rings in polygons:
        flat, part = [ring[:, :2] for ring in rings], plane_polygons([rings])
        valid += [flat] if len(polygons) > 1 and part.isGeosValid() else polygons_of(part.makeValid())
    if len(polygons) > 1 and not plane_polygons(valid).isGeosValid():
        parts = [plane_polygons([rings]) for rings in valid]
        is_apart = _are_apart(parts).tolist()
        merged = polygons_of(QgsGeometry.unaryUnion([part for part, apart in zip(parts, is_apart) if not apart]))
        valid = [*merged, *(rings for rings, apart in zip(valid, is_apart) if apart)] if merged else valid
    return _with_extras_of(polygons, valid)


def _are_apart(parts: Sequence[QgsGeometry]) -> Array:
    """Flags the parts that touch no other, which a union would spend most of its time on."""
    boxes = (part.boundingBox() for part in parts)
    left, bottom, right, top = np.array(
        [(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()) for box in boxes]
    ).T
    is_apart, areas = np.ones(len(parts), bool), (right - left) * (top - bottom)
    for number, part in enumerate(parts):
        is_near = (left <= right[number]) & (right >= left[number]) & (bottom <= top[number]) & (top >= bottom[number])
        smaller = [other for other in np.flatnonzero(is_near & (areas <= areas[number])) if other != number]
        if smaller:
            engine = QgsGeometry.createGeometryEngine(part.constGet())
            engine.prepareGeometry()
            touching = [other for other in smaller if engine.intersects(parts[other].constGet())]
            is_apart[touching + [number] * bool(touching)] = False
    return is_apart


def clipped_polygons(polygons: Sequence[Polygon], low: complex, high: complex) -> list[Polygon]:
    """The parts of valid polygons that are between two corners."""
    frame, shape = QgsRectangle(low.real, low.imag, high.real, high.imag), plane_polygons(polygons)
    if frame.contains(shape.boundingBox()):
        return list(polygons)
    if not frame.intersects(shape.boundingBox()):
        return []
    return _with_extras_of(polygons, polygons_of(shape.intersection(QgsGeometry.fromRect(frame))))


def _with_extras_of(before: Sequence[Polygon], after: list[Polygon]) -> list[Polygon]:
    """The polygons `after`, each vertex with the Z and M of the nearest point on those `before`."""
    rings = [ring for polygon in before for ring in polygon]
    if not after or rings[0].shape[1] == 2:
        return after
    start, end = (np.concatenate([ring[part] for ring in rings]) for part in (slice(-1), slice(1, None)))
    origins = points_of(start)
    order = np.argsort(origins)
    ordered = np.append(origins[order], NOWHERE)

    def completed(ring: Array) -> Array:
        points = points_of(ring)
        found = np.searchsorted(ordered[:-1], points)
        is_new, places = ordered[found] != points, order[np.minimum(found, len(order) - 1)].astype(float)
        places[is_new] = nearest_on_segments(origins, points_of(end) - origins, points[is_new])[0]
        segments, shares = places.astype(int), places[:, None] % 1
        return as_rows(points, start[segments, 2:] + shares * (end[segments, 2:] - start[segments, 2:]))

    return [[completed(ring) for ring in polygon] for polygon in after]
