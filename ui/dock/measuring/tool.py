"""The map tool that sketches a line or a polygon, with the manners of QGIS's own measuring tool."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsPointLocator, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand, QgsSnapIndicator
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ...palette import translucent
from ...picture.layers import is_ours

_COLOUR, _CASING = QColor("#b5179e"), QColor(255, 255, 255, 210)  # no colour of the distortion's is near it


class _UsersLayers(QgsPointLocator.MatchFilter):
    """The dock's ellipses and lines cover the map, and would take a click that is meant for a parcel's corner."""

    def acceptMatch(self, match: QgsPointLocator.Match) -> bool:
        return match.layer() is None or not is_ours(match.layer())


class SketchTool(QgsMapTool):
    """The sketch lasts for as long as the tool is active."""

    changed = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.is_polygon = self.is_in_use = self.is_finished = False
        self._clicked: list[QgsPointXY] = []
        self._cursor: QgsPointXY | None = None
        self._bands: list[QgsRubberBand] = []
        self._indicator: QgsSnapIndicator | None = None
        self._tool_before: QgsMapTool | None = None

    @property
    def points(self) -> list[QgsPointXY]:
        """Those that were clicked, and then the cursor's while the sketch goes on."""
        if self.is_finished or not self._clicked or self._cursor is None or _same(self._cursor, self._clicked[-1]):
            return list(self._clicked)
        return [*self._clicked, self._cursor]

    def start(self, *, is_polygon: bool) -> None:
        """A sketch under way keeps its points."""
        self.is_polygon, canvas = is_polygon, self.canvas()
        if canvas.mapTool() is not self:
            self._tool_before = canvas.mapTool()
            canvas.setMapTool(self)
        canvas.setFocus()
        self._redraw()

    def stop(self) -> None:
        if self.is_in_use:
            self.canvas().unsetMapTool(self)
            if self._tool_before is not None and not sip.isdeleted(self._tool_before):
                self.canvas().setMapTool(self._tool_before)

    def clear(self) -> None:
        self._clicked, self._cursor, self.is_finished = [], None, False
        self._redraw()

    def activate(self) -> None:
        super().activate()
        self.is_in_use, self._indicator = True, QgsSnapIndicator(self.canvas())
        self.canvas().viewport().installEventFilter(self)
        self.changed.emit()

    def deactivate(self) -> None:
        self.canvas().viewport().removeEventFilter(self)
        self._indicate(QgsPointLocator.Match())
        self.is_in_use, self._indicator = False, None
        self.clear()
        super().deactivate()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        self._cursor, match = self._snapped(event)
        self._indicate(match)
        if self._clicked and not self.is_finished:
            self._redraw()

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.is_finished = len(self._clicked) > 1
        elif event.button() == Qt.MouseButton.LeftButton:
            point = self._snapped(event)[0]
            self._clicked = [] if self.is_finished else self._clicked
            if not self._clicked or not _same(point, self._clicked[-1]):  # as in a double click
                self._clicked.append(point)
            self._cursor, self.is_finished = None, False
        self._redraw()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            self._clicked, self.is_finished = self._clicked[:-1], False
            self._redraw()
            event.ignore()  # or QGIS would go on to delete the selected features
        elif event.key() == Qt.Key.Key_Escape:
            (self.clear if self._clicked else self.stop)()

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        # On its way to the dock, the cursor must not leave an edge to the map's border among the figures.
        if event.type() == QEvent.Type.Leave:
            self._cursor = None
            self._indicate(QgsPointLocator.Match())
            if self._clicked and not self.is_finished:
                self._redraw()
        return False

    def _snapped(self, event: QgsMapMouseEvent) -> tuple[QgsPointXY, QgsPointLocator.Match]:
        match = self.canvas().snappingUtils().snapToMap(event.originalMapPoint(), _UsersLayers())
        return match.point() if match.isValid() else event.originalMapPoint(), match

    def _indicate(self, match: QgsPointLocator.Match) -> None:
        if self._indicator is not None:
            self._indicator.setMatch(match)

    def _redraw(self) -> None:
        for band in self._bands:
            self.canvas().scene().removeItem(band)
        self._bands, points = [], self.points
        if self.is_polygon and len(points) > 2:
            self._add_band(QgsGeometry.fromPolygonXY([points]), translucent(_COLOUR, 0.12))
        elif len(points) > 1:
            self._add_band(QgsGeometry.fromPolylineXY(points), _COLOUR)
        if points:
            self._add_band(QgsGeometry.fromMultiPointXY(self._clicked), QColor(Qt.GlobalColor.white))
        self.changed.emit()

    def _add_band(self, geometry: QgsGeometry, fill: QColor) -> None:
        band = QgsRubberBand(self.canvas(), geometry.type())
        band.setStrokeColor(_COLOUR)
        band.setFillColor(fill)
        band.setWidth(2)
        if geometry.type() == QgsWkbTypes.GeometryType.PointGeometry:
            band.setIconSize(7)
        else:
            band.setSecondaryStrokeColor(_CASING)
        band.setToGeometry(geometry, None)
        self._bands.append(band)


def _same(one: QgsPointXY, other: QgsPointXY) -> bool:
    """QGIS's own comparison allows a millimetre in degrees."""
    return bool(one.x() == other.x() and one.y() == other.y())
