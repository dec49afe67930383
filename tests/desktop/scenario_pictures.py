"""Runs inside the QGIS desktop: the ways in which a picture could come to be the wrong one."""

import os
from pathlib import Path

import numpy as np
from driver import Driver
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsRectangle,
)
from qgis.gui import QgsLayoutView
from qgis.PyQt.QtWidgets import QAction, QMessageBox
from qgis.utils import iface

from projection_lab.core.text import tr

FOLDER = Path(os.environ["LAB_FOLDER"])
CZECHIA = ("EPSG:5514", -905_000, -1_230_000, -430_000, -935_000)


def pixels(image):
    return np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8).reshape(-1, 4).astype(int)


def changed(one, other):
    return int((np.abs(one - other).max(axis=1) > 8).sum())


def live(qgis):
    return qgis.dock.controller.layers.by_role()


def state(qgis):
    layers = {role: (each.name(), each.featureCount()) for role, each in live(qgis).items()}
    return {"layers": layers, **{name: qgis.widget(name).text() for name in ("crsName", "summary", "remarks")}}


def slider(qgis):
    qgis.look(*CZECHIA)
    qgis.pick(qgis.widget("study"), tr("Křovák projection"))
    yield
    qgis.found["stale_pixels"] = []
    for position, milliseconds in ((0, 500), (-10, 300), (0, 700), (-10, 900), (0, 400)):
        qgis.drag(qgis.widget("SCALE_slider"), position, milliseconds)
        yield
        released = pixels(qgis.canvas.grab().toImage())
        qgis.canvas.redrawAllLayers()
        yield
        qgis.found["stale_pixels"].append(changed(released, pixels(qgis.canvas.grab().toImage())))
    qgis.pick(qgis.widget("study"), tr("The map's CRS"))


def site(qgis):
    qgis.look("EPSG:2232", 3_050_000, 1_600_000, 3_250_000, 1_780_000)
    yield
    qgis.look("EPSG:5514", -743_050, -1_043_300, -742_550, -1_042_800)
    yield
    qgis.found["site"] = state(qgis)
    qgis.dock.close()
    qgis.dock.setUserVisible(True)
    yield
    qgis.found["site_afresh"] = state(qgis)


def design(qgis):
    def refuse(box):
        qgis.found["warning"] = box.text()
        qgis.click(box.button(QMessageBox.StandardButton.Cancel))

    qgis.look(*CZECHIA)
    qgis.dock.controller.layers.users_layers()[0].selectByExpression("ISO_A3 = 'CZE'")
    qgis.click_tab(tr("Design"))
    qgis.pick(qgis.widget("territory"), tr("World map"))
    qgis.click(qgis.widget("selectedOnly"))
    yield
    qgis.click(qgis.widget("findBest"))
    yield
    qgis.found["recommended"], table = state(qgis), qgis.widget("ranking")
    for row, name in ((1, "runner_up"), (0, "optimal")):
        qgis.click(table.viewport(), table.visualItemRect(table.item(row, 0)).center())
        yield
        qgis.found[name] = state(qgis)
    qgis.found["optimal_lines"] = [each.geometry().asWkt(0) for each in live(qgis)["lines"].getFeatures()]
    qgis.expect_dialog(refuse)
    qgis.click(qgis.widget("useBest"))
    yield
    qgis.found["crs_after_refusing"] = qgis.project.crs().authid()
    qgis.click_tab(tr("Explore"))
    qgis.pick(qgis.widget("study"), tr("The map's CRS"))


def printed(qgis):
    layout = qgis.project.layoutManager().layoutByName("paper")
    return pixels(QgsLayoutExporter(layout).renderPageToImage(0, dpi=50))


def pasted(qgis, designer):
    """QGIS crashes if a layer is removed while the designer has the properties of a deleted map."""

    def maps():
        return [each for each in designer.layout().items() if isinstance(each, QgsLayoutItemMap)]

    qgis.found["layers_before_pasting"] = len(qgis.project.mapLayers())
    maps()[0].setId("Map")
    designer.layout().setSelectedItem(maps()[0])
    designer.view().copySelectedItems(QgsLayoutView.ClipboardOperation.ClipboardCopy)
    designer.window().findChild(QAction, "mActionPasteInPlace").trigger()
    yield
    qgis.found["pasted_ids"] = [each.id() for each in maps()]
    designer.view().deleteSelectedItems()
    yield


def paper(qgis):
    layout = QgsPrintLayout(qgis.project)
    layout.initializeDefaults()
    layout.setName("paper")
    item = QgsLayoutItemMap(layout)
    item.attemptResize(QgsLayoutSize(200, 180))
    item.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    item.zoomToExtent(QgsRectangle(0, 5e6, 3e6, 8e6))
    layout.addLayoutItem(item)
    qgis.project.layoutManager().addLayout(layout)
    del layout, item  # as if the user had made them
    designer = iface.openLayoutDesigner(qgis.project.layoutManager().layoutByName("paper"))
    yield
    unasked = printed(qgis)
    qgis.project.layerTreeRoot().findGroup("Projection Lab").setItemVisibilityChecked(False)
    qgis.found["unasked_pixels"] = changed(unasked, printed(qgis))
    qgis.project.layerTreeRoot().findGroup("Projection Lab").setItemVisibilityChecked(True)
    qgis.click_action(designer.window().findChild(QAction, "ProjectionLabShowDistortion"))
    yield
    (item,) = (each for each in designer.layout().items() if isinstance(each, QgsLayoutItemMap))
    qgis.found["legends"] = sum(isinstance(each, QgsLayoutItemLegend) for each in designer.layout().items())
    asked, lines = printed(qgis), item.layers()[0]
    qgis.found["asked_pixels"] = changed(unasked, asked)
    qgis.found["paper_lines"] = [
        (each["level"], each.geometry().centroid().asPoint().y()) for each in lines.getFeatures()
    ]
    qgis.shoot("designer", designer.window())
    qgis.canvas.zoomByFactor(0.02)
    yield
    qgis.found["pixels_after_zooming"] = changed(asked, printed(qgis))
    yield from pasted(qgis, designer)
    designer.close()
    yield
    qgis.found["layers_after_closing"] = len(qgis.project.mapLayers()) - qgis.found["layers_before_pasting"]
    qgis.look(*CZECHIA)
    yield
    qgis.found["saved"] = state(qgis)
    qgis.project.write(str(FOLDER / "map.qgz"))
    iface.newProject(False)
    yield
    iface.addProject(str(FOLDER / "map.qgz"))
    yield
    qgis.found["reopened"], qgis.found["dirty"] = state(qgis), qgis.project.isDirty()
    qgis.found["pixels_after_reopening"] = changed(asked, printed(qgis))


def scenario(qgis):
    qgis.window.resize(1400, 960)
    qgis.dock.setUserVisible(True)
    yield
    qgis.click(qgis.widget("addWorld"))
    for part in (slider, site, design, paper):
        yield
        yield from part(qgis)


driver = Driver()
driver.run(scenario(driver))
