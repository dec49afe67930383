"""What the dock shows for teaching cones."""

import math

import numpy as np
import pyproj
import pytest
from qgis.core import QgsPointXY
from qgis.PyQt.QtWidgets import QLineEdit

from messages import said
from projection_lab.core.angles import parse_latitude
from projection_lab.core.projections.cone_constants import TRUE_ON_NONE, TRUE_ON_ONE, TRUE_ON_TWO
from projection_lab.core.projections.conic import ConeRule
from support import crs


def test_a_tangent_cone_starts_in_the_middle_of_the_view_unless_its_parallel_was_typed(desk):
    desk.choose("study", "conic")
    edges = [parse_latitude(desk[name].text()) for name in ("LAT_1", "LAT_2")]
    desk.choose("RULE", int(ConeRule.TANGENT))
    parallel, facts = parse_latitude(desk["LAT_1"].text()), said(desk["coneConstants"].text(), TRUE_ON_ONE)
    assert parallel == pytest.approx(np.mean(edges), abs=0.26) and not desk["LAT_2"].isEnabled()
    assert float(facts["n"]) == pytest.approx(math.sin(math.radians(parallel)), abs=1e-6)
    assert parse_latitude(facts["first"]) == parallel
    desk.choose("RULE", int(ConeRule.BALANCED))
    assert [parse_latitude(desk[name].text()) for name in ("LAT_1", "LAT_2")] == edges
    desk.type("LAT_1", "48")
    desk.choose("RULE", int(ConeRule.TANGENT))
    assert desk["LAT_1"].text() == "48"


def test_the_exaggeration_holds_still_while_a_slider_moves(desk):
    desk.choose("study", "krovak")
    before, slider = desk.picture.sizes, desk["SCALE_slider"]
    slider.setSliderDown(True)
    for position, facts in ((10, TRUE_ON_NONE), (0, TRUE_ON_ONE), (-90, TRUE_ON_TWO)):
        slider.setValue(position)
        desk.settle()
        assert desk.picture.sizes.exaggeration == before.exaggeration and said(desk["coneConstants"].text(), facts)
    slider.setSliderDown(False)
    desk.settle()
    assert desk.picture.sizes.exaggeration < before.exaggeration and desk.live["ellipses"].featureCount() > 10


def test_krovaks_cartographic_graticule_is_circles_and_rays_about_the_origin(desk):
    desk.choose("study", "krovak")
    desk.click("cartographic")
    lines = {(line["kind"], line["value"]): line.geometry() for line in desk.live["graticule"].getFeatures()}
    assert sum(kind == "meridian" for kind, _ in lines) > 3 < sum(kind == "parallel" for kind, _ in lines)
    for (kind, value), geometry in lines.items():
        points = np.array([complex(-point.y(), -point.x()) for point in geometry.vertices()])
        if kind == "meridian":  # ε = nD
            assert np.degrees(np.angle(points)) == pytest.approx(0.9799247046 * value, abs=1e-6)
        elif value == 78.5:  # ρ₀ of the textbooks
            assert np.abs(points) == pytest.approx(1298039.0046, abs=0.01)
    assert ("parallel", 78.5) in lines
    desk.project.removeMapLayer(desk.live["graticule"])
    desk.settle()
    assert not desk["cartographic"].isChecked() and "graticule" not in desk.live


def test_no_field_is_clipped(desk):
    desk.choose("study", "krovak")
    desk.click("moreParameters")
    desk.type("LAT_0", "49°30′12.345″N")
    for field in desk["rareParameters"].findChildren(QLineEdit):
        assert field.fontMetrics().horizontalAdvance(field.text() or field.placeholderText()) < field.width() - 8


def test_after_the_world_krovaks_cone_is_shown_from_czechoslovakia_to_its_apex(desk):
    desk.look("EPSG:4326", -180, -90, 180, 90)
    desk["study"].setCurrentIndex(desk["study"].findData("krovak"))
    desk["cartographic"].setChecked(True)
    desk.click("mapFollows")
    view, krovak = desk.canvas.extent(), pyproj.Proj("EPSG:5514")
    assert all(view.contains(QgsPointXY(*place)) for place in ((0, 0), krovak(12.1, 50.25), krovak(22.15, 48.4)))
    assert view.width() < 4e6
    layer = desk.live["graticule"]
    assert [line["value"] for line in layer.getFeatures() if line["standard"]] == [78.5]
    assert layer.renderer().symbol().symbolLayer(1).width() > 0.3


def test_after_the_world_a_regional_crs_is_shown_where_it_is_of_use(desk):
    desk.look("EPSG:4326", -180, -90, 180, 90)
    desk.dock.panel.finder.chosen.emit(crs("EPSG:2193"))
    desk.click("mapFollows")
    before = desk.canvas.extent()
    assert before.contains(QgsPointXY(*pyproj.Proj("EPSG:2193")(174.8, -41.3))) and before.height() < 3e6
    desk.type("LON_0", "172")  # the new CRS has no area of use
    assert desk.canvas.extent().height() == pytest.approx(before.height(), rel=0.01)
