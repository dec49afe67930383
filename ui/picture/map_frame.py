"""The layers that are made of a map's outline: the ocean, the neatline, and the mask that hides what lies beyond."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsMemoryProviderUtils,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.gis.cutting.map_outline import map_outline
from ...core.gis.projector import projector_of
from ...core.text import mark, tr
from ..styling.frame_styles import style_mask, style_neatline, style_ocean
from ..styling.palette import WHITE

OCEAN, NEATLINE, MASK = "ocean", "neatline", "mask"
_NAMES = {OCEAN: mark("Ocean"), NEATLINE: mark("Neatline"), MASK: mark("Mask beyond the edge")}
_MASK_REACH = 100  # times the size of the map, which is then a few pixels across


def needs_mask(layer: QgsMapLayer, crs: QgsCoordinateReferenceSystem) -> bool:
    """True for a raster that QGIS reprojects to `crs`, and so may repeat beyond the map's edge."""
    return isinstance(layer, QgsRasterLayer) and layer.crs().isValid() and layer.crs() != crs


def frame_layer(part: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """An empty, read-only memory layer for OCEAN, NEATLINE or MASK. It is not in the project."""
    layer = QgsMemoryProviderUtils.createMemoryLayer(tr(_NAMES[part]), QgsFields(), QgsWkbTypes.Type.MultiPolygon, crs)
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    layer.setFlags(QgsMapLayer.LayerFlag.Removable)  # and not identifiable
    layer.setReadOnly(True)
    return layer


def refill_frame(
    layer: QgsVectorLayer,
    part: str,
    crs: QgsCoordinateReferenceSystem,
    background: QColor = WHITE,
    outline: QgsGeometry | None = None,
) -> None:
    """Fills and styles a part for a map in `crs`. The outline is found if none is given, which may raise a LabError."""
    layer.dataProvider().truncate()
    layer.setCrs(crs)
    outline = map_outline(projector_of(crs)) if outline is None else outline
    if not outline.isEmpty():
        feature = QgsFeature(layer.fields())
        feature.setGeometry(_surroundings(outline) if part == MASK else outline)
        layer.dataProvider().addFeatures([feature])
    layer.updateExtents()
    if part == MASK:
        layer.setExtent(QgsRectangle())  # or Zoom Full would take it in
        style_mask(layer, background)
    else:
        (style_ocean if part == OCEAN else style_neatline)(layer)


def _surroundings(outline: QgsGeometry) -> QgsGeometry:
    reach = outline.boundingBox()
    reach.scale(_MASK_REACH)
    surroundings = QgsGeometry.fromRect(reach).difference(outline)
    surroundings.convertToMultiType()
    return surroundings
