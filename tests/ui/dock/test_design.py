import json

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer, edit
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMessageBox

from support import column, layer, output, vertices
from tools.peer import Peer
from tools.session import countries

OK, CANCEL = QMessageBox.StandardButton.Ok, QMessageBox.StandardButton.Cancel


@pytest.fixture
def registry():
    QgsApplication.createDatabase()  # the desktop does this when it starts
    found = QgsApplication.coordinateReferenceSystemRegistry()
    before = {each.id for each in found.userCrsList()}
    yield lambda: [each for each in found.userCrsList() if each.id not in before]
    for number in {each.id for each in found.userCrsList()} - before:
        found.removeUserCrs(number)


@pytest.fixture
def czechia(desk):
    """Selected among its neighbours, as the territory."""
    desk.world = desk.project.addMapLayer(countries("CZE", "SVK", "DEU", "POL", "AUT"))
    desk.world.selectByExpression("ISO_A3 = 'CZE'")
    desk.choose_territory(desk.world)
    desk.click("selectedOnly")
    return desk


def names(desk):
    return [desk["ranking"].item(row, 0).text() for row in range(desk["ranking"].rowCount())]


def test_find_the_best_projection(desk, registry):
    desk.choose_territory(desk.project.addMapLayer(countries("CZE", "SVK")))
    desk["findBest"].click()
    assert desk.dock.is_busy and desk["findBest"].text() == "Stop"
    desk.settle()
    assert names(desk)[0].startswith("Optimal") and any(name.startswith("5514") for name in names(desk)[:7])
    desk["ranking"].setCurrentCell(1, 0)
    desk.settle()
    assert "Oblique" in desk["crsName"].text() and "−12 to +12 cm/km" in desk["summary"].text()
    desk.click("saveBest")
    desk.click("useBest")
    assert len(registry()) == 1 and registry()[0].crs == desk.project.crs() == desk.live["lines"].crs()
    assert desk.project.crs().authid().startswith("USER:") and "−12 to +12 cm/km" in desk["summary"].text()


def test_the_search_runs_on_the_view_and_can_be_stopped(desk):
    desk["findBest"].click()
    QTest.qWait(30)
    desk.click("findBest")
    assert desk["ranking"].rowCount() == 0
    desk.click("findBest")
    assert desk["ranking"].rowCount() > 7
    desk.look("ESRI:54009", 3e7, 2e7, 4e7, 3e7)
    desk.click("findBest")
    assert "off the map" in desk["findNote"].text()


@pytest.mark.parametrize("view", [("ESRI:54009", -3e7, -2e7, 3e7, 2e7), ("EPSG:4326", -200, -100, 200, 100)])
def test_a_view_of_the_whole_world_is_ranked_by_airy_s_index(desk, view):
    desk.look(*view)
    desk.click("findBest")
    assert desk["ranking"].horizontalHeaderItem(1).text() == "Airy" and "Winkel Tripel" in names(desk)[0]
    assert float(desk["ranking"].item(0, 1).text()) == pytest.approx(0.273, abs=0.002)


def test_twins_share_a_row_and_the_rest_unfolds(czechia):
    czechia.click("findBest")
    table = czechia["ranking"]

    def shown():
        return [name for row, name in enumerate(names(czechia)) if not table.isRowHidden(row)]

    assert [each.split("(+")[:-1] for each in names(czechia) if "UTM zone 33" in each] == [
        ["32633 WGS 84 / UTM zone 33N "]
    ]
    assert len(shown()) == 6 and any(each.startswith("5514") for each in shown()) and table.isColumnHidden(2)
    czechia.click("showAll")
    assert shown() == names(czechia)


def test_an_equal_area_ranking_shows_the_angles_and_its_purpose_is_kept(czechia, tmp_path):
    czechia.choose("purpose", 2)
    czechia.click("findBest")
    assert not czechia["ranking"].isColumnHidden(2) and not any("Krovak" in each for each in names(czechia))
    land = next(countries("CZE").getFeatures()).geometry()
    lon, lat = np.array([(each.x(), each.y()) for each in land.randomPointsInPolygon(2000, 1)]).T
    shown = czechia["ranking"].item(next(at for at, each in enumerate(names(czechia)) if "LAEA Europe" in each), 2)
    assert float(shown.text().rstrip("°")) == pytest.approx(
        Peer("EPSG:3035").measure(lon, lat)["omega"].mean(), rel=0.05
    )
    reopen(czechia, tmp_path / "map.qgz")
    assert czechia["purpose"].currentData() == 2


@pytest.mark.parametrize("is_saved", [True, False])
def test_the_recommended_design_is_named_after_the_feature_and_offered_as_a_user_crs(czechia, registry, is_saved):
    czechia.click("findBest")
    assert czechia["ranking"].currentRow() == 1 and "Recommended" in czechia["findNote"].text()
    asked = czechia.answer(OK, is_saved)
    czechia.click("useBest")
    assert "Czechia / Oblique" in asked[0] and "ends" not in asked[0]
    assert czechia.project.crs().description().startswith("Czechia / Oblique")
    assert (len(registry()), czechia.project.crs().authid().startswith("USER:")) == (is_saved, is_saved)
    moved = output("native:reprojectlayer", INPUT=czechia.world, TARGET_CRS=czechia.project.crs())
    assert vertices(moved).shape == vertices(czechia.world).shape and np.isfinite(vertices(moved)).all()


