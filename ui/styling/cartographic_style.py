"""The style of the cartographic graticule, which is the subject of its map and not a background."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .symbols import cased, line_labels, line_symbol, show_labels

_VIOLET = QColor("#6a2c91")  # apart from the blues and oranges of the distortion, and from the grey of borders
_WIDTH, _STANDARD_WIDTH = 0.35, 0.9  # millimetres


def style_cartographic_graticule(layer: QgsVectorLayer) -> None:
    """Draws firm violet lines with labels, and the standard parallel heavier than the rest."""
    symbol = cased(line_symbol(_VIOLET, _WIDTH), 0.75)
    for paint in symbol.symbolLayers():
        paint.setPenCapStyle(Qt.PenCapStyle.FlatCap)
        width = QgsProperty.fromExpression(f"{paint.width()} + if(standard, {_STANDARD_WIDTH - _WIDTH}, 0)")
        paint.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeWidth, width)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    labels, keys = line_labels(9, _VIOLET), QgsPalLayerSettings.Property
    for key, expression in (
        (keys.LineAnchorPercent, "if(kind = 'meridian', 0.08, if(standard, 0.75, 0.55))"),
        (keys.Priority, "if(standard, 10, 6)"),
        (keys.Bold, "standard"),
    ):
        labels.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    show_labels(layer, labels)
