"""The whole map of a CRS as a polygon, for the ocean and the neatline."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsRectangle

from ..geometry.shapes import area_within
from ..projectors.base_projector import Projector
from ..projectors.extents import Extent
from .map_edge import extended_map_edge, map_edge
from .repair import only_polygons


def map_outline(projector: Projector, tolerance: float | None = None, extent: Extent | None = None) -> QgsGeometry:
    """The map as a multipolygon, to a tolerance in metres, and within an extent in its own CRS if there is one."""
    edge = extended_map_edge(projector) if extent else map_edge(projector)
    whole = area_within([edge.outline(edge.precision(tolerance, extent))])
    if extent is None:
        return whole
    frame = QgsGeometry.fromRect(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))
    return only_polygons(whole.intersection(frame))
