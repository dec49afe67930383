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
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QCheckBox,
    QComboBox,
    QDockWidget,
    QSlider,
    QStyle,
    QToolButton,
    QWidget,
)
from qgis.utils import iface

_TICK = 25  # milliseconds
_CALM_TICKS = 6
_QUEUED_TICKS = 30  # of the watchdog


class Driver:
    """It writes what the scenario found, and every error and dialog, to the file that LAB_RESULT names."""

    def __init__(self) -> None:
        self.found: dict[str, Any] = {"errors": [], "dialogs": []}
        self.window, self.canvas, self.project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()
        self._timer, self._watchdog, self._calm = QTimer(), QTimer(), 0
        self._queued = 0
        self._answer: Callable[[Any], None] | None = None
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

    def widen_layers_panel(self) -> None:
        """Makes room for the names of the dock's layers."""
        docks = [self.window.findChild(QDockWidget, "Layers"), self.dock]
        self.window.resizeDocks(docks, [400, 300], Qt.Orientation.Horizontal)

    def expect_dialog(self, answer: Callable[[Any], None]) -> None:
        """The next modal dialog goes to `answer`. Any other is closed, and recorded."""
        self._answer = answer

    def click(self, widget: QWidget, at: QPoint | None = None) -> None:
        """With the mouse, so only what a user can see and reach."""
        if not widget.isEnabled() or widget.visibleRegion().isEmpty():
            raise ValueError(f"{widget.objectName() or widget} cannot be clicked")
        if at is None:
            at = QPoint(8, widget.height() // 2) if isinstance(widget, QCheckBox) else widget.rect().center()
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=at)

    def click_action(self, action: QAction) -> None:
        buttons = (each for each in QApplication.allWidgets() if isinstance(each, QToolButton) and each.isVisible())
        self.click(next(each for each in buttons if each.defaultAction() is action))

    def click_tab(self, title: str) -> None:
        bar = self.widget("pages").tabBar()
        self.click(bar, next(bar.tabRect(at) for at in range(bar.count()) if bar.tabText(at) == title).center())

    def pick(self, box: QComboBox, text: str) -> None:
        self.click(box)
        QTest.qWait(500)  # a list takes no click that comes right after the one that opened it
        row = box.model().index(box.findText(text), 0)
        box.view().scrollTo(row)
        at = box.view().visualRect(row).center()
        QTest.mouseMove(box.view().viewport(), at)
        self.click(box.view().viewport(), at)

    def drag(self, slider: QSlider, to: int, milliseconds: int) -> None:
        def place(value: float) -> QPoint:
            handle = slider.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, slider)
            along = (value - slider.minimum()) / (slider.maximum() - slider.minimum()) * (slider.width() - handle)
            return QPoint(round(handle / 2 + along), 7)

        start, left, steps = slider.value(), Qt.MouseButton.LeftButton, 20
        QTest.mousePress(slider, left, pos=place(start))
        for step in range(1, steps + 1):
            at = QPointF(place(start + (to - start) * step / steps))
            move = QMouseEvent(QEvent.Type.MouseMove, at, Qt.MouseButton.NoButton, left, Qt.KeyboardModifier.NoModifier)
            QApplication.sendEvent(slider, move)
            QTest.qWait(milliseconds // steps)
        QTest.mouseRelease(slider, left, pos=place(to))

    def on_map(self, lon: float, lat: float) -> QPoint:
        wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
        point = QgsCoordinateTransform(wgs84, self.project.crs(), self.project).transform(lon, lat)
        return self.canvas.getCoordinateTransform().transform(point).toQPointF().toPoint()

    def point_at(self, at: QPoint) -> None:
        none = Qt.MouseButton.NoButton
        move = QMouseEvent(QEvent.Type.MouseMove, QPointF(at), none, none, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(self.canvas.viewport(), move)

    def run_batch(self, dialog: Any) -> Iterator[None]:
        """The dialog takes events while it sums up, after its last task. To close it then would crash QGIS."""
        dialog.runAlgorithm()
        yield
        while not dialog.runButton().isEnabled():
            yield

    def shoot(self, name: str, widget: QWidget | None = None) -> None:
        """Into the folder that LAB_IMAGES names, if it is set."""
        if os.environ.get("LAB_IMAGES"):
            (widget or self.window).grab().save(str(Path(os.environ["LAB_IMAGES"]) / f"{name}.png"))

    def run(self, scenario: Iterator[None]) -> None:
        self._timer.timeout.connect(lambda: self._step(scenario))
        self._watchdog.timeout.connect(self._dismiss_dialog)
        self._watchdog.timeout.connect(self._give_up_on_lost_task)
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
        answer, self._answer = (self._answer, None) if dialog else (None, self._answer)
        if answer:
            self._watchdog.stop()
            try:
                answer(dialog)
            finally:
                self._watchdog.start()
        elif dialog:
            self.found["dialogs"].append(f"{dialog.metaObject().className()}: {dialog.windowTitle()}")
            dialog.close()

    def _give_up_on_lost_task(self) -> None:
        """Now and then, the batch dialog of QGIS 3.44 queues a row's task and never starts it."""
        tasks = [each for each in QgsApplication.taskManager().activeTasks() if each.status() == each.TaskStatus.Queued]
        self._queued = self._queued + 1 if tasks else 0
        if self._queued > _QUEUED_TICKS:
            self.found["errors"].append(f"QGIS never started the task {tasks[0].description()}")
            Path(os.environ["LAB_RESULT"]).write_text(json.dumps({**self.found, "has_lost_task": True}))
            os._exit(1)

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
