"""The dock's search for the best projection, and the territory that it remembers."""

import json

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer, edit
from qgis.PyQt.QtWidgets import QMessageBox
from world_maps import world_index

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.families.equal_area_conic import EQUAL_AREA_CONIC
from projection_lab.core.design.families.oblique_conic import OBLIQUE_CONIC
from projection_lab.core.design.families.optimal_conformal import OPTIMAL_CONFORMAL
from projection_lab.core.gis.cutting.cut_crossing import HOW_TO_CUT
from projection_lab.core.gis.design.designed_crs import designed_name
from projection_lab.core.gis.design.existing_crs import SPLIT_BY_CUT
from projection_lab.core.gis.design.recentred_crs import CENTRED_ON, SMEARS
from projection_lab.core.gis.drawing.picture import draw_picture
from projection_lab.core.gis.territory.territory_sampler import TerritorySampler
from projection_lab.core.text import tr
from projection_lab.ui.dock.sections.finder import RECOMMENDED
from projection_lab.ui.picture.selection import selected_ids
from projection_lab.ui.user_crs import confirmed
from support import column, layer, output, vertices
from tools.peer import Peer
from tools.session import countries

OK, CANCEL = QMessageBox.StandardButton.Ok, QMessageBox.StandardButton.Cancel
#: The names of CRSs are not translated.
OBLIQUE_NAME, OPTIMAL_NAME = "Oblique", "Optimal"
#: The oblique cone of Czechoslovakia errs by 11.64 cm/km, as in `test_the_trial_figures_are_reached`.
BALANCED = "−12 to +12 cm/km"


@pytest.fixture
def registry():
    QgsApplication.createDatabase()  # the desktop does this when it starts
    crs_registry = QgsApplication.coordinateReferenceSystemRegistry()
    before = {user_crs.id for user_crs in crs_registry.userCrsList()}
    yield lambda: [user_crs for user_crs in crs_registry.userCrsList() if user_crs.id not in before]
    for number in {user_crs.id for user_crs in crs_registry.userCrsList()} - before:
        crs_registry.removeUserCrs(number)


@pytest.fixture
def czechia(desk):
    """The dock, with Czechia selected among its neighbours as the territory."""
    desk.world = desk.project.addMapLayer(countries("CZE", "SVK", "DEU", "POL", "AUT"))
    desk.world.selectByExpression("ISO_A3 = 'CZE'")
    desk.choose_territory(desk.world)
    desk.click("selectedOnly")
    return desk


def row_names(desk):
    return [desk["ranking"].item(row, 0).text() for row in range(desk["ranking"].rowCount())]


def test_find_the_best_projection(desk, registry):
    desk.choose_territory(desk.project.addMapLayer(countries("CZE", "SVK")))
    desk["findBest"].click()
    assert desk.dock.is_busy and desk["findBest"].text() == tr("Stop")
    desk.settle()
    assert row_names(desk)[0] == designed_name(OPTIMAL_CONFORMAL) and any(
        name.startswith("5514") for name in row_names(desk)[:7]
    )
    desk["ranking"].setCurrentCell(1, 0)
    desk.settle()
    assert OBLIQUE_NAME in desk["crsName"].text() and BALANCED in desk["summary"].text()
    desk.click("saveBest")
    desk.click("useBest")
    assert len(registry()) == 1 and registry()[0].crs == desk.project.crs() == desk.live["lines"].crs()
    assert desk.project.crs().authid().startswith("USER:") and BALANCED in desk["summary"].text()


def test_the_search_runs_on_the_view_and_can_be_stopped(desk):
    desk["findBest"].click()
    desk.wait_until(lambda: desk.dock.panel.finder.is_busy)
    desk.click("findBest")
    assert desk["ranking"].rowCount() == 0
    desk.click("findBest")
    assert desk["ranking"].rowCount() > 7
    desk.look("ESRI:54009", 3e7, 2e7, 4e7, 3e7)
    desk.click("findBest")
    assert said(desk["findNote"].text(), TerritorySampler.__init__)["crs"].endswith("(ESRI:54009)")


@pytest.mark.parametrize("view", [("ESRI:54009", -3e7, -2e7, 3e7, 2e7), ("EPSG:4326", -200, -100, 200, 100)])
def test_a_view_of_the_whole_world_is_ranked_by_airy_s_index(desk, view):
    desk.look(*view)
    desk.click("findBest")
    assert desk["ranking"].horizontalHeaderItem(1).text() == tr("Airy") and "Winkel Tripel" in row_names(desk)[0]
    assert float(desk["ranking"].item(0, 1).text()) == pytest.approx(world_index("ESRI:53042"), abs=0.002)


def test_equivalent_crss_share_a_row_and_the_rest_unfolds(czechia):
    czechia.click("findBest")
    table = czechia["ranking"]

    def shown():
        return [name for row, name in enumerate(row_names(czechia)) if not table.isRowHidden(row)]

    assert [name.split("(+")[:-1] for name in row_names(czechia) if "UTM zone 33" in name] == [
        ["32633 WGS 84 / UTM zone 33N "]
    ]
    assert len(shown()) == 6 and any(name.startswith("5514") for name in shown()) and table.isColumnHidden(2)
    czechia.click("showAll")
    assert shown() == row_names(czechia)


