"""The peak memory of ranking and designing for a million points or vertices. Each run has a process of its own."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QPushButton, QTableWidget

from projection_lab.core.gis.geometry.shapes import polygon, polygons
from projection_lab.ui.dock.sections.aims import AimsSection
from projection_lab.ui.dock.sections.finder import FinderSection
from projection_lab.ui.dock.sections.territory_section import TerritorySection
from projection_lab.ui.picture.settings import Settings

from ..session import headless_qgis, memory_layer, run
from .growth import megabytes
from .timing import Row, random_points, seconds

_WORKS = {"compare": "`compare` with its report", "design": "`design` with its report", "dock": "The dock's search"}


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        for shape, layer in territories():
            path = run("native:savefeatures", INPUT=layer, OUTPUT=f"{folder}/{shape}.gpkg")["OUTPUT"]
            for work, title in _WORKS.items():
                command = [sys.executable, "-m", __name__, work, path]
                taken, peak = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
                yield Row(f"{title}, {shape}", seconds(taken), "", f"{peak:.0f} MB over idle")


def territories() -> Iterator[tuple[str, QgsVectorLayer]]:
    """Over Czechia, in EPSG:5514."""
    yield "1,000,000 points", random_points(1_000_000)
    random, turns = np.random.default_rng(0), np.linspace(0, 2 * np.pi, 1_000_000)
    radii = 1.2e5 * (1 + 0.2 * np.sin(7 * turns) + 0.02 * np.sin(900 * turns)) + random.normal(0, 20, turns.size)
    ring = -6.6e5 - 10.8e5j + radii * np.exp(1j * turns)
    yield "one polygon of 1,000,000 vertices", memory_layer([polygon(np.append(ring, ring[0]))], "EPSG:5514", "Polygon")
    corners = random.uniform((-9e5, -12.3e5), (-4.3e5, -9.4e5), (200_000, 2)).view(complex)
    parcels = list(polygons(corners + 600 * np.array([0, 1, 1 + 1j, 1j, 0])))
    yield "200,000 parcels", memory_layer(parcels, "EPSG:5514", "Polygon")


def _search_in_dock(path: str) -> None:
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(path, "territory"))
    canvas, territory = QgsMapCanvas(), TerritorySection()
    canvas.setDestinationCrs(layer.crs())
    canvas.setExtent(layer.extent())
    territory.watch(layer)
    finder = FinderSection(canvas, territory, AimsSection(), Settings)
    finder.findChild(QPushButton, "findBest").click()
    while finder.is_busy:
        QTest.qWait(50)
    if not finder.findChild(QTableWidget, "ranking").rowCount():
        sys.exit("The search found nothing.")
    territory.watch(None)


def _measure(work: str, path: str) -> None:
    with headless_qgis():
        idle, start = megabytes("VmRSS"), time.process_time()
        if work == "dock":
            _search_in_dock(path)
        else:
            run(work, INPUT=path, REPORT=f"{path}.html", OUTPUT="TEMPORARY_OUTPUT" if work == "compare" else None)
        print(json.dumps([time.process_time() - start, megabytes("VmHWM") - idle]))


if __name__ == "__main__":
    _measure(*sys.argv[1:])
