"""Runs inside QGIS for `scripts/bench`: times the dock's redraws, and the rendering of the countries or a DEM."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from statistics import median

from driver import Driver
from qgis.core import QgsMapLayer, QgsMapRendererParallelJob, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop

_VIEWS = {
    "Czechia in EPSG:5514": ("EPSG:5514", -905_000, -1_230_000, -430_000, -935_000),
    "France in EPSG:2154": ("EPSG:2154", 0, 6_050_000, 1_300_000, 7_150_000),
    "the world in Equal Earth": ("EPSG:8857", -1.8e7, -9e6, 1.8e7, 9e6),
    "the world in EPSG:4326": ("EPSG:4326", -185, -92, 185, 92),
}
_RUNS = 21


def _redraw(qgis: Driver) -> tuple[float, float]:
    """From the request until the layers are refilled, and the longest step on the interface thread meanwhile."""
    worker, loop, steps = qgis.dock.controller.worker, QEventLoop(), [0.0]
    start = time.perf_counter()
    worker.request(0)
    while worker.is_busy:
        # The thread's own processor time leaves out its waiting, for events and for the worker alike.
        before = time.thread_time()
        loop.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        steps.append(time.thread_time() - before)
    return time.perf_counter() - start, max(steps)


def _render(qgis: Driver, land: QgsMapLayer) -> float:
    settings = qgis.canvas.mapSettings()
    settings = type(settings)(settings)
    settings.setLayers([land])
    start, job = time.perf_counter(), QgsMapRendererParallelJob(settings)
    job.start()
    job.waitForFinished()
    return time.perf_counter() - start


def scenario(qgis: Driver) -> Iterator[None]:
    qgis.window.resize(1600, 1000)
    dem = os.environ.get("LAB_DEM")
    land = qgis.project.addMapLayer(
        QgsRasterLayer(dem, "DEM") if dem else QgsVectorLayer(os.environ["LAB_WORLD"], "countries")
    )
    yield
    qgis.dock.setUserVisible(True)
    qgis.found["times"] = {}
    if dem:
        yield
        qgis.widget("onGround").click()
    for name, view in (
        {f"Czechia on a DEM in {land.crs().authid()}": _VIEWS["Czechia in EPSG:5514"]} if dem else _VIEWS
    ).items():
        qgis.look(*view)
        times = []
        for _ in range(_RUNS):
            yield
            render = _render(qgis, land)
            times.append((*_redraw(qgis), render))
        qgis.found["times"][name] = [median(column) for column in zip(*times)]


_driver = Driver()
_driver.run(scenario(_driver))
