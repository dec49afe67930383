"""The styles of what lies behind the distortion: the land, the outline of the map and the graticule."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .palette import INK, WHITE, translucent
from .symbols import cased, fill_symbol, line_labels, line_symbol, show_labels

_GREY = QColor("#6f7782")


def style_land(layer: QgsVectorLayer) -> None:
    """Draws land as a quiet background that leaves the colours to the distortion."""
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(QColor("#e9e5da"), QColor("#8b8677"), 0.22)))


def style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(translucent(WHITE, 0), INK, 0.3)))


def style_graticule(layer: QgsVectorLayer, meridian_labels: float = 0.0) -> None:
    """Draws thin grey lines with labels. `meridian_labels` places those of meridians, as a share of their length."""
    layer.setRenderer(QgsSingleSymbolRenderer(cased(line_symbol(translucent(_GREY, 0.8), 0.14), 0.75)))
    labels = line_labels(7, _GREY.darker(130))
    labels.priority = 2
    labels.fieldName, labels.isExpression = "if(kind = 'parallel' and abs(\"value\") = 90, NULL, label)", True
    anchor = QgsProperty.fromExpression(f"if(kind = 'meridian', {meridian_labels!r}, 0)")
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, anchor)
    show_labels(layer, labels)
