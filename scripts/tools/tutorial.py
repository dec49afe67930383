"""Runs inside QGIS: follows docs/tutorial.md with the mouse, for its pictures and for its test."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import accumulate, repeat
from pathlib import Path
from typing import Any

from driver import Driver
from qgis.core import QgsLayoutExporter, QgsLayoutItemLabel
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QDialogButtonBox, QDockWidget, QLineEdit, QToolButton, QTreeView
from qgis.utils import iface

from projection_lab.core.text import tr

_PRAGUE = 14.42, 50.08


def scenario(qgis: Driver) -> Iterator[None]:
    def note(step: str) -> None:
        said = {
            name: qgis.widget(name).text() for name in ("crsName", "summary", "remarks", "probeHeadline", "findNote")
        }
        banners = [each.text() for each in iface.messageBar().items()]
        qgis.found[step] = {
            **said,
            "scale": qgis.canvas.scale(),
            "crs": qgis.project.crs().authid(),
            "banners": banners,
            "is_cut": qgis.widget("cutLayers").isChecked(),
        }

    def press_ok(dialog: Any) -> None:
        boxes = (box for box in dialog.findChildren(QDialogButtonBox) if box.isVisible())
        qgis.click(next(boxes).button(QDialogButtonBox.StandardButton.Ok))

    def accept_warning(box: Any) -> None:
        qgis.found["warning"] = box.text()
        press_ok(box)

    def choose_equal_earth(dialog: Any) -> None:
        QTest.keyClicks(next(each for each in dialog.findChildren(QLineEdit, "leSearch") if each.isVisible()), "8857")
        QTest.qWait(1000)
        tree = next(each for each in dialog.findChildren(QTreeView, "lstCoordinateSystems") if each.isVisible())
        tree.expandAll()
        rows = accumulate(repeat(None, 20), lambda row, _: tree.indexBelow(row), initial=tree.indexAt(QPoint(5, 5)))
        row = next(row for row in rows if row.siblingAtColumn(1).data() == "EPSG:8857")
        qgis.click(tree.viewport(), tree.visualRect(row).center())
        press_ok(dialog)

    qgis.window.resize(1660, 960)
    yield
    for name in ("ProjectionLabDock", "Browser"):
        qgis.window.findChild(QDockWidget, name).close()
    yield
    qgis.click_action(qgis.window.findChild(QAction, "ProjectionLabAction"))
    yield
    qgis.widen_layers_panel()
    qgis.click(qgis.widget("addWorld"))
    yield
    note("world")

    qgis.expect_dialog(choose_equal_earth)
    qgis.click(qgis.window.findChild(QToolButton, "mOntheFlyProjectionStatusButton"))
    yield
    qgis.click(qgis.widget("ocean"))
    qgis.click_action(iface.actionZoomFullExtent())
    yield
    note("equal_earth")
    qgis.shoot("tutorial-world")

    qgis.pick(qgis.widget("study"), tr("Křovák projection"))
    yield
    qgis.click(qgis.widget("zoomThere"))
    yield
    qgis.point_at(qgis.on_map(*_PRAGUE))
    yield
    note("krovak")
    qgis.shoot("tutorial-krovak")
    for step, position in (("tangent", 0), ("secant", -10)):
        qgis.drag(qgis.widget("SCALE_slider"), position, 500)
        yield
        note(step)
        qgis.found[step]["true_lines"] = sum(
            each["level"] == 1 for each in qgis.dock.controller.layers.by_role()["lines"].getFeatures()
        )

    qgis.click_action(iface.actionSelectRectangle())
    qgis.click(qgis.canvas.viewport(), qgis.on_map(*_PRAGUE))
    yield
    qgis.click_tab(tr("Design"))
    qgis.pick(qgis.widget("territory"), tr("World map"))
    qgis.click(qgis.widget("selectedOnly"))
    yield
    qgis.click(qgis.widget("findBest"))
    yield
    note("found")
    qgis.expect_dialog(accept_warning)
    qgis.click(qgis.widget("useBest"))
    yield
    qgis.click_action(iface.actionZoomToSelected())
    yield
    note("adopted")
    qgis.shoot("tutorial-design")

    qgis.click_action(qgis.dock.panel.print)
    yield
    (designer,) = iface.openLayoutDesigners()
    layout = designer.layout()
    qgis.found["sheet"] = [each.currentText() for each in layout.items() if isinstance(each, QgsLayoutItemLabel)]
    if os.environ.get("LAB_IMAGES"):
        QgsLayoutExporter(layout).renderPageToImage(0, dpi=130).save(str(Path(os.environ["LAB_IMAGES"]) / "sheet.png"))
    designer.close()


_driver = Driver()
_driver.run(scenario(_driver))
