"""The search on the dock's terrain, and what it saves."""

import numpy as np
import pyproj
import pytest
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.families.hotine import HOTINE
from projection_lab.core.gis.design.designed_crs import designed_name
from projection_lab.core.text import tr
from projection_lab.ui.dock.sections.delivery import NO_PRJ_FOR_ROW, SAVED_AS
from support import box, combined, open_files, proj_egm96
from tools.terrain import write_dem

LON, LAT = (
    coordinates.ravel()
    for coordinates in np.meshgrid(np.linspace(14.502, 15.498, 250), np.linspace(49.702, 50.298, 150))
)


def ramp(lon, lat):
    return 900 + 700 * (lon - 15) + 900 * (lat - 50) + 60 * np.sin(40 * lon)


@pytest.fixture
def county(desk, tmp_path):
    desk.look("EPSG:32633", 4.4e5, 54.9e5, 5.6e5, 55.9e5)
    desk.choose_territory(desk.project.addMapLayer(box(14.5, 49.7, 15.5, 50.3)))
    (tmp_path / "dem").mkdir()
    path = write_dem(tmp_path / "dem" / "ramp.tif", ramp, bounds=(14, 49, 16, 51), size=(800, 800))
    desk.dem = desk.project.addMapLayer(QgsRasterLayer(path, "DEM"))
    desk.click("onGround")
    desk.type("tolerance", "±8 ppm")
    desk.choose("criterion", 2)
    return desk


def save(desk, monkeypatch, button, path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(path), ""))
    desk.click(button)


def test_for_surveying_it_ranks_on_the_terrain_and_saves_the_prj_and_the_report(county, tmp_path, monkeypatch):
    assert not county["savePrj"].isEnabled()
    county.choose("purpose", int(Purpose.SURVEYING))
    county.click("findBest")
    table = county["ranking"]
    names = [table.item(row, 0).text() for row in range(table.rowCount())]
    assert names[0] == designed_name(HOTINE) and sum(bool(said(name, designed_name)) for name in names) == 3
    assert not any(name.startswith("3035") for name in names) and any(name.startswith("32633") for name in names)
    save(county, monkeypatch, "savePrj", tmp_path / "zone")
    errors = (
        combined(
            pyproj.CRS((tmp_path / "zone.prj").read_text()).to_wkt(), LON, LAT, ramp(LON, LAT) + proj_egm96(LON, LAT)
        )
        - 1
    )
    share = 100 * np.mean(np.abs(errors) <= 8e-6)
    assert float(table.item(0, 1).text().rstrip("%")) == pytest.approx(share, abs=1)
    assert float(county["summary"].text().split("; ")[1].split("%")[0]) == pytest.approx(share, abs=1.5)
    save(county, monkeypatch, "saveReport", tmp_path / "zone.html")
    page = (tmp_path / "zone.html").read_text(encoding="utf-8")
    assert tr("Check points") in page and "±8 ppm" in page and said(county["findNote"].text(), SAVED_AS)
    county.project.removeMapLayer(county.dem)
    county.settle()
    for _ in range(100):  # QGIS's own render, which was stopped, lets go a little later
        QTest.qWait(100 * len(open_files(tmp_path / "dem")))
        county.settle()
    assert not table.rowCount() and not open_files(tmp_path / "dem")


def test_a_pipeline_has_no_prj_and_the_aims_are_kept_with_the_project(county, tmp_path, monkeypatch):
    county.choose("criterion", 1)
    county.click("findBest")
    table = county["ranking"]
    table.setCurrentCell(next(row for row in range(table.rowCount()) if "Šmahel" in table.item(row, 0).text()), 0)
    save(county, monkeypatch, "savePrj", tmp_path / "zone.prj")
    assert said(county["findNote"].text(), NO_PRJ_FOR_ROW) and not (tmp_path / "zone.prj").exists()
    assert county.project.write(str(tmp_path / "map.qgz")) and county.project.read(str(tmp_path / "map.qgz"))
    county.settle()
    assert (county["tolerance"].text(), county["criterion"].currentData()) == ("±8 ppm", 1)
