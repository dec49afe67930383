"""The whole map of a CRS as a polygon, for the ocean and the neatline."""

from __future__ import annotations

import math

from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle, QgsWkbTypes

from ..compat.qgis_versions import make_fields
from ..geometry.shapes import area_within
from ..layers.tables import Table
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from .cutter import Cutter
from .map_edge import USUAL_TOLERANCE, extended_map_edge, map_edge
from .repair import only_polygons


def map_outline(projector: Projector, tolerance: float | None = None, extent: Extent | None = None) -> QgsGeometry:
    """The map as a multipolygon, to a tolerance in metres, and within an extent in its own CRS if there is one."""
    if extent is None:
        return area_within([map_edge(projector).outline(map_edge(projector).precision(tolerance))])
    edge = extended_map_edge(projector)
    usual = USUAL_TOLERANCE * min(math.hypot(extent.width, extent.height), edge.region.size) * projector.unit
    whole = area_within([edge.outline(edge.precision(tolerance or usual, extent))])
    return only_polygons(whole.intersection(_frame(extent)))


def extent_shape(extent: Extent) -> QgsGeometry:
    """The part of an extent that is on its own map. The view of a whole world map is larger than that."""
    is_whole = extent.is_on_map and not (extent.projector.is_geographic and extent.box and extent.box.is_ring)
    return _frame(extent) if is_whole else map_outline(extent.projector, None, extent)


def _frame(extent: Extent) -> QgsGeometry:
    return QgsGeometry.fromRect(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))


def outline_table(outline: QgsGeometry) -> Table:
    """An outline as a layer of one feature."""
    return Table(make_fields(), QgsWkbTypes.Type.MultiPolygon, [(outline, [])])


def extent_on_map(extent: Extent, target: Projector, context: QgsCoordinateTransformContext) -> Extent | None:
    """An extent of any CRS as a rectangle on the map of `target`. It is None if no part of it is on that map."""
    if extent.projector is target or extent.projector.crs == target.crs:
        own = Extent(target, extent.left, extent.bottom, extent.right, extent.top)
        return own if own.box else None
    if extent.box is None:
        return None
    (cut,) = Cutter(extent.projector, target, context, is_validated=False).cut([extent_shape(extent)])
    box = cut.geometry.boundingBox()
    return None if box.isEmpty() else Extent(target, box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
