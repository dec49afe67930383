"""The styles of Tissot's indicatrices, their axes and their undistorted circles."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .palette import INK, WHITE, translucent
from .symbols import cased, fill_symbol, keep_graticule_labels_off, line_symbol


def style_plain_ellipses(layer: QgsVectorLayer) -> None:
    """Leaves ellipses uncoloured, for use over bands that have the colours already."""
    layer.setRenderer(QgsSingleSymbolRenderer(ellipse_symbol(translucent(WHITE, 0.4))))
    keep_graticule_labels_off(layer)


def style_axes(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line_symbol(translucent(INK, 0.8), 0.15)))


def style_references(layer: QgsVectorLayer) -> None:
    """Draws the undistorted circles with dashes."""
    symbol = fill_symbol(translucent(WHITE, 0), translucent(INK, 0.7), 0.18)
    symbol.symbolLayer(0).setStrokeStyle(Qt.PenStyle.DashLine)
    layer.setRenderer(QgsSingleSymbolRenderer(cased(symbol, 0.6)))
    keep_graticule_labels_off(layer)


def ellipse_symbol(colour: QColor) -> QgsFillSymbol:
    return cased(fill_symbol(colour, translucent(INK, 0.85), 0.2), 0.8)
