"""The cross that marks the pinned place on the map."""

from __future__ import annotations

from qgis.core import QgsPointXY
from qgis.gui import QgsMapCanvas, QgsVertexMarker
from qgis.PyQt.QtGui import QColor

_COLOUR = QColor("#c23f1c")


class PinMarker:
    """A cross on the map, which is in the canvas's scene only while it marks a place."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._marker: QgsVertexMarker | None = None

    def move_to(self, point: QgsPointXY | None) -> None:
        """Puts the cross at a point of the map, or removes it if the point is None."""
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
        self._marker = None if point is None else QgsVertexMarker(self._canvas)
        if self._marker is not None:
            self._marker.setIconType(QgsVertexMarker.IconType.ICON_CROSS)
            self._marker.setColor(_COLOUR)
            self._marker.setIconSize(14)
            self._marker.setPenWidth(2)
            self._marker.setCenter(point)
