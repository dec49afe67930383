"""The pace at which the map is reshaped."""

from __future__ import annotations

from typing import Callable

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QElapsedTimer, QObject, QTimer

_POLLING = 3  # milliseconds
_PATIENCE = 700  # milliseconds for which a map waits for its layers


class Frames(QObject):
    """Runs one frame at a time, and merges the requests that come in meanwhile.

    Each change of CRS would cancel the render of the last, so that nothing would be drawn until the mouse rested. The
    map is frozen until its layers are ready, so that it does not flicker.
    """

    def __init__(
        self, canvas: QgsMapCanvas, reshape: Callable[[], bool], is_preparing: Callable[[], bool], parent: QObject
    ) -> None:
        """`reshape` gives the map its new CRS, and returns False if there was nothing to change."""
        super().__init__(parent)
        self._canvas, self._reshape, self._is_preparing = canvas, reshape, is_preparing
        self._is_wanted = self._is_frozen = False
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_POLLING, timeout=self._advance)

    @property
    def is_busy(self) -> bool:
        return bool(self._timer.isActive())

    def request(self, *, interrupt: bool) -> None:
        """Asks for a frame: at once with `interrupt`, and otherwise when the last one has been drawn."""
        self._is_wanted = True
        if interrupt or not self.is_busy:
            self._start()

    def stop(self) -> None:
        self._is_wanted = False
        self._timer.stop()
        self._thaw()

    def _start(self) -> None:
        self._is_wanted = False
        was_frozen = self._canvas.isFrozen()
        self._canvas.freeze(True)
        self._is_frozen = self._is_frozen or not was_frozen
        self._clock.start()
        self._timer.start()  # first, so that the map thaws whatever happens
        if not self._reshape() and not was_frozen:
            self._canvas.freeze(False)
            self._is_frozen = False

    def _advance(self) -> None:
        if self._is_frozen:
            if not self._is_preparing() or self._clock.elapsed() > _PATIENCE:
                self._thaw()
                self._timer.start()  # so that the render has begun by the next poll
        elif not self._canvas.isDrawing():
            self._timer.stop()
            if self._is_wanted:
                self._start()

    def _thaw(self) -> None:
        if self._is_frozen:
            self._is_frozen = False
            self._canvas.freeze(False)
            self._canvas.refresh()
