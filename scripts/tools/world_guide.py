"""Runs inside QGIS: follows docs/world.md with the mouse, for its pictures and for its test."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from driver import Driver
from qgis.core import QgsLayoutExporter, QgsLayoutItem, QgsLayoutItemLabel, QgsLayoutItemMap, QgsLayoutItemPage
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QPlainTextEdit
from qgis.utils import iface

from projection_lab.core.text import tr

_TITLE = "The world around the Pacific"


def _retype(qgis: Driver, field: Any, text: str) -> None:
    qgis.click(field)
    QTest.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(field, text)


def _in_the_dock(qgis: Driver) -> Iterator[None]:
    qgis.click_action(qgis.window.findChild(QAction, "ProjectionLabAction"))
    yield
    qgis.widen_layers_panel()
    qgis.click(qgis.widget("addWorld"))
    yield
    for tick in ("graticule", "cutLayers", "ocean", "lines"):
        qgis.click(qgis.widget(tick))
    qgis.pick(qgis.widget("study"), tr("Equal Earth"))
    yield
    qgis.click(qgis.widget("mapFollows"))
    yield
    qgis.drag(qgis.widget("LON_0_slider"), 140, 1000)
    yield
    _retype(qgis, qgis.widget("LON_0"), "150\r")
    yield
    qgis.found["remarks"] = qgis.widget("remarks").text()
    qgis.found["banners"] = [each.text() for each in iface.messageBar().items()]
    qgis.found["project_crs"] = qgis.project.crs().authid()
    qgis.shoot("world-dock")


def _in_the_designer(qgis: Driver, designer: Any) -> Iterator[None]:
    window, view, menu = designer.window(), designer.view(), designer.itemsMenu()
    window.resize(1500, 950)
    yield
    qgis.click(window.menuBar(), window.menuBar().actionGeometry(menu.menuAction()).center())
    QTest.qWait(500)
    at = menu.actionGeometry(window.findChild(QAction, "ProjectionLabAddGlobe")).center()
    QTest.mouseMove(menu, at)
    qgis.click(menu, at)
    yield
    labels = (each for each in designer.layout().items() if isinstance(each, QgsLayoutItemLabel))
    title = min(labels, key=lambda label: label.pos().y())
    qgis.click(view.viewport(), view.mapFromScene(title.sceneBoundingRect().center()))
    yield
    designer.showItemOptions(title)
    yield
    _retype(qgis, next(each for each in window.findChildren(QPlainTextEdit, "mTextEdit") if each.isVisible()), _TITLE)
    yield
    qgis.found["banners"] += [each.text() for each in designer.messageBar().items()]


def _described(item: QgsLayoutItem) -> dict[str, Any]:
    found = {"kind": type(item).__name__, "box": item.mapRectToScene(item.rect()).getCoords()}
    if isinstance(item, QgsLayoutItemMap):
        found.update(proj=item.crs().toProj(), extent=item.extent().toRectF().getCoords())
    if isinstance(item, QgsLayoutItemLabel):
        found["text"] = item.currentText()
    return found


def scenario(qgis: Driver) -> Iterator[None]:
    qgis.window.resize(1660, 960)
    yield
    for name in ("ProjectionLabDock", "Browser"):
        qgis.window.findChild(QDockWidget, name).close()
    yield
    yield from _in_the_dock(qgis)
    qgis.click_action(qgis.dock.panel.print)
    yield
    (designer,) = iface.openLayoutDesigners()
    yield from _in_the_designer(qgis, designer)
    layout = designer.layout()
    items = (each for each in layout.items() if isinstance(each, QgsLayoutItem))
    qgis.found["items"] = [_described(each) for each in items if not isinstance(each, QgsLayoutItemPage)]
    if os.environ.get("LAB_IMAGES"):
        page = QgsLayoutExporter(layout).renderPageToImage(0, dpi=140)
        page.save(str(Path(os.environ["LAB_IMAGES"]) / "world-sheet.png"))
    designer.close()


_driver = Driver()
_driver.run(scenario(_driver))
