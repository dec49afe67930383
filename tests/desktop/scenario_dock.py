"""Runs inside the QGIS desktop: a user's session with the dock."""

import gc
import os
import random
from pathlib import Path

import processing
from driver import Driver
from qgis import utils
from qgis.core import QgsApplication, QgsExpression, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QToolBar

FOLDER = Path(os.environ["LAB_FOLDER"])


def resident_megabytes():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def pause(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def state(qgis):
    live, picture = qgis.dock.controller.layers.by_role(), qgis.canvas.grab().toImage()
    colours = (picture.pixelColor(x, y) for x in range(0, picture.width(), 3) for y in range(0, picture.height(), 3))
    view = qgis.canvas.extent().buffered(qgis.canvas.extent().width() / 1000)
    return {
        "layers": len(qgis.project.mapLayers()),
        "crs": sorted({layer.crs().authid() for layer in live.values()}),
        "lines_in_view": [view.contains(each.geometry().boundingBox()) for each in live["lines"].getFeatures()],
        "coloured_pixels": sum(colour.saturation() > 80 for colour in colours),
        "active": utils.iface.activeLayer() and utils.iface.activeLayer().name(),
        "dirty": qgis.project.isDirty(),
        "summary": qgis.widget("summary").text(),
    }


def storm(qgis, rng):
    for _ in range(200):
        x, y, size = rng.uniform(-9e5, -5e5), rng.uniform(-12e5, -10e5), rng.uniform(1e3, 3e5)
        qgis.canvas.setExtent(QgsRectangle(x, y, x + size, y + size))
        qgis.canvas.refresh()
        pause(rng.choice([0, 5, 20, 70]))


def scenario(qgis):
    found = qgis.found
    qgis.window.resize(1400, 900)
    land = QgsVectorLayer(os.environ["LAB_WORLD"], "land")
    land.setSubsetString("ISO_A3 IN ('CZE', 'SVK')")
    land.renderer().symbol().setColor(qgis.canvas.canvasColor())
    qgis.project.addMapLayer(land)
    yield
    qgis.window.findChild(QAction, "ProjectionLabAction").trigger()
    yield
    found["opened"] = state(qgis)
    qgis.look("EPSG:32633", 2e5, 5.3e6, 1.1e6, 5.7e6)
    yield
    found["utm"] = state(qgis)
    qgis.project.setDirty(False)
    qgis.canvas.setCenter(qgis.canvas.center().project(50_000, 90))
    qgis.canvas.refresh()
    yield
    found["panned"] = state(qgis)
    qgis.canvas.zoomByFactor(0.01)
    yield
    found["zoomed"] = state(qgis)
    # The user's own layer would bring up the question of a datum shift, so it moves to S-JTSK first.
    moved = processing.run("projlab:krovak", {"INPUT": land, "OUTPUT": str(FOLDER / "land.gpkg")})["OUTPUT"]
    qgis.project.removeMapLayer(land)
    qgis.look("EPSG:5514", -9e5, -13e5, -2e5, -9e5)
    land = qgis.project.addMapLayer(QgsVectorLayer(moved, "land"))
    land.renderer().symbol().setColor(qgis.canvas.canvasColor())
    yield
    rng = random.Random(12)
    storm(qgis, rng)
    yield
    before = resident_megabytes()
    storm(qgis, rng)
    yield
    found["stormed"], found["growth"] = state(qgis), resident_megabytes() - before
    found["tasks"] = QgsApplication.taskManager().count()
    qgis.project.write(str(FOLDER / "map.qgz"))
    utils.iface.newProject(True)
    yield
    found["new"] = len(qgis.project.mapLayers())
    utils.iface.addProject(str(FOLDER / "map.qgz"))
    yield
    found["reopened"] = state(qgis)
    qgis.widget("findBest").click()
    pause(200)
    utils.unloadPlugin("projection_lab")
    yield
    found["left"] = [
        len(qgis.project.mapLayers()) - 1,
        len(qgis.project.layerTreeRoot().findGroups()),
        qgis.dock is not None,
        QgsApplication.processingRegistry().providerById("projlab") is not None,
        QgsExpression.isFunctionName("distortion"),
        any(
            each.objectName() == "ProjectionLabAction"
            for bar in qgis.window.findChildren(QToolBar)
            for each in bar.actions()
        ),
    ]
    utils.loadPlugin("projection_lab")
    utils.startPlugin("projection_lab")
    yield
    found["reloaded"] = state(qgis)
    qgis.widget("findBest").click()  # QGIS then quits in the middle of this task
    pause(200)


driver = Driver()
driver.run(scenario(driver))
