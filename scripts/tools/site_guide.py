"""Runs inside QGIS: follows docs/drawing.md, and the dock's way to a site grid, for their pictures and their test."""

from __future__ import annotations

import cmath
import gc
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import processing
from driver import Driver
from osgeo import ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLineSymbol,
    QgsPointXY,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QPushButton, QTextEdit
from qgis.utils import iface

from projection_lab.core.text import tr

#: A made-up yard near Brno: its survey marks, with the errors of their coordinates in UTM, and its outlines.
_MARKS = {
    "A1": (1000 + 5000j, 0.004 - 0.002j),
    "A2": (1420 + 4990j, -0.003 + 0.005j),
    "A3": (1430 + 5290j, -0.004 - 0.004j),
    "A4": (990 + 5280j, 0.002 + 0.003j),
    "A5": (1210 + 5130j, 0.001 - 0.006j),
}
_OUTLINES = [(970, 4970, 1450, 5310), (1030, 5030, 1170, 5110), (1030, 5160, 1260, 5250), (1300, 5030, 1400, 5250)]


def _in_utm(local: complex) -> complex:
    return 620_000 + 5_446_000j + (local - 1000 - 5000j) * cmath.rect(0.99974, math.radians(28))


def _write_files(folder: Path) -> None:
    drawing = ogr.GetDriverByName("DXF").CreateDataSource(str(folder / "yard.dxf"))
    entities = drawing.CreateLayer("entities")
    for west, south, east, north in _OUTLINES:
        feature = ogr.Feature(entities.GetLayerDefn())
        corners = f"{west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south}"
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"LINESTRING ({corners})"))
        entities.CreateFeature(feature)
    rows = ((key, local, _in_utm(local) + error) for key, (local, error) in _MARKS.items())
    lines = (f"{key},{local.real},{local.imag},{utm.real:.3f},{utm.imag:.3f}" for key, local, utm in rows)
    (folder / "control.csv").write_text("\n".join(["id,x,y,easting,northing", *lines]))


def scenario(qgis: Driver, folder: Path) -> Iterator[None]:
    def table(name: str, options: str) -> QgsVectorLayer:
        return iface.addVectorLayer(f"{(folder / 'control.csv').as_uri()}?{options}", name, "delimitedtext")

    def run(dialog: Any) -> Iterator[None]:
        qgis.click(dialog.runButton())
        yield
        qgis.found.setdefault("logs", []).append(dialog.findChild(QTextEdit, "txtLog").toPlainText())
        dialog.close()

    def show_only(*names: str) -> None:
        for panel in qgis.window.findChildren(QDockWidget):
            panel.setVisible(panel.objectName() in names)

    def place_of(crs: QgsCoordinateReferenceSystem, x: float, y: float) -> list[float]:
        utm = QgsCoordinateReferenceSystem("EPSG:25833")
        return list(QgsCoordinateTransform(crs, utm, qgis.project).transform(QgsPointXY(x, y)))

    _write_files(folder)
    qgis.window.resize(1560, 1000)
    yield
    qgis.window.findChild(QDockWidget, "Browser").close()
    qgis.dock.setUserVisible(True)
    yield
    qgis.click(qgis.widget("addWorld"))
    yield
    qgis.dock.close()
    lines = QgsVectorLayer(f"{folder / 'yard.dxf'}|layername=entities|geometrytype=LineString", "yard")
    given = {
        "INPUT": qgis.project.addMapLayer(lines),
        "LOCAL_POINTS": table("local", "xField=x&yField=y"),
        "CONTROL_POINTS": table("control", "xField=easting&yField=northing&crs=EPSG:25833"),
    }
    dialog = processing.createAlgorithmDialog("projlab:calibrate", {**given, "ID_FIELD": "id", "NAME": "Yard"})
    dialog.show()
    yield
    yield from run(dialog)
    placed = next(each for each in qgis.project.mapLayers().values() if tr("on the map") in each.name())
    qgis.found["corner"] = place_of(placed.crs(), 1450, 5310)
    gc.collect()  # which must leave the button its slot
    qgis.click(iface.messageBar().findChild(QPushButton, "saveOffered"))
    qgis.found["saved"] = [each.text() for each in iface.messageBar().items()]
    show_only("Layers")
    placed.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "#23272e"})))
    yield
    qgis.look("EPSG:25833", 619_700, 5_445_880, 620_560, 5_446_560)
    yield
    iface.layerTreeView().expandAll()
    qgis.shoot("drawing")

    show_only("Layers", "ProjectionLabDock")
    yield
    QTest.keyClicks(qgis.widget("height"), "240\r")
    iface.actionPan().trigger()
    yield
    qgis.click(qgis.canvas.viewport())
    yield
    middle = qgis.canvas.center()
    qgis.found["pinned"], qgis.found["pixel"] = list(middle), qgis.canvas.mapUnitsPerPixel()
    qgis.click(qgis.widget("makeSiteGrid"))
    yield
    dialogs = (each for each in QApplication.topLevelWidgets() if each.isVisible() and hasattr(each, "runButton"))
    dialog = next(dialogs)
    yield from run(dialog)
    yield
    qgis.found["origin"] = place_of(qgis.dock.controller.picture.study.crs, 10_000, 50_000)
    qgis.found["combined"] = qgis.dock.panel.probe.values["scale_grnd"]
    qgis.click_action(qgis.dock.panel.save)
    qgis.found["saved"] += [iface.messageBar().currentItem().text()]
    qgis.project.clear()  # or QGIS asks about the scratch layers


_driver, _folder = Driver(), tempfile.TemporaryDirectory()
_driver.run(scenario(_driver, Path(_folder.name)))
