"""The mouse and the keyboard while the map follows: dragging the globe, and Esc."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent, QMouseEvent
from qgis.PyQt.QtWidgets import QApplication

from ....core.errors import LabError
from ....core.gis.chooser.framing import Turning, shows_whole_map
from ....core.gis.scene.view import View


def _is_panning(canvas: QgsMapCanvas) -> bool:
    return canvas.mapTool() is None or isinstance(canvas.mapTool(), QgsMapToolPan)


class GlobeDrag(QObject):
    """An event filter for the map's viewport that turns a drag with the pan tool into a move of the centre.

    It takes a drag that starts on the map while all of that is in view, and with Ctrl in any view.
    """

    #: The drag has begun, or has ended.
    dragged = pyqtSignal(bool)
    #: The new longitude of the centre, and its latitude or None.
    turned = pyqtSignal(float, object)

    def __init__(
        self, canvas: QgsMapCanvas, centre: Callable[[], tuple[float, float | None] | None], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._canvas, self._centre = canvas, centre
        self._turning: Turning | None = None
        self._start = QPoint()
        self._is_dragging = self._is_replaying = False

    def cancel(self) -> None:
        self._turning, self._is_dragging = None, False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or self._is_replaying:
            return False
        is_left = event.button() == Qt.MouseButton.LeftButton
        if event.type() == QEvent.Type.MouseButtonPress and is_left:
            self._start, self._turning = event.pos(), self._grab(event)
            return self._turning is not None
        if self._turning and event.type() == QEvent.Type.MouseMove:
            self._move(self._turning, event.pos())
            return True
        if self._turning and event.type() == QEvent.Type.MouseButtonRelease and is_left:
            was_dragging = self._is_dragging
            self.cancel()
            if was_dragging:
                self.dragged.emit(False)
            else:
                self._replay_press(watched, event)
            return was_dragging
        return False

    def _grab(self, press: QMouseEvent) -> Turning | None:
        centre, is_forced = self._centre(), press.modifiers() == Qt.KeyboardModifier.ControlModifier
        is_plain = press.modifiers() == Qt.KeyboardModifier.NoModifier
        if centre is None or not _is_panning(self._canvas) or not (is_plain or is_forced):
            return None
        try:
            view, point = View.of_map(self._canvas.mapSettings()), self._on_map(press.pos())
            projector = view.extent.projector
            lat = float(projector.locate(np.array(point.x()), np.array(point.y()))[1])
            if math.isfinite(lat) and (is_forced or shows_whole_map(view)):
                return Turning(projector, *centre, lat, self._canvas.mapUnitsPerPixel())
        except LabError:  # the dock already says what is wrong with the map
            return None
        return None

    def _move(self, turning: Turning, position: QPoint) -> None:
        if not self._is_dragging:
            if (position - self._start).manhattanLength() < QApplication.startDragDistance():
                return
            self._is_dragging = True
            self.dragged.emit(True)
        start, end = self._on_map(self._start), self._on_map(position)
        self.turned.emit(*turning.centre_after(end.x() - start.x(), end.y() - start.y()))

    def _on_map(self, position: QPoint) -> QgsPointXY:
        return self._canvas.getCoordinateTransform().toMapCoordinates(position)

    def _replay_press(self, viewport: QObject, release: QMouseEvent) -> None:
        """Hands on the press that was held back, so that a plain click does what it always does."""
        left, self._is_replaying = Qt.MouseButton.LeftButton, True
        press = QMouseEvent(QEvent.Type.MouseButtonPress, QPointF(release.pos()), left, left, release.modifiers())
        QApplication.sendEvent(viewport, press)
        self._is_replaying = False


class EscapeKey(QObject):
    """An event filter that hears Esc, unless a tool such as Measure or a digitising tool has a use for it."""

    pressed = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas = canvas

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if event.key() != Qt.Key.Key_Escape or event.isAutoRepeat():
            return False
        if (watched is self._canvas or self._canvas.hasFocus()) and not _is_panning(self._canvas):
            return False
        self.pressed.emit()
        return True
