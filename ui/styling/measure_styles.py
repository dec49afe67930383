"""The styles that colour features or pixels by the value of a measure."""

from __future__ import annotations

import math

from qgis.core import (
    QgsColorRampShader,
    QgsExpression,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.contours.levels import Levels
from ...core.distortion.measures import Measure
from ...core.text import tr
from .indicatrix_styles import ellipse_symbol
from .legend import OPEN_END, legend_classes
from .palette import translucent
from .symbols import fill_symbol, keep_graticule_labels_off, line_symbol

_MISSING = QColor("#555555")


def style_by_measure(layer: QgsVectorLayer, measure: Measure, levels: Levels, field: str = "") -> None:
    """Colours ellipses, or any features, by the class of their value."""
    ranges = []
    for low, high, label, colour in legend_classes(measure, levels):
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            symbol = ellipse_symbol(translucent(colour, 0.7))
        else:
            symbol = QgsSymbol.defaultSymbol(layer.geometryType()) or fill_symbol(colour)
            symbol.setColor(colour)
        ranges.append(QgsRendererRange(low, high, symbol, label))
    if len(ranges) == 1 and not ranges[0].label():
        layer.setRenderer(QgsSingleSymbolRenderer(ranges[0].symbol().clone()))
    else:
        layer.setRenderer(QgsGraduatedSymbolRenderer(field or measure.field, ranges[::-1]))
    if (
        layer.fields().names()[:2] == ["lon", "lat"]
        and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    ):
        keep_graticule_labels_off(layer)  # these are indicatrices, and not a user's polygons


def show_missing(layer: QgsVectorLayer, label: str) -> None:
    """Adds a class for the features that have no value, which a graduated style would not draw."""
    renderer = layer.renderer().clone()
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        symbol = _missing_symbol(layer)
        renderer.setClassAttribute(
            f"coalesce({QgsExpression.quotedColumnRef(renderer.classAttribute())}, {-2 * OPEN_END})"
        )
        renderer.addClassRange(QgsRendererRange(-2 * OPEN_END, -2 * OPEN_END, symbol, label))
        layer.setRenderer(renderer)  # the Layers panel does not notice a change to the renderer that a layer has


def _missing_symbol(layer: QgsVectorLayer) -> QgsSymbol:
    """A cross, dashes or hatching, since any plain colour would pass for one of the classes."""
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        cross = {"name": "cross_fill", "angle": "45", "size": "3", "color": _MISSING.name(), "outline_color": "white"}
        return QgsMarkerSymbol.createSimple(cross)
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        symbol = line_symbol(_MISSING, 0.26)
        symbol.symbolLayer(0).setPenStyle(Qt.PenStyle.DashLine)
    else:
        symbol = fill_symbol(_MISSING, _MISSING, 0.2)
        symbol.symbolLayer(0).setBrushStyle(Qt.BrushStyle.BDiagPattern)
    return symbol


def name_measure(layer: QgsVectorLayer, measure: Measure) -> None:
    """Names the measure in the first row of the legend, which has no heading."""
    renderer = layer.renderer().clone()
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        renderer.updateRangeLabel(0, f"{tr(measure.title)}: {renderer.legendSymbolItems()[0].label()}")
        layer.setRenderer(renderer)


def style_raster(layer: QgsRasterLayer, measure: Measure, levels: Levels) -> None:
    """Colours the first band by the class of its value."""
    _, tops, labels, colours = zip(*legend_classes(measure, levels))
    ramp = QgsColorRampShader()
    ramp.setColorRampType(QgsColorRampShader.Type.Discrete)
    ramp.setColorRampItemList(list(map(QgsColorRampShader.ColorRampItem, (*tops[:-1], math.inf), colours, labels)))
    # Classify, in the layer's properties, then starts from these colours.
    stops = [QgsGradientStop(number / (len(colours) - 1), colours[number]) for number in range(1, len(colours) - 1)]
    ramp.setSourceColorRamp(QgsGradientColorRamp(colours[0], colours[-1], False, stops))
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    # QGIS's style editors classify afresh, as they open, a raster whose renderer has no minimum and maximum.
    least, greatest = _class_range(measure, levels)
    renderer.setClassificationMin(least)
    renderer.setClassificationMax(greatest)
    renderer.setOpacity(0.75)
    layer.setRenderer(renderer)


def _class_range(measure: Measure, levels: Levels) -> tuple[float, float]:
    """The range from the first class to the last, taking each open class to be as wide as its neighbour."""
    if len(levels.values):
        return float(levels.values[0] - levels.intervals[0]), float(levels.values[-1] + levels.intervals[-1])
    return levels.span if math.isfinite(levels.span[0]) else (measure.neutral, measure.neutral)
