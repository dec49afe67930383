"""The styles of the ocean, the neatline, and the mask beyond them."""

from __future__ import annotations

from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .symbols import fill_symbol, keep_graticule_labels_off

_WATER, _EDGE = QColor("#e1edf3"), QColor("#55606b")


def style_ocean(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(_WATER)))


def style_neatline(layer: QgsVectorLayer) -> None:
    symbol = fill_symbol(_WATER, _EDGE, 0.3)
    symbol.symbolLayer(0).setBrushStyle(Qt.BrushStyle.NoBrush)
    symbol.symbolLayer(0).setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    keep_graticule_labels_off(layer, outline_only=True)


def style_mask(layer: QgsVectorLayer, background: QColor) -> None:
    """Fills the mask with the map's background colour, made opaque."""
    layer.setRenderer(QgsSingleSymbolRenderer(fill_symbol(QColor(background.rgb()))))
