"""The style of a projected copy of a layer, which follows that of the original."""

from __future__ import annotations

from qgis.core import (
    QgsVectorLayer,
)

from .cad_style import has_cad_fields, style_cad_drawing


def style_like(layer: QgsVectorLayer, model: QgsVectorLayer | None) -> None:
    """Gives a copy the look of its original, `model`, if that is known."""
    # A DXF's symbols are embedded in its file, and a copy has none.
    if (
        model is not None
        and model.renderer()
        and model.renderer().type() != "embeddedSymbol"
        and model.geometryType() == layer.geometryType()
    ):
        layer.setRenderer(model.renderer().clone())
        layer.setOpacity(model.opacity())
        if model.labeling():
            layer.setLabeling(model.labeling().clone())
            layer.setLabelsEnabled(model.labelsEnabled())
    elif has_cad_fields(layer):
        style_cad_drawing(layer)
        if model is not None and model.labelsEnabled() and model.geometryType() == layer.geometryType():
            layer.setLabeling(model.labeling().clone())
            layer.setLabelsEnabled(True)
