"""The map follows the CRS under study, and the project never loses its own."""

import re

import pyproj
import pytest
from qgis.core import QgsPointXY
from qgis.gui import QgsMapToolPan
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from messages import said
from projection_lab.core.gis.chooser.framing import MapSubject
from projection_lab.core.gis.crs.proj_string import ProjString
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.progress import unwatched
from projection_lab.core.projections.conic import SYMMETRIC_PARALLELS
from projection_lab.ui.dock.follower import CANNOT_FOLLOW
from projection_lab.ui.dock.sections.finder import FinderSection
from projection_lab.ui.picture.territory_source import TerritorySource
from support import box, crs

LEFT = Qt.MouseButton.LeftButton


def shown(desk):
    return ProjString.of(desk.canvas.mapSettings().destinationCrs())


def ticks(desk):
    return desk["cutLayers"].isChecked(), desk["ocean"].isChecked()


def is_home(desk):
    return desk.project.crs().authid() == desk.canvas.mapSettings().destinationCrs().authid() == "EPSG:5514"


def follow(desk, study):
    desk["study"].setCurrentIndex(desk["study"].findData(study))
    desk.click("mapFollows")


def drag(desk, start, end):
    viewport = desk.canvas.viewport()
    QTest.mousePress(viewport, LEFT, pos=start)
    move = QMouseEvent(QEvent.Type.MouseMove, QPointF(end), Qt.MouseButton.NoButton, LEFT, Qt.KeyboardModifier(0))
    QApplication.sendEvent(viewport, move)
    desk.settle()
    QTest.mouseRelease(viewport, LEFT, pos=end)
    desk.settle()


def test_a_slider_reshapes_a_whole_map_and_esc_undoes_it_all(desk):
    view = desk.canvas.extent()
    follow(desk, "proj:eqearth")
    assert shown(desk).method == "eqearth" and ticks(desk) == (True, True) and desk.canvas.extent().width() > 3.4e7
    desk["LON_0_slider"].setSliderDown(True)
    for lon in (100, 155):
        desk["LON_0_slider"].setValue(lon)
    desk.settle()
    assert shown(desk).number("lon_0") == 155 and desk.live["ellipses"].featureCount() > 20
    desk["LON_0_slider"].setSliderDown(False)
    desk.settle()
    assert "155°E" in desk["crsName"].text() and desk.project.crs().authid() == "EPSG:5514"
    desk.click("copyProj")
    wanted = pyproj.Proj("+proj=eqearth +lon_0=155 +ellps=WGS84")(10, 20)
    assert pyproj.Proj(QApplication.clipboard().text())(10, 20) == pytest.approx(wanted)
    QTest.keyClick(desk["LON_0_slider"], Qt.Key.Key_Escape)
    desk.settle()
    assert is_home(desk) and desk.canvas.extent() == view and ticks(desk) == (False, False)
    assert not desk["mapFollows"].isChecked() and not desk.canvas.isFrozen() and desk["LON_0"].text() == "155°E"


def test_the_land_goes_with_a_drag_of_the_globe_and_a_near_view_pans(desk):
    tool = QgsMapToolPan(desk.canvas)
    desk.canvas.setMapTool(tool)
    follow(desk, "proj:ortho")
    middle, pixels = desk.canvas.viewport().rect().center(), desk.canvas.getCoordinateTransform()
    grabbed = pyproj.Proj(shown(desk).text)(*pixels.toMapCoordinates(middle), inverse=True)
    drag(desk, middle, middle + QPoint(40, 30))
    landed = desk.canvas.getCoordinateTransform().transform(QgsPointXY(*pyproj.Proj(shown(desk).text)(*grabbed)))
    assert (landed.x() - middle.x(), landed.y() - middle.y()) == pytest.approx((40, 30), abs=6)
    desk.canvas.zoomByFactor(0.1)
    before, centre = shown(desk).text, desk.canvas.center()
    drag(desk, middle, middle + QPoint(40, 30))
    assert shown(desk).text == before and desk.canvas.center().x() < centre.x()
    desk.canvas.unsetMapTool(tool)