def test_a_design_that_ends_is_drawn_only_near_its_territory_and_warns_before_it_is_adopted(czechia, registry):
    czechia.click("findBest")
    czechia["ranking"].setCurrentCell(0, 0)
    czechia.look("EPSG:5514", -1_100_000, -1_400_000, -200_000, -800_000)
    land = output("native:reprojectlayer", INPUT=countries("CZE"), TARGET_CRS="EPSG:5514")
    near = next(land.getFeatures()).geometry().buffer(12_000, 4)
    assert "Optimal" in czechia["crsName"].text() and czechia.live["lines"].featureCount() > 4
    assert all(near.contains(each.geometry()) for each in czechia.live["lines"].getFeatures())
    assert all(near.contains(each.geometry().centroid()) for each in czechia.live["ellipses"].getFeatures())
    asked = czechia.answer(CANCEL)
    czechia.click("useBest")
    assert "ends not far outside" in asked[0] and czechia.project.crs().authid() == "EPSG:5514" and not registry()
    czechia.look("EPSG:5514", -2e6, -1e6, -1.8e6, -0.8e6)
    assert "only near its territory" in czechia.remarks and not czechia.live["lines"].featureCount()
    czechia.click("zoomThere")
    assert czechia.canvas.extent().contains(land.extent()) and czechia.live["lines"].featureCount() > 4


@pytest.mark.parametrize(
    ("condition", "name"),
    [("ISO_A3 IN ('SVK', 'CZE')", "Czechia + Slovakia: "), ("true", ", 5 selected: ")],
)
def test_a_few_features_go_by_their_names(czechia, condition, name):
    czechia.world.selectByExpression(condition)
    czechia.settle()
    assert name in czechia["summary"].text()


def reopen(desk, path, meanwhile=lambda: None):
    assert desk.project.write(str(path))
    desk.project.clear()
    desk.settle()
    meanwhile()
    assert desk.project.read(str(path))
    desk.look()


def test_a_selection_is_the_territory_again_after_reopening(czechia, tmp_path):
    before, name = (czechia["summary"].text(), set(column(czechia.live["lines"], "level"))), czechia.world.id()
    reopen(czechia, tmp_path / "map.qgz")
    assert (czechia["summary"].text(), set(column(czechia.live["lines"], "level"))) == before
    assert before[0].startswith("Czechia: ") and czechia.remarks == "" and not czechia.project.isDirty()
    assert [each["ISO_A3"] for each in czechia.project.mapLayer(name).selectedFeatures()] == ["CZE"]


def test_features_that_have_taken_over_the_ids_are_not_taken_for_the_territory(desk, tmp_path):
    squares = [QgsGeometry.fromWkt(f"Point ({lon} 50)").buffer(0.4, 1).asWkt() for lon in (13, 15, 17)]
    path = output("native:savefeatures", INPUT=layer(squares), OUTPUT=str(tmp_path / "land.shp"))
    land = desk.project.addMapLayer(QgsVectorLayer(path, "land"))
    land.selectByIds([1])
    desk.choose_territory(land)
    desk.click("selectedOnly")
    assert json.loads(desk.project.readEntry("ProjectionLab", "dock")[0])["selection"]["ids"] == [[1, 1]]

    def delete_the_first():
        other = QgsVectorLayer(path)
        with edit(other):
            other.deleteFeature(0)

    reopen(desk, tmp_path / "map.qgz", delete_the_first)
    assert "have changed in land" in desk.remarks and not desk.project.mapLayersByName("land")[0].selectedFeatureCount()


def test_a_closed_dock_neither_selects_nor_hears_of_a_selection(czechia, tmp_path):
    name = czechia.world.id()
    czechia.dock.close()
    reopen(czechia, tmp_path / "map.qgz")
    world = czechia.project.mapLayer(name)
    assert not world.selectedFeatureCount()
    world.selectAll()
    world.removeSelection()
    assert not czechia.project.isDirty()
    czechia.launcher.action.trigger()
    czechia.settle()
    assert czechia["summary"].text().startswith("Czechia: ")


def test_a_cone_that_would_paint_the_sea_as_land_is_not_recommended(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'JPN'")
    desk.look("EPSG:4326", 120, 22, 155, 48)
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("criterion", 1)  # whose apex is opposite Patagonia
    desk.click("findBest")
    assert "Oblique" in names(desk)[1] and desk["ranking"].currentRow() > 1


def test_antarctica_does_not_count_against_a_cone_that_draws_it_well(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'CZE'")
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("purpose", 2)
    desk.click("findBest")
    assert names(desk)[0].startswith("Equal-area conic") and desk["ranking"].currentRow() == 0


def test_a_map_of_the_pacific_is_neither_split_nor_smeared(desk):
    desk.project.addMapLayer(countries())
    desk.look("EPSG:3832", -4e6, -6e6, 1.3e7, 6e6)
    desk.click("findBest")
    note = desk["findNote"].text()  # which may caution about a far country, if every row would draw one badly
    assert "centred" not in names(desk)[desk["ranking"].currentRow()] and "splits" not in note and "smears" not in note
    desk["ranking"].setCurrentCell(next(at for at, each in enumerate(names(desk)) if "centred" in each), 0)
    assert "smears" in desk["findNote"].text()
