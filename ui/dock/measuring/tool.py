"""The map tool that sketches a line or a polygon, with the manners of QGIS's own measuring tool."""

from __future__ import annotations

from contextlib import suppress
from typing import Callable

import numpy as np
from qgis.core import QgsGeometry, QgsPointLocator, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand, QgsSnapIndicator
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ....core.gis.geometry.shapes import multi_line, polygon
from ....core.gis.sketch.lines import SketchLines
from ...picture.picture_layers import is_ours
from ...styling.palette import translucent
from .strokes import GEODESIC, STRAIGHT, Stroke

_CASING = QColor(255, 255, 255, 210)


class _UsersLayers(QgsPointLocator.MatchFilter):
    """A snapping filter that skips the dock's own layers, which would take a click meant for a parcel's corner."""

    def acceptMatch(self, match: QgsPointLocator.Match) -> bool:
        return match.layer() is None or not is_ours(match.layer())


class SketchTool(QgsMapTool):
    """The map tool that collects the points of a sketch, which lasts for as long as the tool is active."""

    changed = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, trace: Callable[[], SketchLines]) -> None:
        """Makes an idle tool. `trace` gives the lines between the present `points`."""
        super().__init__(canvas)
        self._trace = trace
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.is_polygon = self.is_in_use = self.is_finished = False
        self._clicked: list[QgsPointXY] = []
        self._cursor: QgsPointXY | None = None
        self._bands: list[QgsRubberBand] = []
        self._indicator: QgsSnapIndicator | None = None
        self._tool_before: QgsMapTool | None = None

    @property
    def points(self) -> list[QgsPointXY]:
        """The points that were clicked, and then the cursor's while the sketch goes on."""
        if self.is_finished or not self._clicked or self._cursor is None or _same(self._cursor, self._clicked[-1]):
            return list(self._clicked)
        return [*self._clicked, self._cursor]

    def start(self, *, is_polygon: bool) -> None:
        """Takes over the map, for a line or a polygon. A sketch under way keeps its points."""
        self.is_polygon, canvas = is_polygon, self.canvas()
        if canvas.mapTool() is not self:
            self._tool_before = canvas.mapTool()
            canvas.setMapTool(self)
        canvas.setFocus()
        self._edited()

    def stop(self) -> None:
        if self.is_in_use:
            self.canvas().unsetMapTool(self)
            if self._tool_before is not None and not sip.isdeleted(self._tool_before):
                self.canvas().setMapTool(self._tool_before)

    def clear(self) -> None:
        self._clicked, self._cursor, self.is_finished = [], None, False
        self._edited()

    def activate(self) -> None:
        super().activate()
        self.is_in_use, self._indicator = True, QgsSnapIndicator(self.canvas())
        self.canvas().viewport().installEventFilter(self)
        self.canvas().extentsChanged.connect(self.redraw)
        self.changed.emit()

    def deactivate(self) -> None:
        self.canvas().viewport().removeEventFilter(self)
        with suppress(TypeError):  # QGIS may deactivate a tool twice
            self.canvas().extentsChanged.disconnect(self.redraw)
        self._indicate(QgsPointLocator.Match())
        self.is_in_use, self._indicator = False, None
        self.clear()
        super().deactivate()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        self._cursor, match = self._snapped(event)
        self._indicate(match)
        if self._clicked and not self.is_finished:
            self._edited()

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.is_finished = len(self._clicked) > 1
        elif event.button() == Qt.MouseButton.LeftButton:
            point = self._snapped(event)[0]
            self._clicked = [] if self.is_finished else self._clicked
            if not self._clicked or not _same(point, self._clicked[-1]):  # as in a double click
                self._clicked.append(point)
            self._cursor, self.is_finished = None, False
        self._edited()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            self._clicked, self.is_finished = self._clicked[:-1], False
            self._edited()
            event.ignore()  # or QGIS would go on to delete the selected features
        elif event.key() == Qt.Key.Key_Escape:
            (self.clear if self._clicked else self.stop)()

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        # On its way to the dock, the cursor must not leave an edge to the map's border among the figures.
        if event.type() == QEvent.Type.Leave:
            self._cursor = None
            self._indicate(QgsPointLocator.Match())
            if self._clicked and not self.is_finished:
                self._edited()
        return False

    def _snapped(self, event: QgsMapMouseEvent) -> tuple[QgsPointXY, QgsPointLocator.Match]:
        match = self.canvas().snappingUtils().snapToMap(event.originalMapPoint(), _UsersLayers())
        return match.point() if match.isValid() else event.originalMapPoint(), match

    def _indicate(self, match: QgsPointLocator.Match) -> None:
        if self._indicator is not None:
            self._indicator.setMatch(match)

    def redraw(self) -> None:
        """Draws the sketch afresh, for the present view and CRS under study."""
        for band in self._bands:
            self.canvas().scene().removeItem(band)
        self._bands, points = [], self.points
        if len(points) > 1:
            self._add_lines(self._trace())
        if points:
            self._add_band(QgsGeometry.fromMultiPointXY(self._clicked), STRAIGHT).setIconSize(7)
            self._bands[-1].setFillColor(QColor(Qt.GlobalColor.white))

    def _edited(self) -> None:
        self.redraw()
        self.changed.emit()

    def _add_lines(self, lines: SketchLines) -> None:
        # Qt would spend seconds on the dashes of a line that runs far out of the view.
        near, outline = self.canvas().extent().scaled(3), lines.straight or lines.geodesic
        if self.is_polygon and len(outline) == 1 and len(self.points) > 2 and np.isclose(*outline[0][[0, -1]]):
            inside = self._add_band(polygon(outline[0]), STRAIGHT if lines.straight else GEODESIC)
            inside.setLineStyle(Qt.PenStyle.NoPen)
            inside.setFillColor(translucent(inside.strokeColor(), 0.12))
        for pieces, stroke in ((lines.straight, STRAIGHT), (lines.geodesic, GEODESIC)):
            if pieces:
                band = self._add_band(multi_line(pieces).clipped(near), stroke)
                if pieces is outline:
                    band.setSecondaryStrokeColor(_CASING)

    def _add_band(self, geometry: QgsGeometry, stroke: Stroke) -> QgsRubberBand:
        band = QgsRubberBand(self.canvas(), geometry.type())
        band.setStrokeColor(stroke.colour)
        band.setWidth(stroke.width)
        band.setLineStyle(stroke.style)
        band.setToGeometry(geometry, None)
        self._bands.append(band)
        return band


def _same(first: QgsPointXY, second: QgsPointXY) -> bool:
    """True if two points are exactly equal. QGIS's own comparison allows a millimetre in degrees."""
    return bool(first.x() == second.x() and first.y() == second.y())
