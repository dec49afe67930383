"""The style of a graticule on paper, where it must not disturb the user's data."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.gis.compat.qgis_versions import LABEL_ABOVE_LINE
from .base_map_styles import graticule_labels
from .palette import WHITE, translucent
from .symbols import line_symbol

_HAIRLINE, _GREY = 0.09, QColor("#4d5661")
_MILLIMETRE = "0.001 * @map_scale / if(@map_units = 'degrees', 111320, 1)"  # in map units
#: True of a flat parallel that ends on the map's edge, with 9 mm to spare between that and the frame.
_HAS_MARGIN = (
    "kind = 'parallel' AND @map_rotation = 0 AND bounds_height($geometry) < 0.15 * bounds_width($geometry) "
    f"AND x_min($geometry) - x_min(@map_extent) > 9 * {_MILLIMETRE}"
)
_LEFT_END = "closest_point($geometry, make_point(x_min($geometry) - 1000 * bounds_width($geometry), y_min($geometry)))"
#: Left of that end, and towards the poles also away from the map, whose edge slopes there.
_QUADRANT = 'if(abs("value") < 45, 3, if(y_min($geometry) > y(@map_extent_center), 0, 6))'
_BELOW = "7"


def style_printed_graticule(layer: QgsVectorLayer, meridian_labels: float) -> None:
    """Draws hairlines with no casing. Their labels are outside the map's edge, where there is room."""
    layer.setRenderer(QgsSingleSymbolRenderer(line_symbol(translucent(_GREY, 0.55), _HAIRLINE)))
    root = QgsRuleBasedLabeling.Rule(None)
    root.appendChild(QgsRuleBasedLabeling.Rule(_in_margin(_LEFT_END, _QUADRANT, (-1.2, 0)), 0, 0, _HAS_MARGIN))
    if condition := _has_room_below(layer):
        below = _in_margin("start_point($geometry)", _BELOW, (0, 0.5))
        root.appendChild(QgsRuleBasedLabeling.Rule(below, 0, 0, condition))
    root.appendChild(QgsRuleBasedLabeling.Rule(_beside_line(meridian_labels), 0, 0, "ELSE", "", True))
    layer.setLabeling(QgsRuleBasedLabeling(root))
    layer.setLabelsEnabled(True)


def _has_room_below(graticule: QgsVectorLayer) -> str:
    """The expression that is true of meridians that end well apart on a flat south pole. Empty if there is none."""
    lines = list(graticule.getFeatures())
    poles = (line.geometry().boundingBox() for line in lines if (line["kind"], line["value"]) == ("parallel", -90))
    pole, count = next(poles, None), sum(line["kind"] == "meridian" for line in lines)
    if pole is None or not count or pole.height() > 1e-3 * pole.width():
        return ""
    return (
        f"kind = 'meridian' AND @map_rotation = 0 AND {pole.width() / count!r} > 9 * {_MILLIMETRE} "
        f"AND y_min($geometry) >= {pole.yMinimum() - 1e-3 * pole.width()!r} "
        f"AND {pole.yMinimum()!r} - y_min(@map_extent) > 3.2 * {_MILLIMETRE}"
    )


def _beside_line(meridian_labels: float) -> QgsPalLayerSettings:
    """Labels with a thin halo, since a plate would hide the data."""
    labels = graticule_labels(meridian_labels)
    text = labels.format()
    text.setSize(6.5)
    text.background().setEnabled(False)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.5)
    text.buffer().setColor(WHITE)
    text.buffer().setOpacity(0.85)
    labels.setFormat(text)
    labels.lineSettings().setPlacementFlags(LABEL_ABOVE_LINE)
    return labels


def _in_margin(point: str, quadrant: str, offset: tuple[float, float]) -> QgsPalLayerSettings:
    """Labels beside a point. That and their quadrant are expressions, and `offset` is in millimetres."""
    labels = _beside_line(0)
    labels.geometryGenerator, labels.geometryGeneratorEnabled = point, True
    labels.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    labels.placement, (labels.xOffset, labels.yOffset) = QgsPalLayerSettings.Placement.OverPoint, offset
    labels.priority = 5  # so that no ellipse on the edge displaces it
    side = QgsProperty.fromExpression(quadrant)
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.OffsetQuad, side)
    return labels
