"""Untidy DEMs. The terrain is a plane, which bilinear reading must give back exactly."""

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRasterRange

from messages import said
from projection_lab.core.gis.ground import cells
from projection_lab.core.gis.ground.raster_file import HAS_NO_CRS, IS_A_PICTURE
from projection_lab.core.gis.ground.rasters import (
    IS_A_SERVICE,
    READ_AS_WGS84,
    SEA_FLOOR,
    HeightRaster,
    RasterSource,
)
from projection_lab.ui.algorithms.heights.height_log import (
    NO_HEIGHT,
)
from support import column, crs, logged, open_files, points, refusal
from tools.terrain import hills, write_dem

LON, LAT = np.random.default_rng(2).uniform((12, 48.5), (19, 51), (300, 2)).T


def slope(lon, lat):
    return 500 + 40 * (lon - 15) + 80 * (lat - 50)


def read(dem, lon=LON, lat=LAT, **parameters):
    """The heights that `factors` took, undone from its factors, and its log. They count as from GNSS."""
    results, log = logged(
        "factors", INPUT=points(lon, lat), CRS="EPSG:3395", DEM=dem, **{"HEIGHT_KIND": 2, **parameters}
    )
    geod, found = pyproj.Geod(ellps="WGS84"), results["OUTPUT"]
    radius = geod.b / (1 - geod.es * np.sin(np.radians(lat)) ** 2)
    return radius * (np.sqrt(column(found, "scale_area")) / column(found, "scale_grnd") - 1), log


def opened(path):
    return HeightRaster(RasterSource.of_layer(QgsRasterLayer(path, "dem"), 1, "DEM"), "DEM")


@pytest.mark.parametrize(
    ("stored", "given", "within"),
    [
        (slope, {}, 1e-3),
        (slope, {"size": (900, 600), "options": ["TILED=YES", "COMPRESS=DEFLATE"]}, 1e-3),
        (slope, {"bounds": (11, 52, 20, 47)}, 1e-3),
        (lambda x, y: np.round((slope(x, y) + 100) * 50), {"kind": "uint16", "Scale": 0.02, "Offset": -100}, 0.011),
        (lambda x, y: slope(x, y) / 0.3048, {"UnitType": "ft"}, 1e-3),
        (lambda x, y: slope(x, y) * 100, {"UnitType": "cm"}, 1e-3),
        (lambda x, y: slope(x, y) * 3937 / 1200, {"crs": "EPSG:4326+6360"}, 1e-3),
    ],
    ids=["strips", "tiles", "south up", "scale and offset", "feet", "centimetres", "compound"],
)
def test_every_way_of_storing_gives_the_same_heights(tmp_path, stored, given, within):
    heights, log = read(write_dem(tmp_path / "dem.tif", stored, **given))
    assert heights == pytest.approx(slope(LON, LAT), abs=within) and not log.warnings


@pytest.mark.parametrize("code", ["EPSG:32633", "EPSG:3035", "EPSG:3857"])
def test_in_another_crs(tmp_path, code):
    x, y = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform(LON, LAT)

    def plane(east, north):
        return 600 + (east - x[0]) / 3000 + (north - y[0]) / 5000

    dem = write_dem(tmp_path / "dem.tif", plane, code, (x.min() - 9e3, y.min() - 9e3, x.max() + 9e3, y.max() + 9e3))
    assert read(dem)[0] == pytest.approx(plane(x, y), abs=1e-3)


def test_rotated(tmp_path):
    path = write_dem(tmp_path / "dem.tif", lambda x, y: 100 + x - y, bounds=(0, -400, 400, 0), size=(400, 400))
    dataset, geotransform = gdal.Open(path, gdal.GA_Update), (8, 0.03, 0.01, 53, 0.01, -0.03)
    dataset.SetGeoTransform(geotransform)
    del dataset
    columns, rows = np.linalg.solve([[0.03, 0.01], [0.01, -0.03]], [LON - 8, LAT - 53])
    assert read(path)[0] == pytest.approx(100 + columns + rows, abs=1e-3)


@pytest.mark.parametrize("west", [0, -0.5, -180])
def test_all_round_the_globe_with_no_crs(tmp_path, west):
    lon = np.array([-179.9, -120, -0.6, -0.2, 0, 0.2, 90, 179.9, 180])
    dem = write_dem(
        tmp_path / "dem.tif",
        lambda x, y: 500 + 400 * np.sin(np.radians(x)),
        "",
        (west, -90, west + 360, 90),
        (360, 180),
    )
    heights, log = read(dem, lon, 0 * lon + 10)
    assert heights == pytest.approx(500 + 400 * np.sin(np.radians(lon)), abs=0.02)
    assert said(log.warnings, READ_AS_WGS84)


