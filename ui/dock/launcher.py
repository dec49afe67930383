"""The toolbar button and the menu entry, and the dock's life from one project to the next."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ...core.text import tr
from ..manual import show_help
from ..message_bar import withdraw
from ..optional import Hooks, optional_part
from ..resources import icon
from ..user_crs import set_adopter
from .dock import LabDock

_MENU = "&Projection Lab"


class Launcher:
    """Installs the dock, its button and its menu entries in QGIS, and reloads the dock with each project."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface, self._project, self._hooks = iface, QgsProject.instance(), Hooks()
        self.dock = LabDock(iface)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.hide()  # QGIS has just shown it
        self.dock.is_installed = True
        self.action = QAction(icon("lab"), tr("Show distortion"), iface.mainWindow())
        self.action.setObjectName("ProjectionLabAction")
        self.action.setToolTip(tr("Projection Lab: show this map's distortion"))
        self.dock.setToggleVisibilityAction(self.action)
        self._manual = QAction(
            QgsApplication.getThemeIcon("/mActionHelpContents.svg"), tr("Manual"), iface.mainWindow()
        )
        self._manual.triggered.connect(lambda: show_help("index", iface.messageBar()))
        self._add_optional_parts(iface)
        self._connections = (
            (self._project.cleared, self.dock.controller.load),
            (self._project.layerLoaded, self._layer_loaded),
            (self._project.readProject, self._project_read),
            (QgsApplication.instance().aboutToQuit, self._stop),
        )
        for signal, slot in self._connections:
            signal.connect(slot)
        set_adopter(self._adopt)
        self._project_read()

    def remove(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        set_adopter(None)
        self._stop()
        self._hooks.remove()
        with optional_part(tr("Show distortion")):
            withdraw(self._iface.messageBar())
        self.dock.panel.study.dispose()
        self.dock.panel.measure.dispose()
        self._iface.removeDockWidget(self.dock)
        for part in (self.dock, self.action, self._manual):
            sip.delete(part)  # at once, so that a reloaded plugin does not meet its old dock

    def _add_optional_parts(self, iface: QgisInterface) -> None:
        """Adds the button, the menu and the layout support. The dock opens from View ▸ Panels if they fail."""
        with self._hooks.optional(tr("Toolbar button")) as on_removal:
            iface.addToolBarIcon(self.action)
            on_removal(lambda: iface.removeToolBarIcon(self.action))
        with self._hooks.optional(tr("Plugins menu")) as on_removal:
            for action in (self.action, self._manual):
                iface.addPluginToMenu(_MENU, action)
                on_removal(partial(iface.removePluginMenu, _MENU, action))
        with self._hooks.optional(tr("Distortion in print layouts")) as on_removal:
            from ..layouts.watcher import LayoutWatcher

            self.layouts = LayoutWatcher(iface, lambda: self.dock.controller.state, iface.mainWindow())
            on_removal(self.layouts.remove)

    def _adopt(self, crs: QgsCoordinateReferenceSystem) -> None:
        """Makes an offered CRS the project's, and opens the dock, without which no layer is cut."""
        self.dock.controller.commands.use_for_project(crs)
        if self.dock.isHidden():
            self.dock.setUserVisible(True)

    def _stop(self) -> None:
        self.dock.is_installed = False
        self.dock.controller.set_live(False, wait=True)

    def _layer_loaded(self, _done: int, _count: int) -> None:
        self.dock.controller.wait_for_project()

    def _project_read(self) -> None:
        controller = self.dock.controller
        controller.load()
        if controller.was_open:
            self.dock.setUserVisible(True)
            controller.set_live(True)
        elif self.dock.isHidden():
            controller.layers.remove()
