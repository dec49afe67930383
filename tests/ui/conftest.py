"""The dock among real QGIS widgets: a map canvas, a layer tree and a message bar in a main window."""

import re
import time

import pytest
from qgis.core import QgsApplication, QgsLayerTreeModel, QgsRectangle, QgsSettings
from qgis.gui import QgsLayerTreeMapCanvasBridge, QgsLayerTreeView, QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QFont
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QMainWindow, QMenu

from messages import said
from projection_lab.core.distortion.summary import LENGTH_RATIOS, LENGTHS
from projection_lab.ui.dock.launcher import Launcher
from support import box, crs

CZECHIA = ("EPSG:5514", -905_000, -1_230_000, -430_000, -935_000)


class Desk(QObject):
    """A stand-in for the desktop's `iface`, with methods for what a user does there."""

    layoutDesignerOpened = pyqtSignal(object)

    def __init__(self, project):
        super().__init__()
        self.openLayoutDesigners, self.opened_layouts = list, []
        self.openLayoutDesigner = self.opened_layouts.append
        self.project, self.window = project, QMainWindow()
        self.canvas, self.tree, self.bar = QgsMapCanvas(), QgsLayerTreeView(), QgsMessageBar()
        self.model = QgsLayerTreeModel(project.layerTreeRoot(), self.tree)
        self.tree.setModel(self.model)
        self.bridge = QgsLayerTreeMapCanvasBridge(project.layerTreeRoot(), self.canvas, self.canvas)
        self.bridge.setAutoSetupOnFirstLayer(False)
        project.crsChanged.connect(self._follow_crs)
        self.window.setCentralWidget(self.canvas)
        self.toolbar, self.menu = self.window.addToolBar("Plugins"), QMenu()
        self.window.resize(1200, 900)
        self.window.show()
        self.mainWindow, self.mapCanvas = lambda: self.window, lambda: self.canvas
        self.mapCanvases = lambda: self.window.findChildren(QgsMapCanvas)
        self.layerTreeView, self.messageBar, self.activeLayer = (
            lambda: self.tree,
            lambda: self.bar,
            self.tree.currentLayer,
        )
        self.addDockWidget, self.removeDockWidget = self.window.addDockWidget, self.window.removeDockWidget
        self.addToolBarIcon, self.removeToolBarIcon = self.toolbar.addAction, self.toolbar.removeAction
        self.addPluginToMenu = lambda _name, action: self.menu.addAction(action)
        self.removePluginMenu = lambda _name, action: self.menu.removeAction(action)
        self.launcher = Launcher(self)
        self.dock = self.launcher.dock

    def _follow_crs(self):
        self.canvas.setDestinationCrs(self.project.crs())

    def close(self):
        if not sip.isdeleted(self.dock):
            self.launcher.remove()
        self.project.crsChanged.disconnect(self._follow_crs)
        self.canvas.stopRendering()
        self.settle()
        for widget in (self.tree, self.window):
            sip.delete(widget)

    def settle(self):
        QTest.qWait(5)
        tasks = QgsApplication.taskManager()
        self.wait_until(lambda: (sip.isdeleted(self.dock) or not self.dock.is_busy) and not tasks.countActiveTasks())
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    @staticmethod
    def wait_until(holds):
        """Fails unless `holds()` comes true. A fixed wait will not do: on a busy machine it may fire no timer."""
        deadline = time.monotonic() + 120
        while not holds():
            assert time.monotonic() < deadline, "the dock never came to that state"
            QTest.qWait(5)

    def look(self, definition=None, *sides):
        definition, *sides = (definition, *sides) if definition else CZECHIA
        self.project.setCrs(crs(definition))
        self._follow_crs()
        self.canvas.setExtent(QgsRectangle(*sides))
        self.settle()

    def __getitem__(self, name):
        return self.dock.findChild(QObject, name)

    def choose(self, name, value):
        self[name].setCurrentIndex(self[name].findData(value))
        self.settle()

    def type(self, name, text):
        self[name].setText(text)
        QTest.keyClick(self[name], "\r")
        self.settle()

    def click(self, name):
        self[name].click()
        self.settle()

    def choose_territory(self, layer):
        self["territory"].setLayer(layer)
        self["territory"].activated.emit(self["territory"].currentIndex())
        self.settle()

    def answer(self, button, ticked=None):
        """Answers the next question that the dock asks, whose text goes into the list that this gives."""
        asked = []

        def press():
            box = QApplication.activeModalWidget()
            if box is None:
                QTimer.singleShot(5, press)
                return
            asked.append(box.text())
            if ticked is not None:
                box.checkBox().setChecked(ticked)
            box.button(button).click()

        QTimer.singleShot(0, press)
        return asked

    @property
    def picture(self):
        return self.dock.controller.picture

    @property
    def live(self):
        return self.dock.controller.layers.by_role()

    @property
    def remarks(self):
        return self["remarks"].text()

    @property
    def length_range(self):
        """The summary's limits of lengths as they are shown: the lower, the upper, and the unit, or "" for ratios."""
        text = self["summary"].text().replace("−", "-")
        start = (said(text, LENGTHS) or said(text, LENGTH_RATIOS)).start("range")
        low, high, unit = re.match(r"(\S+) \w+ (\S+) (%|c?m/km|ppm|)", text[start:]).groups()
        return float(low), float(high), unit


@pytest.fixture
def empty_desk(project):
    usual = QApplication.font()
    QApplication.setFont(QFont(usual.family(), 9))  # the desktop's size
    desk = Desk(project)
    yield desk
    desk.close()
    QApplication.setFont(usual)
    QgsSettings().remove("ProjectionLab")


@pytest.fixture
def desk(empty_desk):
    """A desk with one layer, a view of Czechia in S-JTSK, and the dock open."""
    empty_desk.land = empty_desk.project.addMapLayer(box(12, 48.5, 19, 51))
    empty_desk.tree.setCurrentLayer(empty_desk.land)
    empty_desk.launcher.action.trigger()
    empty_desk.look()
    return empty_desk
