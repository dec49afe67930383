"""Shapes outside a view, which a projection may turn inside out or smear across its cut.

Such a shape then covers the sea whenever QGIS draws the whole layer, as it does near a cone's apex.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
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
from qgis.PyQt.QtCore import QPointF, Qt

from ..crs.transforms import ArrayTransform
from ..drawing.view import View

_MOST_FEATURES = 10_000  # more are hardly the countries or the oceans of the world
_ABOUT, _LONGEST = 0.2, 5.0  # degrees: what a shape is simplified by, and its longest edge
_PLACES = 9  # on each side of the view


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
            seen = self._places_in(crs)
            return any(_covers(QgsGeometry(ring), to_map, seen) for ring in self._rings)
        except QgsCsException:
            return False

    def _places_in(self, crs: QgsCoordinateReferenceSystem) -> list[QPointF]:
        extent, shares = self._view.extent, np.linspace(0.05, 0.95, _PLACES)
        lattice = np.meshgrid(extent.left + shares * extent.width, extent.bottom + shares * extent.height)
        x, y = ArrayTransform(self._view.crs, crs, self._context)(*lattice)
        return [QPointF(*each) for each in zip(x[np.isfinite(x)].tolist(), y[np.isfinite(x)].tolist())]

    def _seen_in(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        extent, transform = self._view.extent, ArrayTransform(self._view.crs, crs, self._context).qgis
        return transform.transformBoundingBox(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))

    @cached_property
    def _rings(self) -> list[QgsGeometry]:
        seen = self._seen_in(self._crs)
        shapes = (each.geometry() for each in self._source.getFeatures(QgsFeatureRequest().setNoAttributes()))
        parts = (part for shape in shapes for part in shape.asGeometryCollection())
        far = (part for part in parts if not part.boundingBox().intersects(seen))
        # A long edge would be bent by the projection, as is Antarctica's along the pole.
        rings = (part.simplify(_ABOUT).densifyByDistance(_LONGEST) for part in far)
        return [ring for ring in rings if not ring.isEmpty()]


def _covers(ring: QgsGeometry, to_map: QgsCoordinateTransform, places: Sequence[QPointF]) -> bool:
    try:
        ring.transform(to_map)
    except QgsCsException:
        return False
    shape = ring.asQPolygonF()
    bounds = shape.boundingRect()
    return any(bounds.contains(each) and shape.containsPoint(each, Qt.FillRule.OddEvenFill) for each in places)
