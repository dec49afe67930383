"""A territory's features as they lie on a map, for highlighting it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ..cutting.cutter import Cutter
from ..projectors.base_projector import Projector
from .layer_features import in_batches

_MOST_DISSOLVED = 5_000_000  # bytes of WKB, which take a second or two

_INTRICATE = 2.0


def territory_shapes(
    geometries: Sequence[QgsGeometry], source: Projector, target: Projector, context: QgsCoordinateTransformContext
) -> list[QgsGeometry]:
    """The geometries cut for the map. Polygons are dissolved, so that only the territory's border is drawn."""
    cutter = Cutter(source, target, context)
    cut = (result.geometry for batch in in_batches(geometries) for result in cutter.cut(batch))
    shapes = [shape for shape in cut if not shape.isEmpty()]
    are_areas = len(shapes) > 1 and shapes[0].type() == QgsWkbTypes.GeometryType.PolygonGeometry
    if are_areas and sum(shape.wkbSize() for shape in shapes) < _MOST_DISSOLVED:
        whole = QgsGeometry.unaryUnion(shapes)
        if not whole.isEmpty() and whole.convertToMultiType():
            return [whole]
    return shapes


def bounds_in_view(shapes: Iterable[QgsGeometry], to_map: QgsCoordinateTransform, view: QgsRectangle) -> QgsRectangle:
    """The bounds of as much of the shapes as lies in a view of the map. They are empty if nothing does."""
    boxes = []
    for shape in shapes:
        for part in shape.asGeometryCollection():
            with suppress(QgsCsException):  # that part is off the map
                part.transform(to_map)
                if part.boundingBox().intersects(view):
                    boxes.append(part.boundingBox().toRectF().getCoords())
    if not boxes:
        return QgsRectangle()
    lefts, bottoms, rights, tops = zip(*boxes)
    return QgsRectangle(min(lefts), min(bottoms), max(rights), max(tops)).intersect(view)


def is_intricate(shapes: Iterable[QgsGeometry]) -> bool:
    """True if the outlines are far longer than the way round them all, as on a coast of fjords."""
    whole = QgsGeometry.collectGeometry(list(shapes))
    return bool(whole.length() > _INTRICATE * whole.convexHull().length())
