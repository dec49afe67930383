"""The probe reads the place under the cursor, holds a pinned one, and copies its values."""

import numpy as np
import pytest
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from tools.peer import Peer


def test_the_probe_reads_pins_and_copies(desk):
    def hover(lon, lat):
        desk.canvas.xyCoordinates.emit(QgsPointXY(*Peer("EPSG:5514").place(lon, lat)))
        desk.settle()

    hover(14.42, 50.08)
    true = Peer("EPSG:5514").measure(np.array([14.42]), np.array([50.08]))
    scale, (minutes, seconds) = true["scale_par"][0], divmod(-3600 * true["converg"][0], 60)
    assert desk["scale_par"].text() == f"{scale:.9f}"
    assert desk["converg"].text() == f"−{minutes // 60:.0f}°{minutes % 60:.0f}′{seconds:05.2f}″"
    assert desk["probeSketch"].ellipse[0] < 1 and f"−{1e5 * (1 - scale):.2f} cm/km" in desk["probeHeadline"].text()
    desk.click("pin")
    hover(16, 49)
    desk.click("copyValues")
    copied = dict(line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert float(copied["scale_par"]) == pytest.approx(scale, abs=1e-9) and len(copied) == 12
    desk.click("pin")
    hover(16, 49)
    assert desk["probePlace"].text() == "49°N  16°E"
    QTest.mouseClick(desk.canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(200, 300))
    assert desk["pin"].isChecked() and desk["probePlace"].text() != "49°N  16°E"
