"""What goes wrong when QGIS itself reprojects a layer for a view."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsRectangle,
)

from ...arrays import Array
from ...progress import Progress
from ..cutting.cutter import Cutter
from ..cutting.map_edge import map_edge
from ..cutting.shortcuts import JUMP
from ..cutting.smear_check import SmearCheck
from ..projector import projector_of
from ..projectors.base_projector import Projector
from ..projectors.transforms import ArrayTransform
from .cut_features import ROUGH_TOLERANCE, CutFeatures
from .layer_features import LayerReading

_ROUND_TRIP = 0.2  # of the view's size, by which QGIS lets the round trip of a view miss
_CLIP_MARGIN = 0.1  # of the request's size, past which QGIS clips lines and polygons
_LATTICE = 17
_SLIVER = 1e-6  # of a unit of the layer's CRS, so that the extent of a single point has an area


def requested_extent(transform: QgsCoordinateTransform, view: QgsRectangle) -> QgsRectangle | None:
    """The rectangle of a vector layer that QGIS draws for a view, as in QgsMapRendererJob. None means all of it."""
    transform = QgsCoordinateTransform(transform)
    transform.setBallparkTransformsAreAppropriate(True)
    transform.disableFallbackOperationHandler(True)
    try:
        request = transform.transformBoundingBox(view, Qgis.TransformDirection.Reverse)
        if not transform.sourceCrs().isGeographic() or transform.destinationCrs().isGeographic():
            return request
        misses = np.abs(_sides(transform.transformBoundingBox(request)) - _sides(view))
    except QgsCsException:
        return None
    is_near = (misses <= _ROUND_TRIP * np.tile([view.width(), view.height()], 2)).all()
    return request if is_near else QgsRectangle(-180, -90, 180, 90)


class PlainRendering:
    """QGIS's own rendering of one layer in one view. It is made on the interface thread, and asked on any."""

    def __init__(
        self,
        crs: QgsCoordinateReferenceSystem,
        extent: QgsRectangle,
        target: Projector,
        view: QgsRectangle | None,
        context: QgsCoordinateTransformContext,
    ) -> None:
        """`crs` and `extent` are the layer's. A `view` of None stands for the whole map."""
        self.target, self.context = target, context
        self._source, self._extent, self._view = projector_of(crs), extent, view
        self._transform = QgsCoordinateTransform(crs, target.crs, context)

    @property
    def draws_everything(self) -> bool:
        """True if QGIS draws all of the layer for this view."""
        return self._request is None or bool(self._request.contains(self._extent))

    @property
    def shows_much_of_map(self) -> bool:
        """True if the view is so wide that features which are simplified for a map of the world look right in it."""
        view = self._view
        return view is None or np.hypot(view.width(), view.height()) > map_edge(self.target).region.size / 2

    def reaches_edge(self) -> bool:
        """True if the layer's extent meets an edge of the map, so that one of its features may."""
        return self._may_jump or self._meets_edge(self._extent)

    def reaches_edge_in_view(self) -> bool:
        """True if an edge meets the part of the layer's extent that QGIS draws for the view."""
        if self._request is None or self._may_jump:
            return self.reaches_edge()
        return bool(self._extent.intersects(self._request)) and self._meets_edge(self._extent.intersect(self._request))

    def smears(self, reading: LayerReading, progress: Progress) -> bool:
        """True if any feature is smeared somewhere on the map. Reading stops at the first."""
        are_smeared = SmearCheck(self._source, self.target, self.context)
        batches = ([feature.geometry() for feature in batch] for batch in reading.batches(progress, attributes=False))
        return any(are_smeared(batch).any() for batch in batches)

    def may_lose_features(self) -> bool:
        """True if QGIS leaves out a part of the layer's extent that is in view."""
        if self.draws_everything:
            return False
        left, bottom, right, top = _sides(self._extent)
        x, y = np.meshgrid(np.linspace(left, right, _LATTICE), np.linspace(bottom, top, _LATTICE))
        points = x.ravel(), y.ravel()
        placed = ArrayTransform(self._source.crs, self.target.crs, self.context)(*points)
        return self._loses(np.column_stack(points * 2), np.column_stack(placed * 2))

    def loses_features(self, cut: CutFeatures) -> bool:
        """True if QGIS leaves out or clips a feature that is in view, because it transforms the view wrongly."""
        return self._request is not None and self._loses(*cut.boxes)

    @property
    def _may_jump(self) -> bool:
        """True if the layer is wide enough for a shape that crosses the antimeridian, outside its own extent."""
        return bool(self._source.is_geographic and self._extent.width() > JUMP)

    @cached_property
    def _request(self) -> QgsRectangle | None:
        return None if self._view is None else requested_extent(self._transform, self._view)

    @cached_property
    def _cutter(self) -> Cutter:
        return Cutter(self._source, self.target, self.context, ROUGH_TOLERANCE, is_validated=False)

    def _meets_edge(self, rectangle: QgsRectangle) -> bool:
        if not rectangle.isFinite() or rectangle.isNull():
            return False
        area = rectangle.buffered(_SLIVER) if rectangle.isEmpty() else rectangle
        (result,) = self._cutter.cut([QgsGeometry.fromRect(area)])
        return bool(result.meets_edge or result.geometry.isEmpty())

    @np.errstate(invalid="ignore")
    def _loses(self, own_boxes: Array, map_boxes: Array) -> bool:
        request = _sides(self._request)
        margin = _CLIP_MARGIN * (request[2:] - request[:2])
        is_read = (own_boxes[:, 2:] >= request[:2]).all(1) & (own_boxes[:, :2] <= request[2:]).all(1)
        is_whole = _are_within(own_boxes, request + np.concatenate([-margin, margin]))
        return bool((_are_within(map_boxes, _sides(self._view)) & ~(is_read & is_whole)).any())


def _sides(rectangle: QgsRectangle) -> Array:
    return np.array([rectangle.xMinimum(), rectangle.yMinimum(), rectangle.xMaximum(), rectangle.yMaximum()])


def _are_within(boxes: Array, sides: Array) -> Array:
    return (boxes[:, :2] >= sides[:2]).all(1) & (boxes[:, 2:] <= sides[2:]).all(1)
