"""How each kind of output looks. The toolbox, the dock and the gallery all use these."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsArrowSymbolLayer,
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsExpression,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from ...core.contours.levels import Levels
from ...core.distortion.measures import Measure
from ...core.distortion.units import rough_range
from ...core.gis.compat.qgis_versions import LABEL_ON_LINE
from ...core.text import tr
from .cad_style import has_cad_fields, style_cad_drawing
from .palette import INK, fill_colours, line_colours, translucent

_WHITE = QColor("white")
_GREY = QColor("#6f7782")
_BAND_OPACITY = 0.38  # the map below must still read
_CASING = 0.5  # millimetres that a white edge adds to a line, so that it reads on a photograph or a dark map
_MISSING = QColor("#555555")
_BEYOND = 1e30  # the open end of a class
_LABEL_REPEAT, _SHORTEST_LABELLED, _LONGEST_ARROW = 300, 24, 18  # millimetres
_STEP_IN_DEGREES = 1e-5  # about a metre


def style_lines(
    layer: QgsVectorLayer, measure: Measure, levels: Levels, drawn: Sequence[float], *, is_brief: bool = False
) -> None:
    """`drawn` are the levels that have a line. A brief legend has a row for each side of no distortion."""
    colours = dict(zip(levels.values.tolist(), line_colours(levels.values.tolist(), measure.neutral)))
    symbols = {
        level: _cased(_line(colours[level], 0.8 if level == measure.neutral else 0.36))
        for level in sorted(set(drawn), reverse=True)
    }
    if is_brief:
        layer.setRenderer(_by_side(symbols, measure, levels))
    else:
        named = [(levels.label(level), symbol) for level, symbol in symbols.items()]
        categories = [QgsRendererCategory(label, symbol, label) for label, symbol in named]
        layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories))
    labels = _line_labels(8.5, INK)
    labels.repeatDistance = _LABEL_REPEAT
    labels.minFeatureSize = _SHORTEST_LABELLED
    properties = labels.dataDefinedProperties()
    properties.setProperty(
        QgsPalLayerSettings.Property.Color, _by_level({level: colours[level].darker(125) for level in symbols})
    )
    properties.setProperty(
        QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression(f"if(level = {measure.neutral!r}, 9, 6)")
    )
    # Labels would all gather at the middle of their lines. Golden steps scatter them, and the same way each time.
    least = float(levels.intervals.min(initial=1))
    scatter = f"0.12 + 0.76 * ((0.5 + abs(level - {measure.neutral!r}) / {least!r} * 0.382) % 1)"
    properties.setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, QgsProperty.fromExpression(scatter))
    _label(layer, labels)


def _by_side(symbols: Mapping[float, QgsLineSymbol], measure: Measure, levels: Levels) -> QgsRuleBasedRenderer:
    root = QgsRuleBasedRenderer.Rule(None)
    for operator, sign in ((">", 1), ("=", 0), ("<", -1)):
        side = sorted(level for level in symbols if np.sign(level - measure.neutral) == sign)
        if side:
            symbol = symbols[side[len(side) // 2]].clone()
            colours = _by_level({level: symbols[level].color() for level in side})
            symbol.symbolLayer(1).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, colours)
            label = levels.unit.range_label(side[0], side[-1]) if len(side) > 1 else levels.label(side[0])
            root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, f"level {operator} {measure.neutral!r}", label))
    return QgsRuleBasedRenderer(root)


def _by_level(colours: Mapping[float, QColor]) -> QgsProperty:
    """Levels are compared by size, since a file may round them."""
    rising = sorted(colours)
    cases = (
        f"WHEN level < {(low + high) / 2!r} THEN '{colours[low].name()}'"
        for low, high in zip(rising, [*rising[1:], _BEYOND])
    )
    return QgsProperty.fromExpression(f"CASE {' '.join(cases)} END") if rising else QgsProperty()


def style_bands(layer: QgsVectorLayer, measure: Measure, bands: Sequence[tuple[float, float, str]]) -> None:
    colours = fill_colours([(low + high) / 2 for low, high, _ in bands], measure.neutral)
    categories = [
        QgsRendererCategory(label, _fill(translucent(colour, _BAND_OPACITY)), label)
        for (_, _, label), colour in zip(bands, colours)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories[::-1]))


def style_by_measure(layer: QgsVectorLayer, measure: Measure, levels: Levels, field: str = "") -> None:
    """Colours ellipses, or any features, by the class of their value."""
    ranges = []
    for low, high, label, colour in _classes(measure, levels):
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            symbol = _ellipse(translucent(colour, 0.7))
        else:
            symbol = QgsSymbol.defaultSymbol(layer.geometryType()) or _fill(colour)
            symbol.setColor(colour)
        ranges.append(QgsRendererRange(low, high, symbol, label))
    if len(ranges) == 1 and not ranges[0].label():
        layer.setRenderer(QgsSingleSymbolRenderer(ranges[0].symbol().clone()))
    else:
        layer.setRenderer(QgsGraduatedSymbolRenderer(field or measure.field, ranges[::-1]))


def show_missing(layer: QgsVectorLayer, label: str) -> None:
    """Adds a class for the features that have no value, which a graduated style would not draw."""
    renderer = layer.renderer().clone()
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        symbol = _missing_symbol(layer)
        renderer.setClassAttribute(
            f"coalesce({QgsExpression.quotedColumnRef(renderer.classAttribute())}, {-2 * _BEYOND})"
        )
        renderer.addClassRange(QgsRendererRange(-2 * _BEYOND, -2 * _BEYOND, symbol, label))
        layer.setRenderer(renderer)  # the Layers panel does not notice a change to the renderer that a layer has


def _missing_symbol(layer: QgsVectorLayer) -> QgsSymbol:
    """A cross, dashes or hatching, since any plain colour would pass for one of the classes."""
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        cross = {"name": "cross_fill", "angle": "45", "size": "3", "color": _MISSING.name(), "outline_color": "white"}
        return QgsMarkerSymbol.createSimple(cross)
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        symbol = _line(_MISSING, 0.26)
        symbol.symbolLayer(0).setPenStyle(Qt.PenStyle.DashLine)
    else:
        symbol = _fill(_MISSING, _MISSING, 0.2)
        symbol.symbolLayer(0).setBrushStyle(Qt.BrushStyle.BDiagPattern)
    return symbol


def name_measure(layer: QgsVectorLayer, measure: Measure) -> None:
    """Names the measure in the first row of the legend, which has no heading."""
    renderer = layer.renderer().clone()
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        renderer.updateRangeLabel(0, f"{tr(measure.title)}: {renderer.legendSymbolItems()[0].label()}")
        layer.setRenderer(renderer)


def style_plain_ellipses(layer: QgsVectorLayer) -> None:
    """For ellipses over bands, which have the colours already."""
    layer.setRenderer(QgsSingleSymbolRenderer(_ellipse(translucent(_WHITE, 0.4))))


def style_land(layer: QgsVectorLayer) -> None:
    """A quiet background that leaves the colours to the distortion."""
    layer.setRenderer(QgsSingleSymbolRenderer(_fill(QColor("#e9e5da"), QColor("#8b8677"), 0.22)))


def style_axes(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_line(translucent(INK, 0.8), 0.15)))


def style_references(layer: QgsVectorLayer) -> None:
    symbol = _fill(translucent(_WHITE, 0), translucent(INK, 0.7), 0.18)
    symbol.symbolLayer(0).setStrokeStyle(Qt.PenStyle.DashLine)
    layer.setRenderer(QgsSingleSymbolRenderer(_cased(symbol, 0.6)))


def style_outline(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_fill(translucent(_WHITE, 0), INK, 0.3)))


def style_graticule(layer: QgsVectorLayer, meridian_labels: float = 0.0) -> None:
    """Meridians are labelled at this share of their length."""
    layer.setRenderer(QgsSingleSymbolRenderer(_cased(_line(translucent(_GREY, 0.8), 0.14), 0.75)))
    labels = _line_labels(7, _GREY.darker(130))
    labels.priority = 2
    labels.fieldName, labels.isExpression = "if(kind = 'parallel' and abs(\"value\") = 90, NULL, label)", True
    anchor = QgsProperty.fromExpression(f"if(kind = 'meridian', {meridian_labels!r}, 0)")
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, anchor)
    _label(layer, labels)


def style_residuals(layer: QgsVectorLayer, longest: float, site_rotation: float = 0.0) -> None:
    """Arrows from the points, the longest of them 18 mm on paper, and red where a residual stands out.

    Labels keep clear of them on a map that faces as the layer's CRS does, or is turned by `site_rotation` degrees.
    """
    colour = QgsProperty.fromExpression("if(outlier = 1, '#c23f1c', '#1b64ab')")
    arrow = QgsArrowSymbolLayer()
    arrow.setIsCurved(False)
    arrow.setArrowStartWidth(0.45)
    arrow.setArrowWidth(0.45)
    arrow.setHeadLength(2.2)
    arrow.setHeadThickness(0.9)
    arrow.subSymbol().changeSymbolLayer(0, QgsSimpleFillSymbolLayer(INK, strokeStyle=Qt.PenStyle.NoPen))
    arrow.subSymbol().symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyFillColor, colour)
    # QGIS projects this short step like any geometry, so it has the right direction in the CRS of any map.
    step = _STEP_IN_DEGREES if layer.crs().isGeographic() else 1
    direction = _generated_line(f"make_line($geometry, project($geometry, {step!r}, radians(bearing)))")
    # Within another symbol, $geometry is that step as it is drawn.
    length, start = f"residual * {_LONGEST_ARROW / max(longest, 1e-3)!r}", "start_point($geometry)"
    shaft = _generated_line(f"make_line({start}, project({start}, {length}, azimuth({start}, end_point($geometry))))")
    shaft.setUnits(QgsUnitTypes.RenderUnit.RenderMillimeters)
    shaft.subSymbol().changeSymbolLayer(0, arrow)  # setSubSymbol leaves Python to delete what QGIS then owns
    direction.subSymbol().changeSymbolLayer(0, shaft)
    symbol = QgsMarkerSymbol.createSimple({"color": "white", "outline_color": INK.name(), "size": "1.6"})
    symbol.insertSymbolLayer(0, direction)
    for rotation in dict.fromkeys((0.0, site_rotation)):
        symbol.appendSymbolLayer(_arrow_tip(length, rotation))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    _label(layer, _residual_labels(length, colour, site_rotation / 2))


def _residual_labels(length: str, colour: QgsProperty, rotation: float) -> QgsPalLayerSettings:
    """Behind the arrows, and left out in a crowd. An outlier's is past the tip of its arrow, which leaves the crowd."""
    labels = _line_labels(8, INK)
    text = labels.format()
    text.background().setEnabled(False)  # on a map that faces another way, a plate would cut an arrow
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.4)
    labels.setFormat(text)
    labels.fieldName, labels.isExpression = "id || ': ' || format_number(residual, 3) || ' m'", True
    labels.placement = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint
    labels.offsetType = QgsPalLayerSettings.OffsetType.FromPoint
    # An obstacle that outweighs a label's priority is never covered.
    labels.obstacleSettings().setIsObstacle(True)
    labels.obstacleSettings().setFactor(2)
    compass = "T", "TR", "R", "BR", "B", "BL", "L", "TL"
    choices = ", ".join(f"'{compass[at]},{compass[at - 1]},{compass[(at + 1) % 8]}'" for at in range(8))
    side = f"bearing + {rotation + 720:.1f} + if(outlier = 1, 0, 180) + coalesce(@map_rotation, 0)"  # never negative
    expressions = {
        QgsPalLayerSettings.Property.PredefinedPositionOrder: (
            f"array_get(array({choices}), to_int(round(({side}) / 45)) % 8)"
        ),
        QgsPalLayerSettings.Property.LabelDistance: f"2 + if(outlier = 1, {length}, 0)",
        QgsPalLayerSettings.Property.Priority: f"1 + 7 * {length} / {_LONGEST_ARROW}",
        QgsPalLayerSettings.Property.Color: colour.expressionString(),
    }
    for key, expression in expressions.items():
        labels.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    return labels


