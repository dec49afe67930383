"""Whatever is copied, a spreadsheet finds the same cells, and no formula among them."""

import csv
import io
import random

import pytest
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QTableWidgetItem

from projection_lab.core.gis.compat.qgis_versions import wkt_of
from projection_lab.ui.clipboard import as_cell, copy_table
from support import crs


def pasted():
    return list(csv.reader(io.StringIO(QApplication.clipboard().text(), newline=""), dialect="excel-tab"))


def is_formula(cell):
    try:
        float(cell)
    except ValueError:
        return cell.lstrip().startswith(("=", "+", "-", "@"))
    return False


def test_no_text_makes_a_formula_or_another_cell():
    rng = random.Random(16)
    rows = [["".join(rng.choices('=+-@"\t\r\n 1A(', k=rng.randint(1, 6))) for _ in range(3)] for _ in range(2000)]
    copy_table(rows)
    assert [len(row) for row in pasted()] == [3] * len(rows)
    assert [cell for row in pasted() for cell in row if is_formula(cell)] == []


@pytest.mark.parametrize("text", ["-7.8341840000", "+3", "-1e-09", "-0,5", "S-JTSK / Krovak", "", "″"])
def test_numbers_and_ordinary_names_are_left_alone(text):
    assert as_cell(text) == text


@pytest.mark.parametrize("name", ["=1+1", "@SUM(1)", "-2+3", "grid\t=1+1"])
def test_every_place_that_copies(desk, name):
    wkt = wkt_of(crs("PROJ:+proj=tmerc +lon_0=17.3 +ellps=GRS80")).replace('PROJCRS["unknown"', f'PROJCRS["{name}"')
    desk.dock.panel.study.study_wkt(wkt)
    desk.settle()
    assert name in desk.picture.study.name
    desk.dock.panel.probe.hover(QgsPointXY(-742_000, -1_043_000))
    desk.settle()
    desk["copyValues"].click()
    probe = pasted()
    desk.click("measureLine")
    for pixel in ((300, 400), (500, 350)):
        QTest.mouseClick(desk.canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(*pixel))
    desk.settle()
    desk.click("copyMeasured")
    measured = pasted()
    desk.dock.panel.copy.trigger()
    definition = pasted()
    ranking = desk["ranking"]
    ranking.setRowCount(1)
    ranking.setItem(0, 0, QTableWidgetItem(name))
    ranking.setCurrentCell(0, 0)
    QTest.keyClick(ranking, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    for rows in (probe, measured, definition, pasted()):
        assert len(set(map(len, rows))) == 1 and not any(is_formula(cell) for row in rows for cell in row)
        assert any(name.replace("\t", " ") in cell for cell in rows[0])
    assert float(dict(probe)["converg"]) < -2
