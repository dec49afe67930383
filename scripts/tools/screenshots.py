"""Runs inside QGIS for `scripts/gallery`: the manual's screenshots of the dock, saved where LAB_IMAGES says."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterator

from driver import Driver
from qgis.core import QgsApplication, QgsFeatureRequest, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QMessageBox, QToolBar
from qgis.utils import iface

_CZECHOSLOVAKIA = ("EPSG:5514", -925_000, -1_350_000, -145_000, -920_000)


def scenario(qgis: Driver) -> Iterator[None]:
    def shoot(name: str, across: float = 0.3, down: float = 0.42) -> Iterator[None]:
        """With the cursor at these shares of the map."""
        yield
        iface.messageBar().clearWidgets()  # QGIS announces a task that took some seconds
        yield
        iface.layerTreeView().expandAll()
        qgis.point_at(QPoint(round(across * qgis.canvas.width()), round(down * qgis.canvas.height())))
        yield
        qgis.shoot(name)

    def tick(*roles: str) -> None:
        for role in ("graticule", "bands"):
            qgis.widget(role).setChecked(role in roles)

    for panel in qgis.window.findChildren(QDockWidget):
        panel.setVisible(panel.objectName() in ("Layers", "ProjectionLabDock"))
    for bar in qgis.window.findChildren(QToolBar):
        if bar.parent() is qgis.window:
            bar.setVisible(bar.objectName() in ("mMapNavToolBar",))
            qgis.window.removeToolBarBreak(bar)
    qgis.window.resize(1640, 900)
    yield
    qgis.widen_layers_panel()
    qgis.widget("addWorld").click()
    yield
    world = qgis.dock.controller.layers.users_layers()[0]
    qgis.pick(qgis.widget("study"), "Křovák projection")
    qgis.click(qgis.widget("mapFollows"))
    yield
    for name in ("cartographic", "ellipses"):
        qgis.click(qgis.widget(name))
        yield
    yield from shoot("dock-cone", 0.33, 0.5)
    for name in ("ellipses", "cartographic", "goBack"):
        qgis.click(qgis.widget(name))
        yield
    qgis.pick(qgis.widget("study"), "The map's CRS")
    qgis.widget("cutLayers").setChecked(True)
    qgis.look("EPSG:5514", -915_000, -1_240_000, -420_000, -925_000)
    yield from shoot("dock-5514")
    qgis.look("EPSG:5514", -743_050, -1_043_300, -742_550, -1_042_800)
    yield from shoot("dock-site")
    tick("graticule", "bands")
    qgis.look("EPSG:3031", -3.1e6, -2.7e6, 3.1e6, 2.7e6)
    yield from shoot("dock-pole")

    land = world.materialize(QgsFeatureRequest().setFilterExpression("ISO_A3 IN ('CZE', 'SVK')"))
    land.setName("Czechoslovakia")
    land.setCustomProperty("skipMemoryLayersCheck", 1)
    world.setOpacity(0.35)
    importlib.import_module("projection_lab.ui.styling.base_map_styles").style_land(land)
    qgis.project.addMapLayer(land, False)
    qgis.project.layerTreeRoot().insertLayer(1, land)
    tick()
    qgis.look(*_CZECHOSLOVAKIA)
    qgis.widget("territory").setLayer(land)
    qgis.widget("territory").activated.emit(qgis.widget("territory").currentIndex())
    yield from shoot("dock", 0.25, 0.38)

    dem = qgis.project.addMapLayer(QgsRasterLayer(os.environ["LAB_DEM"], "ETOPO5"), False)
    dem.setCrs(world.crs())
    yield
    qgis.pick(qgis.widget("dem"), "ETOPO5")
    qgis.widget("ellipses").setChecked(False)
    tick("bands")
    yield from shoot("dock-ground", 0.25, 0.38)
    tick()
    qgis.click_tab("Measure")
    qgis.click(qgis.widget("measurePolygon"))
    for corner in ((13.38, 49.75), (15.74, 50.74), (20.13, 49.16), (17.11, 48.15)):
        qgis.click(qgis.canvas.viewport(), qgis.on_map(*corner))
    QTest.mouseClick(qgis.canvas.viewport(), Qt.MouseButton.RightButton)
    yield from shoot("dock-measure")
    qgis.click(qgis.widget("measurePolygon"))
    qgis.click_tab("Explore")
    qgis.click(qgis.widget("onGround"))
    qgis.project.removeMapLayer(dem)
    qgis.widget("ellipses").setChecked(True)

    qgis.pick(qgis.widget("study"), "Křovák projection")
    qgis.widget("SCALE_slider").setValue(0)
    yield from shoot("dock-slider")

    qgis.click_tab("Design")
    qgis.click(qgis.widget("findBest"))
    yield
    qgis.widget("ranking").setCurrentCell(0, 0)
    yield from shoot("dock-best")

    qgis.project.removeMapLayer(land)
    world.setOpacity(1)
    qgis.look("ESRI:54042", -1.7e7, -1.05e7, 1.7e7, 1.05e7)
    qgis.pick(qgis.widget("territory"), world.name())
    yield
    qgis.click(qgis.widget("findBest"))
    yield
    qgis.expect_dialog(lambda box: qgis.click(box.button(QMessageBox.StandardButton.Ok)))
    qgis.click(qgis.widget("useBest"))
    qgis.widget("ocean").setChecked(True)
    yield from shoot("dock-world")
    qgis.widget("ocean").setChecked(False)
    qgis.widget("territory").setLayer(None)
    qgis.widget("territory").activated.emit(qgis.widget("territory").currentIndex())

    qgis.click_tab("Explore")
    qgis.pick(qgis.widget("study"), "The map's CRS")
    QgsApplication.setUITheme("Night Mapping")
    qgis.canvas.setCanvasColor(QColor("#10151c"))
    world.renderer().symbol().symbolLayer(0).setColor(QColor("#262b33"))
    world.emitStyleChanged()
    tick("graticule")
    qgis.look("EPSG:32633", 180_000, 4_750_000, 820_000, 5_250_000)
    yield from shoot("dock-dark")


_driver = Driver()
_driver.run(scenario(_driver))
