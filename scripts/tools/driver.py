"""Drives the plugin from inside the QGIS desktop, for the screenshots and the desktop tests.

A scenario is a generator. Each time it yields, QGIS runs freely until the map and the dock are at rest.
"""

from __future__ import annotations

import json
import os
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QWidget
from qgis.utils import iface

_TICK = 25  # milliseconds
_CALM_TICKS = 6


class Driver:
    """It writes what the scenario found, and every error and dialog, to the file that LAB_RESULT names."""

    def __init__(self) -> None:
        self.found: dict[str, Any] = {"errors": [], "dialogs": []}
        self.window, self.canvas, self.project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()
        self._timer, self._watchdog, self._calm = QTimer(), QTimer(), 0
        QgsApplication.messageLog().messageReceived.connect(self._logged)
        sys.excepthook = lambda *failure: self.found["errors"].append("".join(traceback.format_exception(*failure)))

    @property
    def dock(self) -> Any:
        return self.window.findChild(QDockWidget, "ProjectionLabDock")

    def widget(self, name: str) -> Any:
        return self.dock.findChild(QWidget, name)

    def look(self, crs: str, *sides: float) -> None:
        self.project.setCrs(QgsCoordinateReferenceSystem(crs))
        self.canvas.setExtent(QgsRectangle(*sides))
        self.canvas.refresh()

    def run(self, scenario: Iterator[None]) -> None:
        self._timer.timeout.connect(lambda: self._step(scenario))
        self._watchdog.timeout.connect(self._dismiss_dialog)
        self._timer.start(_TICK)
        self._watchdog.start(20 * _TICK)

    def _step(self, scenario: Iterator[None]) -> None:
        is_busy = (
            self.canvas.isDrawing()
            or QgsApplication.taskManager().countActiveTasks()
            or (self.dock and self.dock.is_busy)
        )
        self._calm = 0 if is_busy else self._calm + 1
        if self._calm < _CALM_TICKS:
            return
        self._calm = 0
        self._timer.stop()
        try:
            next(scenario)
        except StopIteration:
            self._quit()
        except Exception:
            self.found["errors"].append(traceback.format_exc())
            self._quit()
        else:
            self._timer.start(_TICK)

    def _dismiss_dialog(self) -> None:
        dialog = QApplication.activeModalWidget()
        if dialog:
            self.found["dialogs"].append(f"{dialog.metaObject().className()}: {dialog.windowTitle()}")
            dialog.close()

    def _logged(self, message: str, tag: str, level: Any) -> None:
        if level == Qgis.MessageLevel.Critical or (level == Qgis.MessageLevel.Warning and _is_ours(message)):
            self.found["errors"].append(f"{tag}: {message}")

    def _quit(self) -> None:
        if self.found["errors"]:
            self.project.clear()  # or QGIS might ask about what the scenario left behind
        self.project.setDirty(False)
        Path(os.environ["LAB_RESULT"]).write_text(json.dumps(self.found))
        iface.actionExit().trigger()
        # A wish to quit is lost if it comes while QGIS is still starting.
        self._watchdog.timeout.connect(iface.actionExit().trigger)


def _is_ours(warning: str) -> bool:
    """Whether a Python warning was raised in the plugin, and not merely in QGIS on a call from the scenario."""
    return warning.startswith("warning:") and "/profiles/" in warning.splitlines()[0]
