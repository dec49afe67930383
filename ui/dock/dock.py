"""The dock as a widget: it holds the panel, and is live for as long as it is open."""

from __future__ import annotations

from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt.QtCore import QEvent, QTimer
from qgis.PyQt.QtGui import QCloseEvent

from .controller import Controller
from .panel import Panel


class LabDock(QgsDockWidget):
    """The dock widget, which makes its controller live whenever the user can see it."""

    #: True once the dock has its place in the window. Showing it before then does not make it live.
    is_installed = False

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__("Projection Lab", iface.mainWindow())
        self.setObjectName("ProjectionLabDock")
        try:
            self.panel = Panel(iface.mapCanvas())
            self.controller = Controller(iface, self.panel, self)
        except Exception:
            self.deleteLater()  # or an empty dock would lie over the window's menus
            raise
        self._visibility = QTimer(self, singleShot=True, timeout=self._follow_visibility)
        self.setWidget(self.panel)

    @property
    def is_busy(self) -> bool:
        return self._visibility.isActive() or self.controller.is_busy

    def event(self, event: QEvent) -> bool:
        # Minimising the window or choosing another tab sends other events, and those leave the dock live.
        if event.type() in (QEvent.Type.ShowToParent, QEvent.Type.HideToParent) and self._is_out_of_step:
            self._visibility.start(0)  # later, since a dock that is dragged loose is hidden and shown again
        return bool(super().event(event))

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self.controller.set_live(False)
        self.controller.remember()

    @property
    def _is_out_of_step(self) -> bool:
        return self.is_installed and self.isHidden() == self.controller.is_live

    def _follow_visibility(self) -> None:
        if self._is_out_of_step:
            self.controller.set_live(not self.isHidden())
            self.controller.remember()
