"""The panel fits a narrow dock, keeps still, and can be worked from the keyboard."""

import threading

import pytest
from qgis.core import QgsApplication, QgsPointXY
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QSlider

from projection_lab.core.projections import REGISTRY
from projection_lab.ui.dock.live import main_picture
from tools.session import countries


@pytest.fixture
def small(desk):
    """A desk whose dock is 300 × 800 pixels."""
    desk.window.resizeDocks([desk.dock], [300], Qt.Orientation.Horizontal)
    desk.window.resize(1200, desk.window.height() + 800 - desk.dock.height())
    desk.settle()
    assert (desk.dock.width(), desk.dock.height()) == (300, 800)
    return desk


def scrolling(desk):
    page = desk["pages"].currentWidget()
    return page.horizontalScrollBar().maximum(), page.verticalScrollBar().maximum()


def controls(desk):
    widgets = desk.dock.panel.findChildren((QAbstractButton, QComboBox, QLineEdit, QSlider))
    return [control for control in widgets if control.objectName() and control.isVisible() and control.isEnabled()]


@pytest.mark.parametrize(
    ("study", "page"), [*((name, 0) for name in ("map", "crs", *REGISTRY)), ("map", 1), ("map", 2), ("map", 3)]
)
def test_each_page_fits_without_scrolling_and_the_keyboard_reaches_every_control(small, study, page):
    small.choose("study", study)
    small["pages"].setCurrentIndex(page)
    small.settle()
    assert scrolling(small) == (0, 0)
    small.window.activateWindow()
    small["pages"].setFocus()
    reached = set()
    for _ in range(80):
        QTest.keyClick(QApplication.focusWidget() or small.window, Qt.Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    assert [control.objectName() for control in controls(small) if control not in reached] == []


def test_no_control_moves_as_the_summary_the_remarks_and_the_probe_change(small):
    def places():
        return {
            name: small[name].mapTo(small.dock, QPoint()) for name in ("pages", "study", "unit", "pin", "probeSketch")
        }

    before, lengths = places(), set()
    for view in (
        ("EPSG:4326", -200, -100, 200, 100),
        ("EPSG:5514", -2e6, -1e6, -1.8e6, -0.8e6),
        ("ESRI:54009", 3e7, 3e7, 4e7, 4e7),
    ):
        small.look(*view)
        small.canvas.xyCoordinates.emit(QgsPointXY(small.canvas.center()))
        small.settle()
        lengths.add(len(small["summary"].text() + small.remarks))
        assert places() == before
    assert len(lengths) == 3


def test_the_ranking_is_in_sight_with_its_names_whole(small):
    small["pages"].setCurrentIndex(1)
    small.choose_territory(small.project.addMapLayer(countries("CZE")))
    before = small["useBest"].mapTo(small.dock, QPoint())
    small.click("findBest")
    table = small["ranking"]
    assert scrolling(small) == (0, 0) and small["useBest"].mapTo(small.dock, QPoint()) == before
    shown = [row for row in range(table.rowCount()) if not table.isRowHidden(row)]
    assert len(shown) == 6 and not table.verticalScrollBar().maximum()
    for row in shown:
        needed = table.fontMetrics().boundingRect(
            0, 0, table.columnWidth(0), 0, Qt.TextFlag.TextWordWrap, table.item(row, 0).text()
        )
        assert needed.height() <= table.rowHeight(row) and needed.width() <= table.columnWidth(0)


def test_the_sliders_labels_are_the_scales_at_their_places(desk):
    desk.choose("study", "krovak")
    for position, text in desk["sliderLabels"].texts.items():
        desk["SCALE_slider"].setValue(position)
        assert desk["SCALE"].text() == text


def test_a_long_redraw_is_no_task_and_says_so_in_the_dock(desk, monkeypatch):
    added, draw, seen = [], main_picture.draw_picture, threading.Event()
    monkeypatch.setattr(main_picture, "draw_picture", lambda *arguments: (seen.wait(60), draw(*arguments))[1])
    QgsApplication.taskManager().taskAdded.connect(added.append)
    desk.canvas.zoomByFactor(0.5)
    while not desk.dock.panel.drawing_sign.isVisible():
        QTest.qWait(10)
    seen.set()
    desk.settle()
    QgsApplication.taskManager().taskAdded.disconnect(added.append)
    assert added == [] and not desk.dock.panel.drawing_sign.isVisible()
