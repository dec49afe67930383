"""How each kind of output looks. The toolbox, the dock and the gallery all use these."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsArrowSymbolLayer,
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSimpleFillSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorFieldSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from ..core.contours.levels import Levels
from ..core.distortion.measures import Measure
from ..core.gis.compat import LABEL_ON_LINE
from .palette import INK, fill_colours, line_colours, translucent

_WHITE = QColor("white")
_GREY = QColor("#6f7782")
_BEYOND = 1e30  # the open end of a class
_LABEL_REPEAT, _SHORTEST_LABELLED, _LONGEST_ARROW = 300, 12, 18  # millimetres


def style_lines(layer: QgsVectorLayer, measure: Measure, levels: Levels, drawn: Sequence[float]) -> None:
    """`drawn` are the levels that have a line."""
    colours = dict(zip(levels.values.tolist(), line_colours(levels.values.tolist(), measure.neutral)))
    categories = []
    for level in sorted(set(drawn), reverse=True):
        symbol = _line(colours[level], 0.8 if level == measure.neutral else 0.36)
        categories.append(QgsRendererCategory(levels.label(level), symbol, levels.label(level)))
    layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories))
    labels = _line_labels(8.5, INK)
    labels.repeatDistance = _LABEL_REPEAT
    labels.minFeatureSize = _SHORTEST_LABELLED
    properties = labels.dataDefinedProperties()
    properties.setProperty(QgsPalLayerSettings.Property.Color, QgsProperty.fromExpression("darker(@symbol_color, 125)"))
    properties.setProperty(
        QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression(f"if(level = {measure.neutral!r}, 9, 6)")
    )
    # Labels would all gather at the middle of their lines. Golden steps scatter them, and the same way each time.
    least = float(levels.intervals.min(initial=1))
    scatter = f"0.12 + 0.76 * ((0.5 + abs(level - {measure.neutral!r}) / {least!r} * 0.382) % 1)"
    properties.setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, QgsProperty.fromExpression(scatter))
    _label(layer, labels)


def style_bands(layer: QgsVectorLayer, measure: Measure, bands: Sequence[tuple[float, float, str]]) -> None:
    colours = fill_colours([(low + high) / 2 for low, high, _ in bands], measure.neutral)
    categories = [
        QgsRendererCategory(label, _fill(translucent(colour, 0.6)), label)
        for (_, _, label), colour in zip(bands, colours)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories[::-1]))


def style_by_measure(layer: QgsVectorLayer, measure: Measure, levels: Levels, field: str = "") -> None:
    """Colours ellipses, or any features, by the class of their value."""
    ranges = []
    for low, high, label, colour in _classes(measure, levels):
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            symbol = _fill(translucent(colour, 0.62), translucent(INK, 0.85), 0.2)
        else:
            symbol = QgsSymbol.defaultSymbol(layer.geometryType()) or _fill(colour)
            symbol.setColor(colour)
        ranges.append(QgsRendererRange(low, high, symbol, label))
    if len(ranges) == 1:
        layer.setRenderer(QgsSingleSymbolRenderer(ranges[0].symbol().clone()))
    else:
        layer.setRenderer(QgsGraduatedSymbolRenderer(field or measure.field, ranges[::-1]))


def style_land(layer: QgsVectorLayer) -> None:
    """A quiet background that leaves the colours to the distortion."""
    layer.setRenderer(QgsSingleSymbolRenderer(_fill(QColor("#e9e5da"), QColor("#a39e90"), 0.2)))


def style_axes(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_line(translucent(INK, 0.8), 0.15)))


def style_references(layer: QgsVectorLayer) -> None:
    symbol = _fill(translucent(_WHITE, 0), translucent(INK, 0.7), 0.18)
    symbol.symbolLayer(0).setStrokeStyle(Qt.PenStyle.DashLine)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_fill(translucent(_WHITE, 0), INK, 0.3)))


def style_graticule(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_line(translucent(_GREY, 0.65), 0.14)))
    labels = _line_labels(7, _GREY)
    labels.priority = 2
    labels.fieldName, labels.isExpression = "if(kind = 'parallel' and abs(\"value\") = 90, NULL, label)", True
    labels.lineSettings().setLineAnchorPercent(0.0)
    _label(layer, labels)


def style_residuals(layer: QgsVectorLayer, longest: float) -> None:
    """Arrows from the points, the longest of them 18 mm on paper, and red where a residual stands out."""
    colour = QgsProperty.fromExpression("if(outlier = 1, '#c23f1c', '#1b64ab')")
    arrow = QgsArrowSymbolLayer()
    arrow.setIsCurved(False)
    arrow.setArrowStartWidth(0.45)
    arrow.setArrowWidth(0.45)
    arrow.setHeadLength(2.2)
    arrow.setHeadThickness(0.9)
    arrow.subSymbol().changeSymbolLayer(0, QgsSimpleFillSymbolLayer(INK, strokeStyle=Qt.PenStyle.NoPen))
    arrow.subSymbol().symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyFillColor, colour)
    field = QgsVectorFieldSymbolLayer()
    field.setVectorFieldType(QgsVectorFieldSymbolLayer.VectorFieldType.Polar)
    field.setXAttribute("residual")
    field.setYAttribute("bearing")
    field.setScale(_LONGEST_ARROW / max(longest, 1e-3))
    field.subSymbol().changeSymbolLayer(0, arrow)  # setSubSymbol leaves Python to delete what QGIS then owns
    symbol = QgsMarkerSymbol.createSimple({"color": "white", "outline_color": INK.name(), "size": "1.6"})
    symbol.insertSymbolLayer(0, field)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    labels = _line_labels(8, INK)
    labels.fieldName, labels.isExpression = "id || ': ' || format_number(residual, 3) || ' m'", True
    labels.placement, labels.dist = QgsPalLayerSettings.Placement.AroundPoint, 2
    _label(layer, labels)


def style_raster(layer: QgsRasterLayer, measure: Measure, levels: Levels) -> None:
    ramp = QgsColorRampShader()
    ramp.setColorRampType(QgsColorRampShader.Type.Discrete)
    classes = _classes(measure, levels)
    ramp.setColorRampItemList(
        [QgsColorRampShader.ColorRampItem(high, colour, label) for _, high, label, colour in classes]
    )
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setOpacity(0.75)
    layer.setRenderer(renderer)


def style_like(layer: QgsVectorLayer, model: QgsVectorLayer) -> None:
    if model.renderer() and model.geometryType() == layer.geometryType():
        layer.setRenderer(model.renderer().clone())
        layer.setOpacity(model.opacity())
        if model.labeling():
            layer.setLabeling(model.labeling().clone())
            layer.setLabelsEnabled(model.labelsEnabled())


def _classes(measure: Measure, levels: Levels) -> list[tuple[float, float, str, QColor]]:
    dividers = levels.values.tolist()
    if not dividers:
        return [(-_BEYOND, _BEYOND, "", fill_colours([2, 3, 4], 1)[1])]
    bounds = list(zip([-_BEYOND, *dividers], [*dividers, _BEYOND]))
    labels = [
        "< " + levels.label(dividers[0]),
        *(levels.unit.range_label(*pair) for pair in bounds[1:-1]),
        "> " + levels.label(dividers[-1]),
    ]
    nudge = float(levels.intervals.min()) / 2
    colours = fill_colours([dividers[0] - nudge, *(low + nudge for low in dividers)], measure.neutral)
    # A value on a divider, such as 1 on a true parallel, must not take its class from rounding noise.
    bounds = [(low - measure.noise, high - measure.noise) for low, high in bounds]
    return [(low, high, label, colour) for (low, high), label, colour in zip(bounds, labels, colours)]


def _line(colour: QColor, width: float) -> QgsLineSymbol:
    symbol = QgsLineSymbol()
    symbol.setColor(colour)
    symbol.setWidth(width)
    symbol.symbolLayer(0).setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return symbol


def _fill(colour: QColor, stroke: QColor | None = None, width: float = 0) -> QgsFillSymbol:
    symbol = QgsFillSymbol()
    symbol.setColor(colour)
    paint = symbol.symbolLayer(0)
    paint.setStrokeStyle(Qt.PenStyle.NoPen if stroke is None else Qt.PenStyle.SolidLine)
    paint.setStrokeColor(colour if stroke is None else stroke)
    paint.setStrokeWidth(width)
    return symbol


def _line_labels(size: float, colour: QColor) -> QgsPalLayerSettings:
    text = QgsTextFormat()
    text.setSize(size)
    text.setColor(colour)
    # A plate under the whole label, since the line would show through the gaps in a halo.
    plate = text.background()
    plate.setEnabled(True)
    plate.setFillColor(_WHITE)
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


def _label(layer: QgsVectorLayer, labels: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
