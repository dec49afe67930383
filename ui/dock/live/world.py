"""Something to look at in an empty project."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas

from ....core.text import tr
from ...resources import world_map
from ...styles import style_world


def add_world_map(canvas: QgsMapCanvas) -> QgsVectorLayer:
    layer, project = QgsVectorLayer(world_map(), tr("World map")), QgsProject.instance()
    layer.setReadOnly(True)
    style_world(layer)
    if not project.crs().isValid():
        project.setCrs(layer.crs())
    project.addMapLayer(layer)
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
    return layer
