"""Runs inside QGIS for `scripts/gallery`: the manual's screenshots of the dock, saved where LAB_IMAGES says."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterator
from pathlib import Path

from driver import Driver
from qgis.core import QgsApplication, QgsFeatureRequest, QgsPointXY
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
from qgis.utils import iface

_CZECHOSLOVAKIA = ("EPSG:5514", -925_000, -1_350_000, -145_000, -920_000)
_VIEWS = {
    "dock-4326": ("EPSG:4326", -185, -92, 185, 92),
    "dock-3857": ("EPSG:3857", -2.6e6, 3.9e6, 5.2e6, 1.16e7),
    "dock-world": ("EPSG:8857", -1.78e7, -9e6, 1.78e7, 9e6),
    "dock-utm": ("EPSG:32633", 452_000, 5_542_000, 466_000, 5_552_000),
}


def scenario(qgis: Driver) -> Iterator[None]:
    def shoot(name: str, widget: QDockWidget | None = None) -> None:
        (widget or qgis.window).grab().save(str(Path(os.environ["LAB_IMAGES"]) / f"{name}.png"))

    def point_at(share_x: float, share_y: float) -> None:
        view = qgis.canvas.extent()
        qgis.canvas.xyCoordinates.emit(
            QgsPointXY(view.xMinimum() + share_x * view.width(), view.yMinimum() + share_y * view.height())
        )

    for panel in qgis.window.findChildren(QDockWidget):
        panel.setVisible(panel.objectName() in ("Layers", "ProjectionLabDock"))
    for bar in qgis.window.findChildren(QToolBar):
        if bar.parent() is qgis.window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mPluginToolBar"))
            qgis.window.removeToolBarBreak(bar)
    qgis.window.resize(1560, 900)
    yield
    qgis.window.resizeDocks(
        [qgis.window.findChild(QDockWidget, "Layers"), qgis.dock], [320, 300], Qt.Orientation.Horizontal
    )
    qgis.widget("addWorld").click()
    yield
    world = qgis.dock.controller.layers.users_layers()[0]
    for name, view in _VIEWS.items():
        qgis.widget("graticule").setChecked(name in ("dock-world", "dock-utm"))
        qgis.widget("bands").setChecked(name == "dock-world")
        qgis.look(*view)
        yield
        point_at(0.6, 0.7)
        yield
        shoot(name)

    land = world.materialize(QgsFeatureRequest().setFilterExpression("ISO_A3 IN ('CZE', 'SVK')"))
    land.setName("Czechoslovakia")
    land.setCustomProperty("skipMemoryLayersCheck", 1)
    world.setOpacity(0.35)
    importlib.import_module("projection_lab.ui.styles").style_land(land)
    qgis.project.addMapLayer(land, False)
    qgis.project.layerTreeRoot().insertLayer(1, land)
    qgis.widget("graticule").setChecked(False)
    qgis.look(*_CZECHOSLOVAKIA)
    yield
    shoot("dock-5514")
    qgis.widget("territory").setLayer(land)
    qgis.widget("territory").activated.emit(qgis.widget("territory").currentIndex())
    legend = iface.layerTreeView()
    legend.expand(
        legend.node2index(qgis.project.layerTreeRoot().findLayer(qgis.dock.controller.layers.by_role()["lines"]))
    )
    yield
    point_at(0.25, 0.62)
    yield
    shoot("dock")

    qgis.widget("study").setCurrentIndex(qgis.widget("study").findData("krovak"))
    qgis.widget("SCALE_slider").setValue(0)
    yield
    shoot("dock-slider")

    qgis.widget("probeBox").setCollapsed(True)
    qgis.widget("findBest").click()
    yield
    qgis.widget("ranking").setCurrentItem(qgis.widget("ranking").topLevelItem(0))
    yield
    shoot("dock-best")

    QgsApplication.setUITheme("Night Mapping")
    qgis.widget("study").setCurrentIndex(qgis.widget("study").findData("conic"))
    qgis.widget("probeBox").setCollapsed(False)
    yield
    point_at(0.25, 0.8)
    yield
    shoot("dock-dark", qgis.dock)


_driver = Driver()
_driver.run(scenario(_driver))
