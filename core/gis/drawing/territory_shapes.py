"""A territory's features as they lie on a map, for highlighting it."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

from ..cutting.cutter import Cutter
from ..projectors.base_projector import Projector
from .layer_features import in_batches

_MOST_DISSOLVED = 5_000_000  # bytes of WKB, which take a second or two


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
