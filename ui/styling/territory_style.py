"""The style that highlights a territory on paper."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsMarkerSymbol, QgsRuleBasedRenderer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .palette import translucent
from .symbols import cased, fill_symbol, line_symbol

_PURPLE = QColor("#6a2c91")  # which no measure has


def style_territory(layer: QgsVectorLayer, name: str, tint: float, *, is_fine: bool = False) -> None:
    """Outlines a territory, and fills it with the opacity `tint`. `name` is its row in a legend.

    The outline `is_fine` where the usual one would blot an intricate coast.
    """
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        symbol = fill_symbol(translucent(_PURPLE, tint), _PURPLE, 0.14 if is_fine else 0.4)
        symbol.symbolLayer(0).setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    elif layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        symbol = cased(line_symbol(_PURPLE, 0.5))
    else:
        symbol = QgsMarkerSymbol.createSimple({"color": _PURPLE.name(), "outline_color": "white", "size": "1.8"})
    root = QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, "", name.replace("[%", "[ %")))  # or a legend evaluates it
    layer.setRenderer(QgsRuleBasedRenderer(root))


def footprint_symbol() -> QgsFillSymbol:
    """The symbol of a map's extent on its locator. The line is heavy enough to make a dot of a town."""
    return fill_symbol(translucent(_PURPLE, 0.12), _PURPLE, 0.45)
