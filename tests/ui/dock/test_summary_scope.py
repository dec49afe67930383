"""A summary and a sheet say truly what their figures cover, and lines and ellipses leave the map to be seen."""

import numpy as np
import pyproj
import pytest
from qgis.core import QgsGeometry, QgsLayoutItemLabel, QgsLayoutItemMap, QgsPointXY, QgsRasterLayer

from messages import said
from projection_lab.core.angles import parse_latitude, parse_longitude
from projection_lab.core.distortion.measures import COMBINED, MEASURES
from projection_lab.core.distortion.summary import GROUND_LENGTHS, GROUND_SHARE, ONLY_WITH_HEIGHTS
from projection_lab.core.text import tr
from projection_lab.ui.layouts.a4_layout import SCALE_ON_TERRITORY
from support import column, logged
from tools.peer import Peer
from tools.session import countries
from tools.terrain import write_dem

VALLEY = (320_000, 4_320_000, 360_000, 4_360_000)


def look_at(desk, code, lon, lat, width):
    x, y = pyproj.Proj(code)(lon, lat)
    desk.look(code, x - width / 2, y - width / 3, x + width / 2, y + width / 3)


def limits(desk):
    """The summary's limits of lengths, as departures from 1."""
    low, high, unit = desk.length_range
    if not unit:
        return low - 1, high - 1
    return tuple(limit * {"%": 1e-2, "m/km": 1e-3, "cm/km": 1e-5}[unit] for limit in (low, high))


def sheet_text(desk):
    desk.dock.panel.print.trigger()
    items = desk.opened_layouts[-1].items()
    next(item for item in items if isinstance(item, QgsLayoutItemMap)).layersToRender()
    return " ".join(" ".join(item.currentText() for item in items if isinstance(item, QgsLayoutItemLabel)).split())


def stand_in_the_valley(desk, folder, width):
    path = write_dem(folder / "valley.tif", lambda x, y: 2800 + 700 * np.sin(x / 4000) + 0 * y, "EPSG:26913", VALLEY)
    look_at(desk, "EPSG:26913", -106.5, 39.2, width)
    desk["dem"].setLayer(desk.project.addMapLayer(QgsRasterLayer(path, "valley")))
    desk["dem"].activated.emit(desk["dem"].currentIndex())
    desk.settle()
    return path


@pytest.mark.parametrize(
    ("code", "lon", "lat", "width", "is_whole"),
    [
        ("EPSG:32633", 15, 48, 1e6, False),
        ("EPSG:3034", 10, 52, 6e6, False),
        ("EPSG:2154", 9, 46.5, 1e6, False),
        ("EPSG:2154", 0, 46.5, 2.2e6, True),
        ("EPSG:5514", 17.3, 49.4, 1e6, True),
    ],
)
def test_the_area_of_use_is_named_only_if_the_figures_cover_all_of_it(desk, code, lon, lat, width, is_whole):
    look_at(desk, code, lon, lat, width)
    west, south, east, north = pyproj.CRS(code).area_of_use.bounds
    lons, lats = (axis.ravel() for axis in np.meshgrid(np.linspace(west, east, 120), np.linspace(south, north, 400)))
    peer, seen = Peer(code), desk.canvas.extent()
    visible = np.array([seen.contains(QgsPointXY(*place)) for place in zip(*peer.place(lons, lats))])
    errors = peer.measure(lons[visible], lats[visible])["scale_par"] - 1
    heading = tr("In the area of use") if is_whole else tr("In the visible part of the area of use")
    assert visible.all() == is_whole
    assert desk["summary"].text().startswith(f"{heading}:")
    assert limits(desk) == pytest.approx((errors.min(), errors.max()), abs=0.06 * np.ptp(errors))


@pytest.mark.parametrize(("code", "lon", "lat"), [("EPSG:32633", 15, 48), ("EPSG:2154", 3, 46)])
def test_from_far_off_the_summary_has_what_a_grid_shrinks(desk, code, lon, lat):
    least = Peer(code).measure(np.full(100, lon), np.linspace(44, 49, 100))["scale_par"].min() - 1
    rng = np.random.default_rng(1)
    for width in (6e6, 1.2e7, 2e7, 3e7):
        look_at(desk, code, lon + rng.uniform(-5, 5), lat + rng.uniform(-5, 5), width)
        assert limits(desk)[0] == pytest.approx(least, rel=0.06), desk["summary"].text()


def test_from_far_off_a_tangent_map_is_true_somewhere(desk):
    look_at(desk, "EPSG:3395", 0, 23, 3e7)
    assert limits(desk)[0] == 0


@pytest.mark.parametrize("width", [120e3, 350e3, 700e3, 2e6])
def test_every_summary_says_that_a_dem_is_small(desk, tmp_path, width):
    stand_in_the_valley(desk, tmp_path, width)
    assert [said(text, ONLY_WITH_HEIGHTS)["name"] for text in (desk["summary"].text(), sheet_text(desk))] == [
        "valley"
    ] * 2
    for ellipse in desk.live["ellipses"].getFeatures():
        assert ellipse.geometry().boundingBox().width() < (VALLEY[2] - VALLEY[0]) / 3
    assert desk.live["ellipses"].featureCount() and desk.live["lines"].labelsEnabled() == (width < 300e3)


def test_the_log_says_so_too_and_nothing_does_within_the_dem(desk, tmp_path):
    path = stand_in_the_valley(desk, tmp_path, 350e3)
    area = {"CRS": "EPSG:26913", "EXTENT": "2e5,5e5,42e5,45e5 [EPSG:26913]"}
    log = logged("equideformates", **area, MEASURE=MEASURES.index(COMBINED), DEM=path)[1]
    assert said(log.notes, ONLY_WITH_HEIGHTS)["name"].startswith("valley")
    desk.look("EPSG:26913", 330_000, 4_330_000, 350_000, 4_350_000)
    text = desk["summary"].text()
    assert (said(text, GROUND_LENGTHS) or said(text, GROUND_SHARE)) and not said(text, ONLY_WITH_HEIGHTS)


@pytest.mark.parametrize(("country", "code"), [("CHL", "ESRI:102033"), ("IDN", "ESRI:102028"), ("HRV", "EPSG:3765")])
def test_the_sheets_convergence_is_that_of_a_named_place_on_the_territory(desk, country, code):
    layer = desk.project.addMapLayer(countries(country))
    desk.look(code, 0, 0, 1e6, 1e6)
    desk.canvas.setExtent(desk.canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
    desk.choose_territory(layer)
    text = sheet_text(desk)
    note = said(text, SCALE_ON_TERRITORY)
    (lat, lon), angle = note["place"].split(), text[note.start("angle") :].partition("°")[0]
    lon, lat = parse_longitude(lon), parse_latitude(lat)
    assert any(
        feature.geometry().distance(QgsGeometry.fromPointXY(QgsPointXY(lon, lat))) < 1e-3
        for feature in layer.getFeatures()
    )
    expected = pyproj.Proj(code).get_factors(lon, lat).meridian_convergence
    assert float(angle.replace("−", "-")) == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("width", [4.5e6, 5.5e6, 7e6])
def test_an_equal_area_cone_has_few_lines_and_skips_no_round_level(desk, width):
    look_at(desk, "EPSG:5070", -96, 38, width)
    levels = column(desk.live["lines"], "level")
    gaps = np.diff(np.unique(levels))
    assert 8 <= len(levels) <= 24 and gaps.max() <= gaps[-1] + 1e-9