def _arrow_tip(length: str, rotation: float) -> QgsSimpleMarkerSymbolLayer:
    """An unseen marker at the tip of a residual's arrow. Labels keep clear of markers, but not of generated lines."""
    angle = f"radians(bearing + {rotation:.1f} + coalesce(@map_rotation, 0))"
    offset = f"with_variable('angle', {angle}, array({length} * sin(@angle), -{length} * cos(@angle)))"
    tip = QgsSimpleMarkerSymbolLayer(size=1.6, color=QColor(0, 0, 0, 0))
    tip.setStrokeStyle(Qt.PenStyle.NoPen)
    tip.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, QgsProperty.fromExpression(offset))
    return tip


def _generated_line(expression: str) -> QgsGeometryGeneratorSymbolLayer:
    return QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": expression, "SymbolType": "Line"})


def style_raster(layer: QgsRasterLayer, measure: Measure, levels: Levels) -> None:
    """Colours the first band by the class of its value."""
    _, tops, labels, colours = zip(*_classes(measure, levels))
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
    """From the first class to the last, taking each open class to be as wide as its neighbour."""
    if len(levels.values):
        return float(levels.values[0] - levels.intervals[0]), float(levels.values[-1] + levels.intervals[-1])
    return levels.span if math.isfinite(levels.span[0]) else (measure.neutral, measure.neutral)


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


