"""Shapes on the far side of the earth, which a projection may turn inside out.

Such a shape then covers the sea whenever QGIS draws the whole layer, as it does near a cone's apex.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapLayer,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt

from ..crs.transforms import ArrayTransform
from ..drawing.view import View

_MOST_FEATURES = 10_000  # more are hardly the countries or the oceans of the world
_ABOUT = 0.2  # degrees that a shape is simplified by


class FarSide:
    def __init__(self, layer: QgsVectorLayer, view: View, context: QgsCoordinateTransformContext) -> None:
        self._source, self._crs = QgsVectorLayerFeatureSource(layer), layer.crs()
        self._view, self._context = view, context

    @classmethod
    def of_layers(
        cls, layers: Sequence[QgsMapLayer], view: View, context: QgsCoordinateTransformContext
    ) -> list[FarSide]:
        return [
            cls(layer, view, context)
            for layer in layers
            if isinstance(layer, QgsVectorLayer)
            and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
            and layer.crs().isGeographic()
            and layer.featureCount() <= _MOST_FEATURES
        ]

    def covers_view(self, crs: QgsCoordinateReferenceSystem) -> bool:
        """Whether one of the shapes would cover this view, were the map in `crs`."""
        to_map = ArrayTransform(self._crs, crs, self._context).qgis
        try:
            seen = self._seen_in(crs)
            return any(_is_round(seen, QgsGeometry(ring), to_map) for ring in self._rings)
        except QgsCsException:
            return False

    def _seen_in(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        extent, transform = self._view.extent, ArrayTransform(self._view.crs, crs, self._context).qgis
        return transform.transformBoundingBox(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))

    @cached_property
    def _rings(self) -> list[QgsGeometry]:
        seen = self._seen_in(self._crs)
        shapes = (each.geometry() for each in self._source.getFeatures(QgsFeatureRequest().setNoAttributes()))
        parts = (part for shape in shapes for part in shape.asGeometryCollection())
        rings = (part.simplify(_ABOUT) for part in parts if not part.boundingBox().intersects(seen))
        return [ring for ring in rings if not ring.isEmpty()]


def _is_round(seen: QgsRectangle, ring: QgsGeometry, to_map: QgsCoordinateTransform) -> bool:
    try:
        ring.transform(to_map)
    except QgsCsException:
        return False
    return bool(ring.asQPolygonF().containsPoint(seen.center().toQPointF(), Qt.FillRule.OddEvenFill))
