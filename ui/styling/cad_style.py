"""The look of a copy of a CAD drawing, which has the fields of a DXF but not its symbols."""

from __future__ import annotations

from itertools import cycle

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.text import tr
from .palette import INK, translucent

_COLOURS = ("#1b64ab", "#c8501a", "#2a8a4a", "#8a4fb0", "#b08a00", "#12909c", "#c2387e", "#7a5230")
_FILL_OPACITY = 0.5


def has_cad_fields(layer: QgsVectorLayer) -> bool:
    """True if the layer has the fields that GDAL gives to a DXF."""
    return {"Layer", "SubClasses", "Text"} <= set(layer.fields().names())


def style_cad_drawing(layer: QgsVectorLayer) -> None:
    """Gives each CAD layer a colour, and labels the points that stand for text."""
    if QgsSymbol.defaultSymbol(layer.geometryType()) is None:
        return
    names = sorted(name for name in layer.uniqueValues(layer.fields().indexOf("Layer")) if name)
    categories = [
        QgsRendererCategory(name, _symbol(layer, QColor(colour)), str(name))
        for name, colour in zip(names, cycle(_COLOURS))
    ]
    categories.append(QgsRendererCategory("", _symbol(layer, INK), tr("Other")))  # an empty value takes all the rest
    layer.setRenderer(QgsCategorizedSymbolRenderer("Layer", categories))
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:  # in a hatch, Text is the name of the pattern
        layer.setLabeling(QgsVectorLayerSimpleLabeling(_text_labels()))
        layer.setLabelsEnabled(True)


def _symbol(layer: QgsVectorLayer, colour: QColor) -> QgsSymbol:
    symbol = QgsSymbol.defaultSymbol(layer.geometryType())
    is_filled = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    symbol.setColor(translucent(colour, _FILL_OPACITY) if is_filled else colour)
    if isinstance(symbol, QgsMarkerSymbol):  # where a text starts must not pass for a mark
        symbol.setDataDefinedSize(QgsProperty.fromExpression(f'if(length("Text") > 0, 0.5, {symbol.size()!r})'))
    return symbol


def _text_labels() -> QgsPalLayerSettings:
    text = QgsTextFormat()
    text.setSize(9)
    text.setColor(INK)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.6)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.dist = "Text", 1.5
    labels.placement = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint
    labels.setFormat(text)
    return labels
