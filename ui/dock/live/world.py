"""The world map that the dock offers in an empty project."""

from __future__ import annotations

from qgis.core import Qgis, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QColor

from ....core.text import tr
from ...resources import world_map
from ...styling.base_map_styles import style_land

_SELECTED = QColor(255, 235, 60, 60)


def add_world_map(canvas: QgsMapCanvas) -> QgsVectorLayer:
    layer, project = QgsVectorLayer(world_map(), tr("World map")), QgsProject.instance()
    layer.setReadOnly(True)
    style_land(layer)
    _soften_selection(layer, project)
    if not project.crs().isValid():
        project.setCrs(layer.crs())
    project.addMapLayer(layer)
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
    return layer


def _soften_selection(layer: QgsVectorLayer, project: QgsProject) -> None:
    """Makes the selection colour translucent, since QGIS's full yellow would falsify the colours drawn over it."""
    if hasattr(Qgis, "SelectionRenderingMode"):
        layer.selectionProperties().setSelectionRenderingMode(Qgis.SelectionRenderingMode.CustomColor)
        layer.selectionProperties().setSelectionColor(_SELECTED)
    else:  # before QGIS 3.34 there is one colour for the project, which is still empty
        project.setSelectionColor(_SELECTED)
