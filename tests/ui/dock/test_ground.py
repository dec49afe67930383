"""“On the ground”: the map, the summary and the probe."""

import re

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsLayoutExporter, QgsLayoutItemMap, QgsPointXY, QgsRasterLayer
from qgis.PyQt.QtTest import QTest

from messages import said
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.summary import GROUND_LENGTHS, GROUND_RATIOS, GROUND_SHARE, OPENINGS, VOIDS
from projection_lab.core.errors import NoHeights
from projection_lab.core.gis.drawing.picture import LINES_ON_ELLIPSOID, NEEDS_HEIGHTS
from projection_lab.core.gis.ground.raster_file import IS_A_PICTURE
from projection_lab.core.gis.scene.height_field import TOO_COARSE
from projection_lab.core.ground.typed_heights import parse_height
from projection_lab.core.ground.unit_options import HeightKind, HeightUnit
from projection_lab.core.text import tr
from projection_lab.ui.dock.sections import ground_section
from projection_lab.ui.picture.ground_source import LAYER_REMOVED, NOTHING_CHOSEN
from support import box, column, combined, open_files, proj_egm96, vertices
from tools.peer import Peer
from tools.terrain import hills, write_dem

UTM = ("EPSG:32633", 4e5, 54.5e5, 6e5, 56e5)


def dome(lon, lat):
    return 200 + 1200 * np.exp(-((lon - 15) ** 2) - 2 * (lat - 50) ** 2)


def true_factor(x, y, terrain=dome):
    lon, lat = Peer(UTM[0]).locate(x, y)
    return combined(UTM[0], lon, lat, terrain(lon, lat) + proj_egm96(lon, lat))


def add_dem(desk, path):
    dem = desk.project.addMapLayer(QgsRasterLayer(str(path), "DEM"))
    desk["dem"].setLayer(dem)
    desk["dem"].activated.emit(desk["dem"].currentIndex())
    desk.settle()
    return dem


@pytest.fixture
def hilly(desk, tmp_path):
    desk.look(*UTM)
    desk.dem = add_dem(desk, write_dem(tmp_path / "dome.tif", dome, size=(1800, 1000)))
    return desk


def assert_true_lines(lines, terrain=dome):
    step = np.diff(np.unique(column(lines, "level"))).min()
    for line in lines.getFeatures():
        assert np.abs(true_factor(*vertices(line.geometry()), terrain) - line["level"]).max() < 0.01 * step


def is_on_ground(desk):
    return any(said(desk["summary"].text(), message) for message in (GROUND_LENGTHS, GROUND_RATIOS, GROUND_SHARE))


def probed(desk, x, y):
    desk.canvas.xyCoordinates.emit(QgsPointXY(x, y))
    desk.settle()
    return desk.dock.panel.probe.values


def test_a_dem_gives_the_map_the_combined_factor_until_it_is_unticked(hilly):
    assert hilly["onGround"].isChecked() and hilly.live["lines"].name() == tr("Combined factor") and hilly.remarks == ""
    assert_true_lines(hilly.live["lines"])
    ellipses = hilly.live["ellipses"]
    places = Peer(UTM[0]).place(column(ellipses, "lon"), column(ellipses, "lat"))
    assert column(ellipses, "scale_grnd") == pytest.approx(true_factor(*places), abs=2e-8)
    hilly.click("onGround")
    assert not is_on_ground(hilly) and "scale_grnd" not in hilly.live["ellipses"].fields().names()


def test_the_summary_of_a_territory_tells_the_grounds_story(hilly):
    hilly.choose_territory(hilly.project.addMapLayer(box(2.6e5, 54.5e5, 6e5, 56e5, UTM[0])))
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(2.6e5, 6e5, 171), np.linspace(54.5e5, 56e5, 76)))
    errors = 1e5 * (true_factor(x, y) - 1)
    summary = hilly["summary"].text()
    facts = said(summary, GROUND_SHARE)
    figures = {**facts.groupdict(), "tolerance": re.search(r"±(\d+)", summary)[1]}
    assert summary == f"sample: {tr(OPENINGS[MapKind.CONFORMAL])} {tr(GROUND_SHARE).format(**figures)}"
    low, high = map(int, re.fullmatch(r"−(\d+) \w+ \+(\d+) cm/km", facts["range"]).groups())
    share, tolerance = int(figures["share"]), int(figures["tolerance"])
    assert (-low, high, share) == pytest.approx(
        (errors.min(), errors.max(), 100 * np.mean(np.abs(errors) <= tolerance)), abs=1
    )


def test_the_probe_shows_the_height_both_factors_and_their_product(hilly):
    values, (lon, lat) = probed(hilly, 4.8e5, 55.3e5), Peer(UTM[0]).locate(4.8e5, 55.3e5)
    assert float(hilly["altitude"].text().removesuffix(" m")) == pytest.approx(dome(lon, lat), abs=0.1)
    grid, height, product = (float(hilly[name].text()) for name in ("scale_grid", "scale_height", "scale_grnd"))
    assert grid == pytest.approx(combined(UTM[0], lon, lat, 0), abs=1e-9) and product == pytest.approx(
        grid * height, abs=2e-9
    )
    assert (
        values["scale_grnd"] == pytest.approx(true_factor(4.8e5, 55.3e5), abs=2e-8) and hilly["scale_grnd"].isVisible()
    )
    assert np.isnan(probed(hilly, 5e5, 60e5)["scale_grnd"]) and hilly["probeHeadline"].text() == tr("No height here.")


