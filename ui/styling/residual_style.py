"""The style of the residuals of a fit, as labelled arrows."""

from __future__ import annotations

from qgis.core import (
    QgsArrowSymbolLayer,
    QgsGeometryGeneratorSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSimpleFillSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .palette import INK
from .symbols import line_labels, show_labels

_LONGEST_ARROW = 18  # millimetres
_STEP_IN_DEGREES = 1e-5  # about a metre


def style_residuals(layer: QgsVectorLayer, longest: float, site_rotation: float = 0.0) -> None:
    """Draws arrows from the points, the longest of them 18 mm on paper, and red for an outlier.

    Labels keep clear of the arrows on a map that faces as the layer's CRS does, or is rotated by `site_rotation`
    degrees.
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
    show_labels(layer, _residual_labels(length, colour, site_rotation / 2))


def _residual_labels(length: str, colour: QgsProperty, rotation: float) -> QgsPalLayerSettings:
    """The settings for labels that stand behind the arrows, and are left out in a crowd.

    An outlier's label is past the tip of its arrow, which leaves the crowd.
    """
    labels = line_labels(8, INK)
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
