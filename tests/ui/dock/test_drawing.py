"""What the dock draws and says, for feature kind of map and feature of its choices."""

from dataclasses import dataclass

import numpy as np
import pytest
from qgis.core import QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from messages import said
from projection_lab.core.angles import parse_angle
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.summary import LENGTH_RATIOS_HERE, LENGTHS, OPENINGS
from projection_lab.core.distortion.units import UNITS
from projection_lab.core.gis.drawing.picture import VIEW_MOSTLY_OUTSIDE, VIEW_OUTSIDE
from projection_lab.core.projections import KNOWN, REGISTRY, Smahel, register
from projection_lab.core.text import tr
from projection_lab.ui.picture.territory_source import NOTHING_SELECTED
from support import column, crs, vertices
from tools.peer import Peer
from tools.session import countries

PPM = [unit.title for unit in UNITS].index("ppm")


def opening(kind, is_partly_seen):
    """The first words of a summary of the view."""
    return f"{tr('In the visible part of the area of use')}: " * is_partly_seen + tr(OPENINGS[kind])


def krovak_range(layer):
    """The limits in whole cm/km: S-JTSK's defining scale of 0.9999, and the peer's maximum on the layer's border."""
    greatest = Peer("EPSG:5514").measure(*vertices(layer))["scale_par"].max()
    return -10, round(1e5 * (greatest - 1)), "cm/km"


def test_opening_draws_real_layers_in_one_group(desk):
    group = desk.project.layerTreeRoot().children()[0]
    assert desk.launcher.action in desk.toolbar.actions() and desk.launcher.action in desk.menu.actions()
    assert desk.dock.objectName() == "ProjectionLabDock" and group.name() == "Projection Lab"
    assert [node.layer() for node in group.children()] == [
        desk.live[role] for role in ("lines", "ellipses", "references")
    ]
    assert all(layer.featureCount() > 5 and layer.crs() == desk.project.crs() for layer in desk.live.values())


def test_bands_and_the_graticule_are_a_tick_away(desk):
    for role in ("bands", "graticule", "lines"):
        desk.click(role)
    assert list(desk.live) == ["ellipses", "references", "graticule", "bands"]
    assert set(column(desk.live["ellipses"], "lat")) <= set(column(desk.live["graticule"], "value"))


def test_an_empty_project_offers_the_world_map(empty_desk):
    empty_desk.launcher.action.trigger()
    empty_desk.settle()
    assert empty_desk["addWorld"].isVisible() and not empty_desk.project.mapLayers()
    empty_desk.click("addWorld")
    assert not empty_desk["addWorld"].isVisible() and empty_desk.live["ellipses"].featureCount() > 30


@pytest.mark.parametrize(
    ("view", "unit", "kind", "is_partly_seen"),
    [
        (("EPSG:8857", -2e7, -1e7, 2e7, 1e7), "°", MapKind.EQUAL_AREA, False),
        (("EPSG:4326", -200, -100, 200, 100), "", None, False),
        (("EPSG:3857", -2e6, 4e6, 5e6, 1e7), "", MapKind.NEARLY_CONFORMAL, False),
        (("EPSG:3413", -2e6, -2e6, 2e6, 2e6), "%", MapKind.CONFORMAL, False),
        (
            ("EPSG:5513", 935_000, 430_000, 1_230_000, 905_000),
            "cm/km",
            MapKind.CONFORMAL,
            True,
        ),
        (("EPSG:32633", 452_000, 5_542_000, 466_000, 5_552_000), "ppm", MapKind.CONFORMAL, False),
    ],
)
def test_it_adapts_from_the_globe_to_a_city(desk, view, unit, kind, is_partly_seen):
    desk.look(*view)
    lines, ellipses, seen = (
        desk.live["lines"],
        desk.live["ellipses"],
        desk.canvas.extent().buffered(desk.canvas.extent().width() / 1000),
    )
    assert 15 <= ellipses.featureCount() <= 220 and 4 <= len(set(column(lines, "level"))) <= 22
    assert all(label.endswith(unit) for label in column(lines, "label"))
    if kind is None:
        # Plate carrée is shortest along the meridian at a pole, where its scale is a / M = 1 − f.
        assert said(desk["summary"].text(), LENGTH_RATIOS_HERE).start() == 0
        assert desk.length_range[0] == round(1 - 1 / 298.257223563, 3)
    else:
        assert desk["summary"].text().startswith(opening(kind, is_partly_seen))
    assert all(seen.contains(feature.geometry().boundingBox()) for feature in lines.getFeatures())
    counts = np.array([column(ellipses, "lon"), column(ellipses, "lat")]) / parse_angle(
        desk["spacing"].placeholderText()
    )
    assert np.abs(counts - counts.round()).max() < 1e-3


