"""Confining the live layers to the main map. Every other map has an extent, and perhaps a CRS, of its own."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsPalLayerSettings, QgsProperty, QgsRenderContext, QgsSymbolLayer, QgsVectorLayer
from qgis.gui import QgsMapCanvas

from ....core.gis.crs.proj_string import ProjString

_MARK = "projection_lab_main_map"
# "Export Map to Image" has the main map's settings and no canvas.
_IS_EXPORT = "@map_id IS 'canvas' AND @canvas_cursor_point IS NULL AND @map_crs_definition IS {crs}"
# A script's own render has no @map_id, and neither have the overview and 3D views, which follow the main map.
_IS_MAIN = f"@{_MARK} IS 1 OR (@layout_dpi IS NULL AND (@map_id IS NULL OR ({_IS_EXPORT})))"


def mark_as_main(canvas: QgsMapCanvas) -> None:
    """Gives this canvas the variable by which a symbol tells it from other map views."""
    canvas.expressionContextScope().setVariable(_MARK, 1)


def unmark(canvas: QgsMapCanvas) -> None:
    canvas.expressionContextScope().removeVariable(_MARK)


def confine_to_main_map(layer: QgsVectorLayer) -> None:
    """Switches the layer's symbols and labels off in other maps. A copy has another id, and is drawn anywhere."""
    # Spelled out, since `layer_property` waits for the interface thread, which may be waiting for this very render.
    is_main = _IS_MAIN.format(crs=QgsExpression.quotedString(ProjString.of(layer.crs()).text))
    is_drawn = QgsProperty.fromExpression(f"{is_main} OR @layer_id <> {QgsExpression.quotedString(layer.id())}")
    for symbol in layer.renderer().symbols(QgsRenderContext()) if layer.renderer() else ():
        for paint in symbol.symbolLayers():
            paint.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyLayerEnabled, is_drawn)
    labeling = layer.labeling()
    for provider in labeling.subProviders() if labeling else ():
        labels, keys = labeling.settings(provider), QgsPalLayerSettings.Property
        switch = keys.Show if labels.drawLabels else keys.IsObstacle  # Show does not switch an obstacle off
        if labels.dataDefinedProperties().property(switch) != is_drawn:
            labels.dataDefinedProperties().setProperty(switch, is_drawn)
            labeling.setSettings(QgsPalLayerSettings(labels), provider)
