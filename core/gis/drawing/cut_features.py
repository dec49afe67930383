"""A layer's features cut for one map."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature, QgsGeometry, QgsRectangle, QgsWkbTypes

from ...arrays import Array
from ...progress import Progress
from ..cutting.cutter import Cutter
from ..projector import projector_of
from ..projectors.base_projector import Projector
from ..projectors.transforms import ArrayTransform
from .layer_features import LayerFeatures, in_batches

#: The tolerance in metres for a map in motion, which is a pixel or two of a map of the world.
ROUGH_TOLERANCE = 60_000.0


@dataclass(frozen=True)
class CutFeatures:
    """The geometries of a layer on one map, in the order of its features."""

    source: LayerFeatures
    target: Projector
    context: QgsCoordinateTransformContext
    geometries: list[QgsGeometry]
    #: True if any of them reaches an edge of the map, or lies beyond one.
    meets_edge: bool

    @cached_property
    def boxes(self) -> tuple[Array, Array]:
        """The left, bottom, right and top of each feature, in the layer's CRS and on the map. NaN where it has none."""
        return _boxes(self.source.geometries), _boxes(self.geometries)

    def features(self) -> list[QgsFeature]:
        """Every feature of the layer. One that is off the map has no geometry, and still counts in aggregates."""
        features = [QgsFeature(feature) for feature in self.source.features]
        for feature, geometry in zip(features, self.geometries):
            feature.setGeometry(geometry)
        for names in self.source.columns.positions:
            self._project_positions(features, *map(self.source.fields.indexOf, names))
        return features

    def _project_positions(self, features: list[QgsFeature], *columns: int) -> None:
        placed = [each for each in features if all(isinstance(each.attribute(at), (int, float)) for at in columns)]
        x, y = (np.array([feature.attribute(column) for feature in placed], float) for column in columns)
        for column, values in zip(columns, ArrayTransform(self.source.crs, self.target.crs, self.context)(x, y)):
            for feature, value in zip(placed, values.tolist()):
                feature.setAttribute(column, value if np.isfinite(value) else None)


def cut_type(wkb_type: QgsWkbTypes.Type) -> QgsWkbTypes.Type:
    """The type of a layer's cut features. Single points stay single, as the cluster renderer needs."""
    is_point = QgsWkbTypes.flatType(wkb_type) == QgsWkbTypes.Type.Point
    return wkb_type if is_point else QgsWkbTypes.multiType(QgsWkbTypes.linearType(wkb_type))


def cut_features(
    source: LayerFeatures,
    target: Projector,
    context: QgsCoordinateTransformContext,
    progress: Progress,
    *,
    moving_view: QgsRectangle | None = None,
) -> CutFeatures:
    """Cuts the features for a map. With a `moving_view` they are simplified to suit it, for a map in motion."""
    own, is_rough, given = projector_of(source.crs), moving_view is not None, source.geometries
    tolerance = ROUGH_TOLERANCE if is_rough else None
    cutter = Cutter(own, target, context, tolerance, is_validated=not is_rough, takes_shortcuts=True)
    if moving_view is not None:
        given = source.rough_geometries(moving_view.width() * target.unit / own.unit)
    is_single = QgsWkbTypes.isSingleType(cut_type(source.wkb_type))
    geometries: list[QgsGeometry] = []
    meets_edge = False
    for batch in in_batches(given):
        progress(len(geometries) / len(given))
        for result in cutter.cut(batch):
            geometry = QgsGeometry() if result.geometry.isEmpty() else result.geometry
            if is_single:
                geometry.convertToSingleType()
            geometries.append(geometry)
            meets_edge = meets_edge or bool(result.meets_edge or result.jumps)
    return CutFeatures(source, target, context, geometries, meets_edge)


def _boxes(geometries: Iterable[QgsGeometry]) -> Array:
    boxes = (None if geometry.isEmpty() else geometry.boundingBox() for geometry in geometries)
    sides = [
        (np.nan,) * 4 if box is None else (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
        for box in boxes
    ]
    return np.array(sides, float).reshape(-1, 4)