@pytest.mark.parametrize(
    ("code", "given"),
    [
        (-9999, {}),
        (np.nan, {}),
        (-3.4e38, {}),
        (0, {"NoDataValue": 0}),
        (-32768, {"kind": "int16"}),
        (32767, {"kind": "int16"}),
    ],
)
def test_voids_have_no_height_and_spoil_no_neighbour(tmp_path, code, given):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(x > 15, code, 400 + 0 * y), **given)
    heights, log = read(dem, np.array([14, 14.999, 15.001, 16, 25]), np.full(5, 50.0))
    assert (
        heights[:2] == pytest.approx(400, abs=1e-3)
        and np.isnan(heights[2:]).all()
        and said(log.warnings, NO_HEIGHT)["count"] == "3"
    )


def test_a_mask_and_the_users_own_no_data_and_crs(tmp_path):
    path = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(x > 17, 7, 400 + 0 * y), "EPSG:32601")
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteRaster(100, 0, 260, 200, bytes([255]) * 260 * 200)
    del dataset
    dem = QgsRasterLayer(path, "dem")
    dem.setCrs(crs("EPSG:4326"))
    dem.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 8)])
    assert np.isnan(read(dem, np.array([12, 15, 18.0]), np.full(3, 50.0))[0]).tolist() == [True, False, True]


def test_the_sea_floor_counts_as_sea_level_and_is_named_only_where_it_is_met(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.select([x < 13, x < 15], [-3000, -400], 300 + 0 * y))
    heights, log = read(dem, np.array([12, 14, 16.0]), np.full(3, 50.0))
    assert heights == pytest.approx([0, -400, 300], abs=1e-3) and said(log.warnings, SEA_FLOOR)
    assert not read(dem, np.array([16.0]), np.array([50.0]))[1].warnings


def test_what_is_no_dem_is_refused(tmp_path):
    dem, source = write_dem(tmp_path / "dem.tif", slope), points(15, 50)
    gdal.Translate(str(tmp_path / "photo.tif"), dem, bandList=[1, 1, 1], outputType=gdal.GDT_Byte)
    tiles = QgsRasterLayer(f"type=xyz&url={tmp_path.as_uri()}/%7Bz%7D/%7Bx%7D/%7By%7D.png", "tiles", "wms")
    nowhere = write_dem(tmp_path / "nowhere.tif", slope, "", (4e5, 55e5, 5e5, 56e5))
    for given, message in (
        ({"DEM": str(tmp_path / "photo.tif")}, IS_A_PICTURE),
        ({"DEM": tiles}, IS_A_SERVICE),
        ({"DEM": nowhere}, HAS_NO_CRS),
    ):
        assert said(refusal("factors", INPUT=source, **given), message)
    for band in (2, 1e10, 0, 1.5, "first"):
        assert "DEM_BAND" in refusal("factors", INPUT=source, DEM=dem, DEM_BAND=band)


def test_a_file_that_is_cut_short_is_an_error_and_no_height(tmp_path):
    path = tmp_path / "dem.tif"
    write_dem(tmp_path / "whole.tif", hills, size=(900, 900))
    gdal.Translate(str(path), str(tmp_path / "whole.tif"), format="COG")
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert said(refusal("factors", INPUT=points(LON, LAT), DEM=str(path)), cells.Cells)


def test_more_tiles_than_are_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(cells, "_KEPT", 3 * 257**2)
    dem = opened(write_dem(tmp_path / "dem.tif", slope, size=(1500, 1200), options=["TILED=YES"]))
    for part in (slice(None), slice(2), slice(100, 200), slice(None, None, -1)):
        assert dem.at(LON[part], LAT[part]) == pytest.approx(slope(LON, LAT)[part], abs=1e-3)
    del dem
    assert not open_files(tmp_path)


@pytest.mark.parametrize("overviews", [[], [2, 4]])
def test_points_far_apart_read_fewer_cells_in_the_right_places(tmp_path, overviews):
    path = write_dem(tmp_path / "dem.tif", slope, size=(1800, 1000), options=["TILED=YES"])
    gdal.Open(path).BuildOverviews("AVERAGE", overviews)
    dem = opened(path)
    assert dem.at(LON, LAT, 13 * dem.cell, may_skip=True) == pytest.approx(slope(LON, LAT), abs=1e-3)
    assert dem.cell_read(13 * dem.cell) == pytest.approx(dem.cell * max(overviews, default=1))


def test_a_few_scattered_points_are_read_without_their_tiles(tmp_path):
    dem = opened(write_dem(tmp_path / "dem.tif", slope, size=(1800, 1000), options=["TILED=YES"]))
    assert dem.at(LON[:40], LAT[:40]) == pytest.approx(slope(LON[:40], LAT[:40]), abs=1e-3)
    assert all((level._slots < 0).all() for level in dem._levels.values())