@pytest.mark.parametrize(("typed", "metres"), [("255", 255), ("412,5 m", 412.5), ("5280 ft", 1609.344)])
def test_a_typed_height_is_above_sea_level(desk, typed, metres):
    desk.look(*UTM)
    desk.type("height", typed)
    assert_true_lines(desk.live["lines"], lambda x, y: metres)


def test_the_line_under_the_field_says_what_a_typed_height_means(desk):
    def choose(name, option):
        desk.choose(name, int(option))
        desk[name].activated.emit(int(option))
        desk.settle()

    def assert_true_on_either_ellipsoid(message, unit, metres):
        """Bessel's ellipsoid stands for sea level and WGS 84 is geocentric, so the geoid applies on just one."""
        lon, lat, is_orthometric = np.array([15.0]), np.array([50.0]), message is ground_section.ABOVE_SEA_LEVEL
        for view, geoids in (((), is_orthometric - 1), (UTM, is_orthometric)):
            desk.look(*view)
            assert desk["heightMeaning"].isVisible() and desk["heightMeaning"].text() == tr(message).format(unit=unit)
            expected = metres + geoids * proj_egm96(lon, lat)
            assert desk.picture.ground.heights(lon, lat) == pytest.approx(expected, abs=0.0501)

    desk.type("height", "250")
    assert_true_on_either_ellipsoid(ground_section.ABOVE_SEA_LEVEL, "m", 250)
    choose("heightKind", HeightKind.ELLIPSOIDAL)
    choose("heightUnit", HeightUnit.FEET)
    assert_true_on_either_ellipsoid(ground_section.ABOVE_GRS80, "ft", 250 * 0.3048)
    desk["height"].setText("250 m")
    assert desk["heightMeaning"].text() == tr(ground_section.ABOVE_GRS80).format(unit="m")


def test_what_cannot_be_the_ground_is_said_and_the_ellipsoid_is_drawn(desk, tmp_path):
    def falls_back(message):
        return said(desk.remarks, message) and not is_on_ground(desk) and desk.live["lines"].featureCount()

    desk.choose("measure", "scale_grnd")
    assert falls_back(NEEDS_HEIGHTS)
    desk.click("onGround")
    assert falls_back(NOTHING_CHOSEN)
    desk.type("height", "high")
    assert falls_back(parse_height) and "“high”" in desk.remarks
    dem = write_dem(tmp_path / "far.tif", dome, bounds=(-100, 30, -99, 31))
    add_dem(desk, dem)
    assert falls_back(NoHeights) and str(NoHeights("DEM")) in desk.remarks
    gdal.Translate(str(tmp_path / "photo.tif"), dem, bandList=[1, 1, 1], outputType=gdal.GDT_Byte)
    add_dem(desk, tmp_path / "photo.tif")
    assert falls_back(IS_A_PICTURE)


def test_it_warns_of_a_dem_that_is_too_coarse_or_too_small_and_says_how_it_generalises(desk, tmp_path):
    desk.look(*UTM)
    add_dem(
        desk, write_dem(tmp_path / "west.tif", lambda x, y: hills(x, y, 0.2), bounds=(11, 47, 15, 52), size=(800, 1000))
    )
    assert desk.remarks == tr(VOIDS).format(name="DEM", share=50)
    assert desk.picture.averaged_over and desk.picture.averaged_over in desk["key"].text()
    desk.look(UTM[0], 4e5, 55e5, 4.02e5, 55.02e5)
    assert said(desk.remarks, TOO_COARSE) and "560 m" in desk.remarks  # 0.005° of the equator is 557 m


def test_a_dem_that_is_removed_is_let_go(hilly, tmp_path):
    hilly.project.removeMapLayer(hilly.dem)
    hilly.settle()
    assert said(hilly.remarks, LAYER_REMOVED) and not is_on_ground(hilly)
    for _ in range(100):  # QGIS's own render, which was stopped, lets go a little later
        QTest.qWait(100 * len(open_files(tmp_path)))
        hilly.settle()
    assert not open_files(tmp_path)


def test_it_reopens_on_the_ground_and_prints_so(hilly, tmp_path):
    summary = hilly["summary"].text()
    hilly.dock.panel.print.trigger()
    assert hilly.project.write(str(tmp_path / "map.qgz")) and hilly.project.read(str(tmp_path / "map.qgz"))
    hilly.look(*UTM)
    assert hilly["summary"].text() == summary and hilly["dem"].currentText() == "DEM"
    (layout,) = hilly.project.layoutManager().printLayouts()
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=30)
    assert_true_lines(next(item for item in layout.items() if isinstance(item, QgsLayoutItemMap)).layers()[0])


def test_an_equal_area_map_is_not_drawn_by_its_combined_factor(hilly):
    hilly.look("EPSG:3035", 4.5e6, 2.8e6, 4.9e6, 3.1e6)
    measure = hilly.picture.measure
    assert measure.field == "omega" and tr(measure.title).lower() in hilly["key"].text().lower()
    assert said(hilly.remarks, LINES_ON_ELLIPSOID) and is_on_ground(hilly)