def test_the_lines_are_true(desk):
    peer = Peer("EPSG:5514")
    for feature in desk.live["lines"].getFeatures():
        assert (
            np.abs(peer.measure(*peer.locate(*vertices(feature.geometry())))["scale_par"] - feature["level"]).max()
            < 0.005 * desk.dock.controller.picture.levels.step
        )


def test_ellipses_do_not_jitter_in_a_pan(desk):
    def shapes():
        return {
            (feature["lon"], feature["lat"]): feature.geometry().asWkt(2)
            for feature in desk.live["ellipses"].getFeatures()
        }

    before = shapes()
    for step in range(1, 5):
        desk.canvas.setCenter(QgsPointXY(-667_500 + 9000 * step, -1_082_500 - 3000 * step))
        desk.settle()
    shared = set(before) & set(shapes())
    assert len(shared) > 15 and shared != set(shapes())
    assert all(before[place] == shapes()[place] for place in shared)


def test_a_rotated_view_is_filled(desk):
    before = np.ptp(vertices(desk.live["lines"])[0])
    desk.canvas.setRotation(40)
    desk.settle()
    assert (
        np.ptp(vertices(desk.live["lines"])[0])
        == pytest.approx(desk.canvas.mapSettings().visibleExtent().width())
        != before
    )


def test_each_automatic_value_can_be_overridden(desk):
    desk.choose("measure", "scale_area")
    desk.choose("unit", PPM)
    for name, text in (("interval", "300"), ("spacing", "0°45'"), ("radius", "7000"), ("exaggeration", "1")):
        desk.type(name, text)
    assert {"0 ppm", "+300 ppm", "+600 ppm"} <= set(column(desk.live["lines"], "label"))
    assert np.diff(np.unique(column(desk.live["ellipses"], "lon"))) == pytest.approx(0.75)
    assert next(desk.live["ellipses"].getFeatures()).geometry().boundingBox().width() == pytest.approx(14_000, rel=0.01)
    desk.type("levels", "-100; 50,5")
    assert set(column(desk.live["lines"], "label")) == {"−100 ppm", "+50.5 ppm"}
    desk.choose("measure", "converg")
    assert desk["levels"].text() == "" and all("°" in label for label in column(desk.live["lines"], "label"))


def test_a_national_grid_is_exaggerated_coloured_and_says_so(desk):
    factor = desk["exaggeration"].placeholderText()
    assert float(factor) >= 100 and f"{factor}×" in desk["key"].text() and f"{factor}×" in desk.live["ellipses"].name()
    assert desk.live["ellipses"].renderer().classAttribute() == "scale_par"
    widths = {
        role: [feature.geometry().boundingBox().width() for feature in desk.live[role].getFeatures()]
        for role in ("ellipses", "references")
    }
    assert np.ptp(widths["references"]) < 1e-6 and max(widths["ellipses"]) > 1.15 * min(widths["ellipses"])


def test_another_crs_is_studied_on_this_map_and_can_become_the_projects(desk):
    assert not desk["useCrs"].isEnabled()
    desk.choose("study", "crs")
    desk["otherCrs"].setCrs(crs("EPSG:32633"))
    desk.settle()
    assert "UTM zone 33N" in desk["crsName"].text() and desk.live["lines"].crs().authid() == "EPSG:5514"
    desk["copyCrs"].trigger()
    assert crs(QApplication.clipboard().text()).authid() == "EPSG:32633"
    desk["useCrs"].trigger()
    desk.settle()
    assert desk.project.crs().authid() == desk.live["lines"].crs().authid() == "EPSG:32633"


