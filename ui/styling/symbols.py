"""The symbols and labels from which the styles are built."""

from __future__ import annotations

from typing import TypeVar

from qgis.core import (
    QgsFillSymbol,
    QgsLabelObstacleSettings,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsSimpleLineSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from ...core.gis.compat.qgis_versions import LABEL_ON_LINE
from .palette import WHITE, translucent

_CASING = 0.5  # millimetres that a white edge adds to a line, so that it reads on a photograph or a dark map
_OBSTACLE_WEIGHT = 0.5  # QGIS never puts a label on it whose priority is below five times this
_Symbol = TypeVar("_Symbol", QgsLineSymbol, QgsFillSymbol)


def cased(symbol: _Symbol, strength: float = 1.0) -> _Symbol:
    """Puts a white edge under `symbol`, and returns it."""
    paint = symbol.symbolLayer(0)
    width = paint.strokeWidth() if isinstance(symbol, QgsFillSymbol) else paint.width()
    casing = QgsSimpleLineSymbolLayer(translucent(WHITE, 0.8 * strength), width + max(_CASING * strength, 1.25 * width))
    casing.setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    casing.setLocked(True)  # so that the symbol's colour is still the line's
    symbol.insertSymbolLayer(0, casing)
    return symbol


def line_symbol(colour: QColor, width: float) -> QgsLineSymbol:
    symbol = QgsLineSymbol()
    symbol.setColor(colour)
    symbol.setWidth(width)
    symbol.symbolLayer(0).setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return symbol


def fill_symbol(colour: QColor, stroke: QColor | None = None, width: float = 0) -> QgsFillSymbol:
    symbol = QgsFillSymbol()
    symbol.setColor(colour)
    paint = symbol.symbolLayer(0)
    paint.setStrokeStyle(Qt.PenStyle.NoPen if stroke is None else Qt.PenStyle.SolidLine)
    paint.setStrokeColor(colour if stroke is None else stroke)
    paint.setStrokeWidth(width)
    return symbol


def line_labels(size: float, colour: QColor) -> QgsPalLayerSettings:
    """The settings for labels that lie on their lines, on a white plate. `size` is in points."""
    text = QgsTextFormat()
    text.setSize(size)
    text.setColor(colour)
    # A plate under the whole label, since the line would show through the gaps in a halo.
    plate = text.background()
    plate.setEnabled(True)
    plate.setFillColor(WHITE)
    plate.setOpacity(0.88)
    plate.setSize(QSizeF(0.5, -0.15))
    plate.setRadii(QSizeF(0.9, 0.9))
    labels = QgsPalLayerSettings()
    labels.fieldName = "label"
    labels.setFormat(text)
    labels.placement = QgsPalLayerSettings.Placement.Line
    labels.lineSettings().setPlacementFlags(LABEL_ON_LINE)
    labels.obstacleSettings().setIsObstacle(False)
    return labels


def keep_graticule_labels_off(layer: QgsVectorLayer, *, outline_only: bool = False) -> None:
    """Makes the layer's polygons an obstacle that labels of low priority never cover, and others avoid."""
    labels = QgsPalLayerSettings()
    labels.drawLabels = False
    obstacle, kinds = labels.obstacleSettings(), QgsLabelObstacleSettings.ObstacleType
    obstacle.setIsObstacle(True)
    obstacle.setFactor(_OBSTACLE_WEIGHT)
    obstacle.setType(kinds.PolygonBoundary if outline_only else kinds.PolygonWhole)
    show_labels(layer, labels)


def show_labels(layer: QgsVectorLayer, labels: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