def test_a_cone_keeps_the_place_and_the_last_map_that_made_sense(desk):
    width = desk.canvas.extent().width()
    follow(desk, "proj:lcc")
    assert pyproj.Proj(shown(desk).text)(*desk.canvas.center(), inverse=True) == pytest.approx((15.5, 49.8), abs=0.2)
    assert desk.canvas.extent().width() == pytest.approx(width, rel=0.01) and ticks(desk) == (True, False)
    before = shown(desk).text
    desk.type("LAT_2", desk["LAT_1"].text().replace("N", "S"))
    assert said(desk.remarks, SYMMETRIC_PARALLELS) and shown(desk).text == before
    desk.choose("study", "nadenik")
    assert said(desk.remarks, CANNOT_FOLLOW) and is_home(desk) and desk.live["lines"].featureCount()


def test_a_row_of_the_ranking_shows_its_map_and_stays_editable(desk):
    desk.click("mapFollowsRanking")
    desk.dock.panel.finder.chosen.emit(crs("EPSG:32633"))
    desk.settle()
    assert shown(desk).method == "utm" and desk["mapFollows"].isChecked()
    desk.type("LON_0", "14")
    assert (shown(desk).method, shown(desk).number("lon_0")) == ("tmerc", 14)
    desk.click("goBackRanking")
    assert is_home(desk) and "+lon_0=14" in desk["otherCrs"].crs().toProj()


def test_use_for_project_keeps_the_map_whole(desk):
    follow(desk, "proj:eqearth")
    desk["useCrs"].trigger()
    desk.settle()
    QTest.keyClick(desk["study"], Qt.Key.Key_Escape)
    assert ProjString.of(desk.project.crs()).method == shown(desk).method == "eqearth" and ticks(desk) == (True, True)
    assert not desk["mapFollows"].isChecked()


def test_the_rankings_crs_shows_its_territory_across_the_antimeridian(desk, monkeypatch):
    globe = projector_named("EPSG:4326")
    fiji = MapSubject(TerritorySource.of_layer(box(177, -19, 182, -16), None).territory(unwatched), globe)
    monkeypatch.setattr(FinderSection, "subject", fiji)
    desk.dock.panel.finder.adopted.emit(crs("EPSG:3460"))
    desk.settle()
    middle, view = pyproj.Proj("EPSG:3460")(179.5, -17.5), desk.canvas.extent()
    assert tuple(view.center()) == pytest.approx(middle, abs=1e4) and 5e5 < view.width() < 1e6 and ticks(desk)[0]


def test_a_project_saved_meanwhile_has_its_own_crs_and_view(desk, tmp_path):
    desk.canvas.setObjectName("theMapCanvas")
    left = desk.canvas.extent().xMinimum()
    follow(desk, "proj:moll")
    assert desk.project.write(str(tmp_path / "map.qgs"))
    saved = re.search(
        "<mapcanvas[^>]*theMapCanvas.*?</mapcanvas>", (tmp_path / "map.qgs").read_text("utf-8"), re.DOTALL
    )[0]
    assert "EPSG:5514" in saved and "moll" not in saved.lower()
    assert float(re.search("<xmin>(.*?)<", saved)[1]) == pytest.approx(left, abs=3e5)
    assert desk.project.read(str(tmp_path / "map.qgs"))
    desk.settle()
    assert is_home(desk) and not desk["mapFollows"].isChecked() and desk["study"].currentData() == "proj:moll"


@pytest.mark.parametrize("ending", ["close", "unload"])
def test_the_map_goes_back_with_the_dock(desk, ending):
    desk["study"].setCurrentIndex(desk["study"].findData("proj:moll"))
    desk["mapFollows"].click()  # and the frame is still under way
    desk.dock.close() if ending == "close" else desk.launcher.remove()
    desk.settle()
    assert is_home(desk) and not desk.canvas.isFrozen()


def test_a_crs_that_the_user_gives_the_project_ends_the_following(desk):
    follow(desk, "proj:lcc")
    desk.project.setCrs(crs("EPSG:32633"))
    desk.settle()
    assert not desk["mapFollows"].isChecked() and shown(desk).method == "utm"


def test_world_maps_are_compared_on_one_meridian(desk):
    follow(desk, "proj:moll")
    desk["LON_0_slider"].setValue(160)
    desk["study"].setCurrentIndex(desk["study"].findData("proj:eck4"))
    desk.settle()
    assert (shown(desk).method, shown(desk).number("lon_0")) == ("eck4", 160)