def test_an_equal_area_ranking_shows_the_angles_and_its_purpose_is_kept(czechia, tmp_path):
    czechia.choose("purpose", int(Purpose.EQUAL_AREA))
    czechia.click("findBest")
    assert not czechia["ranking"].isColumnHidden(2) and not any("Krovak" in name for name in row_names(czechia))
    land = next(countries("CZE").getFeatures()).geometry()
    lon, lat = np.array([(point.x(), point.y()) for point in land.randomPointsInPolygon(2000, 1)]).T
    shown = czechia["ranking"].item(next(at for at, name in enumerate(row_names(czechia)) if "LAEA Europe" in name), 2)
    assert float(shown.text().rstrip("°")) == pytest.approx(
        Peer("EPSG:3035").measure(lon, lat)["omega"].mean(), rel=0.05
    )
    reopen(czechia, tmp_path / "map.qgz")
    assert czechia["purpose"].currentData() == Purpose.EQUAL_AREA


@pytest.mark.parametrize("is_saved", [True, False])
def test_the_recommended_design_is_named_after_the_feature_and_offered_as_a_user_crs(czechia, registry, is_saved):
    czechia.click("findBest")
    assert czechia["ranking"].currentRow() == 0 and said(czechia["findNote"].text(), RECOMMENDED)
    czechia["ranking"].setCurrentCell(1, 0)
    asked = czechia.answer(OK, is_saved)
    czechia.click("useBest")
    assert "Czechia / Oblique" in asked[0] and "\n" not in asked[0]  # no warning follows
    assert czechia.project.crs().description().startswith("Czechia / Oblique")
    assert (len(registry()), czechia.project.crs().authid().startswith("USER:")) == (is_saved, is_saved)
    moved = output("native:reprojectlayer", INPUT=czechia.world, TARGET_CRS=czechia.project.crs())
    assert vertices(moved).shape == vertices(czechia.world).shape and np.isfinite(vertices(moved)).all()


def test_a_design_of_limited_domain_is_drawn_only_near_its_territory_and_warns_before_it_is_adopted(czechia, registry):
    czechia.click("findBest")
    czechia["ranking"].setCurrentCell(0, 0)
    czechia.look("EPSG:5514", -1_100_000, -1_400_000, -200_000, -800_000)
    land = output("native:reprojectlayer", INPUT=countries("CZE"), TARGET_CRS="EPSG:5514")
    near = next(land.getFeatures()).geometry().buffer(12_000, 4)
    assert OPTIMAL_NAME in czechia["crsName"].text() and czechia.live["lines"].featureCount() > 4
    assert all(near.contains(feature.geometry()) for feature in czechia.live["lines"].getFeatures())
    assert all(near.contains(feature.geometry().centroid()) for feature in czechia.live["ellipses"].getFeatures())
    asked = czechia.answer(CANCEL)
    czechia.click("useBest")
    assert (
        said(asked[0].partition("\n\n")[2], confirmed)
        and czechia.project.crs().authid() == "EPSG:5514"
        and not registry()
    )
    czechia.look("EPSG:5514", -2e6, -1e6, -1.8e6, -0.8e6)
    assert OPTIMAL_NAME in said(czechia.remarks, draw_picture)["crs"] and not czechia.live["lines"].featureCount()
    czechia.click("zoomThere")
    assert czechia.canvas.extent().contains(land.extent()) and czechia.live["lines"].featureCount() > 4


@pytest.mark.parametrize(
    ("condition", "name"),
    [("ISO_A3 IN ('SVK', 'CZE')", "Czechia + Slovakia: "), ("true", ", 5 {selected}: ")],
)
def test_a_few_features_go_by_their_names(czechia, condition, name):
    czechia.world.selectByExpression(condition)
    czechia.settle()
    assert name.format(selected=tr("selected")) in czechia["summary"].text()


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
    assert [feature["ISO_A3"] for feature in czechia.project.mapLayer(name).selectedFeatures()] == ["CZE"]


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
    assert (
        said(desk.remarks, selected_ids)["layer"] == "land"
        and not desk.project.mapLayersByName("land")[0].selectedFeatureCount()
    )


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


def test_a_cone_that_qgis_would_flood_is_recommended_if_it_wins(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'JPN'")
    desk.look("EPSG:4326", 120, 22, 155, 48)
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("criterion", 1)  # whose apex is opposite Patagonia
    desk.click("findBest")
    assert row_names(desk)[1] == designed_name(OBLIQUE_CONIC) and desk["ranking"].currentRow() == 0


def test_antarctica_does_not_count_against_a_cone_that_draws_it_well(desk):
    world = desk.project.addMapLayer(countries())
    world.selectByExpression("ISO_A3 = 'CZE'")
    desk.choose_territory(world)
    desk.click("selectedOnly")
    desk.choose("purpose", int(Purpose.EQUAL_AREA))
    desk.click("findBest")
    assert row_names(desk)[0] == designed_name(EQUAL_AREA_CONIC) and desk["ranking"].currentRow() == 0


def test_a_map_of_the_pacific_is_not_split_and_a_recentred_one_points_to_cutting(desk):
    desk.project.addMapLayer(countries())
    desk.look("EPSG:3832", -4e6, -6e6, 1.3e7, 6e6)
    desk.click("findBest")
    assert desk["ranking"].currentRow() == 0 and not said(desk["findNote"].text(), SPLIT_BY_CUT)
    desk["ranking"].setCurrentCell(next(at for at, name in enumerate(row_names(desk)) if said(name, CENTRED_ON)), 0)
    assert said(desk["findNote"].text(), SMEARS) and said(desk["findNote"].text(), HOW_TO_CUT)
