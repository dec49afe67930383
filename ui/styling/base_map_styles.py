"""The styles of what lies behind the distortion: the land, the outline of the map and the graticule."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsSymbolLayerUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from .palette import INK, WHITE, translucent
from .symbols import cased, fill_symbol, keep_graticule_labels_off, line_labels, line_symbol, show_labels

_GREY = QColor("#6f7782")


def style_land(layer: QgsVectorLayer) -> None:
    """Draws land as a quiet background that leaves the colours to the distortion."""
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(QColor("#e9e5da"), QColor("#8b8677"), 0.22)))


def style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(translucent(WHITE, 0), INK, 0.3)))
    keep_graticule_labels_off(layer, outline_only=True)


def style_graticule(layer: QgsVectorLayer, meridian_labels: float = 0.0) -> None:
    """Draws thin grey lines with labels. `meridian_labels` places those of meridians, as a share of their length."""
    symbol = cased(line_symbol(translucent(_GREY, 0.8), 0.14), 0.75)
    halo = symbol.symbolLayer(0)
    halo.setPenCapStyle(Qt.PenCapStyle.FlatCap)  # or it would nick the neatline where a line ends
    colour = f"if({_on_edge(layer)}, '0,0,0,0', '{QgsSymbolLayerUtils.encodeColor(halo.color())}')"
    halo.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, QgsProperty.fromExpression(colour))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    show_labels(layer, graticule_labels(meridian_labels))


def graticule_labels(meridian_labels: float) -> QgsPalLayerSettings:
    labels = line_labels(7, _GREY.darker(130))
    labels.priority = 2
    # QGIS keeps a label's text off an obstacle, but not its plate. So the text has its own margins.
    spaced = "char(8202) || label || char(8202)"  # hair spaces
    labels.fieldName, labels.isExpression = f"if(kind = 'parallel' and abs(\"value\") = 90, NULL, {spaced})", True
    text = labels.format()
    text.background().setSize(QSizeF(0.1, -0.15))
    labels.setFormat(text)
    anchor = QgsProperty.fromExpression(f"if(kind = 'meridian', {meridian_labels!r}, 0)")
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, anchor)
    return labels


def _on_edge(graticule: QgsVectorLayer) -> str:
    """The expression that is true of the lines along a map's edge: a pole, and a meridian on both sides of a cut."""
    is_cut_at_180 = -180 in graticule.uniqueValues(graticule.fields().indexOf("value"))
    twice = "num_geometries($geometry) > 1" + (' OR abs("value") = 180' if is_cut_at_180 else "")
    return f"if(kind = 'parallel', abs(\"value\") = 90, {twice})"