def class_labels(measure: Measure, levels: Levels) -> list[str]:
    return [label for _, _, label, _ in _classes(measure, levels)]


def _classes(measure: Measure, levels: Levels) -> list[tuple[float, float, str, QColor]]:
    dividers = levels.values.tolist()
    if not dividers:
        return [_single_class(measure, levels)]
    bounds = list(zip([-_BEYOND, *dividers], [*dividers, _BEYOND]))
    labels = [
        "< " + levels.label(dividers[0]),
        *(levels.unit.range_label(*pair) for pair in bounds[1:-1]),
        "> " + levels.label(dividers[-1]),
    ]
    nudge = float(levels.intervals.min()) / 2
    middles = [dividers[0] - nudge, *(low + nudge for low in dividers)]
    # A value on a divider, such as 1 on a true parallel, must not take its class from rounding noise.
    bounds = [(low - measure.noise, high - measure.noise) for low, high in bounds]
    least, greatest = max(levels.span[0], measure.least), levels.span[1]
    occurring = [number for number, (low, high) in enumerate(bounds) if high >= least and low <= greatest]
    colours = fill_colours([middles[number] for number in occurring], measure.neutral)
    return [(*bounds[number], labels[number], colour) for number, colour in zip(occurring, colours)]


def _single_class(measure: Measure, levels: Levels) -> tuple[float, float, str, QColor]:
    low, high = levels.span
    if not math.isfinite(low):
        return -_BEYOND, _BEYOND, "", fill_colours([2, 3, 4], 1)[1]
    departure = (low + high) / 2 - measure.neutral
    colour = fill_colours([math.copysign(step, departure) for step in (1, 2)], 0)[1]
    label = rough_range(measure, low, high, levels.unit)
    return -_BEYOND, _BEYOND, label, colour if abs(departure) >= measure.perceptible else _WHITE


def _ellipse(colour: QColor) -> QgsFillSymbol:
    return _cased(_fill(colour, translucent(INK, 0.85), 0.2), 0.8)


def _cased(symbol: Any, strength: float = 1.0) -> Any:
    """`symbol` over a white edge."""
    paint = symbol.symbolLayer(0)
    width = paint.strokeWidth() if isinstance(symbol, QgsFillSymbol) else paint.width()
    casing = QgsSimpleLineSymbolLayer(
        translucent(_WHITE, 0.8 * strength), width + max(_CASING * strength, 1.25 * width)
    )
    casing.setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    casing.setLocked(True)  # so that the symbol's colour is still the line's
    symbol.insertSymbolLayer(0, casing)
    return symbol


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