def test_krovaks_slider_splits_one_line_of_zero_distortion_into_two(desk):
    desk.choose("study", "krovak")
    for position, text, count in ((0, "1", 1), (-10, "0.9999", 2)):
        desk["SCALE_slider"].setValue(position)
        desk.settle()
        assert desk["SCALE"].text() == text and (column(desk.live["lines"], "level") == 1).sum() == count


def test_a_slider_redraws_while_it_is_still_moving(desk):
    desk.choose("study", "krovak")
    shown = []
    desk.dock.controller.worker.done.connect(shown.append)
    for step in range(100_000):
        desk["SCALE_slider"].setValue(-(step % 50))
        QTest.qWait(1)
        if len(shown) == 3:
            break
    assert len(shown) == 3


def test_a_projections_centre_is_typed_in_any_form_or_picked_on_the_map(desk):
    desk.choose("study", "smahel")
    desk.type("LAT_0", "50°05' s.š.")
    assert desk.dock.controller.picture.study.projection.lat_0 == pytest.approx(50 + 5 / 60)
    desk.click("pickCentre")
    QTest.mouseClick(desk.canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(200, 300))
    desk.settle()
    clicked, centre = (
        desk.canvas.getCoordinateTransform().toMapCoordinates(200, 300),
        desk.dock.controller.picture.study.projection,
    )
    assert (centre.lon_0, centre.lat_0) == pytest.approx(
        Peer("EPSG:5514").locate(clicked.x(), clicked.y()), abs=1 / 3600
    )
    assert desk.canvas.mapTool() is None
    desk.type("LAT_0", "95")
    assert "LAT_0" in desk.remarks and desk.live["lines"].featureCount() == 0


@pytest.mark.parametrize("name", list(REGISTRY))
def test_every_projection_draws_and_is_offered_to_the_project_only_if_qgis_can_transform_it(desk, name):
    desk.choose("study", name)
    assert desk.live["lines"].featureCount() > 3 and desk["useCrs"].isEnabled() == (name != "nadenik")


def test_a_projection_that_is_registered_later_appears(desk):
    @register
    @dataclass(frozen=True)
    class Later(Smahel):
        """A projection that the dock has not heard of."""

        id, title = "later", "A later projection"

    try:
        desk.dock.controller.load()
        desk.choose("study", "later")
        assert isinstance(desk.dock.controller.picture.study.projection, Later)
    finally:
        del REGISTRY["later"], KNOWN["later"]


def test_the_summary_is_for_the_view_a_layer_or_its_selection(desk):
    land = desk.project.addMapLayer(countries("CZE", "SVK"))
    land.setName("<b>Home")
    desk.choose_territory(land)
    lengths = tr(LENGTHS).format(range=said(desk["summary"].text(), LENGTHS)["range"])
    assert desk["summary"].text() == f"<b>Home: {tr(OPENINGS[MapKind.CONFORMAL])} {lengths}"
    assert desk.length_range == krovak_range(land)
    assert desk["summary"].textFormat() == Qt.TextFormat.PlainText
    desk.click("selectedOnly")
    assert said(desk.remarks, NOTHING_SELECTED)["layer"] == "<b>Home"
    land.selectByExpression("ISO_A3 = 'SVK'")
    desk.settle()
    assert desk.length_range == krovak_range(countries("SVK")) != krovak_range(land)
    desk.project.removeMapLayer(land)
    desk.settle()
    assert desk["summary"].text().startswith(opening(MapKind.CONFORMAL, is_partly_seen=True))


def test_it_warns_outside_the_area_of_use(desk):
    assert not said(desk.remarks, VIEW_OUTSIDE) and not said(desk.remarks, VIEW_MOSTLY_OUTSIDE)
    desk.canvas.setExtent(QgsRectangle(-2e6, -1e6, -1.8e6, -0.8e6))
    desk.settle()
    assert said(desk.remarks, VIEW_OUTSIDE)
