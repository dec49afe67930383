"""The combined factor as lines, bands and rasters, and designs on the ground."""

import re

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from scipy.ndimage import map_coordinates

from messages import said
from projection_lab.core.distortion.summary import GROUND_SHARE, VOIDS, direction_warning
from projection_lab.core.errors import NoHeights
from projection_lab.core.gis.scene.height_field import GENERALISED, TOO_COARSE
from projection_lab.core.territory.territory_heights import without_voids
from projection_lab.ui.algorithms.distortion.area_algorithm import HEIGHTS_NEEDED, HEIGHTS_UNUSED
from projection_lab.ui.algorithms.distortion.raster import PIXELS_WITHOUT_HEIGHT
from support import (
    TEMPORARY,
    box,
    column,
    combined,
    layer,
    logged,
    output,
    points,
    proj_egm96,
    refusal,
    vertices,
    would_overwrite,
)
from tools.peer import Peer
from tools.session import countries, run
from tools.terrain import ETOPO5, hills, write_dem

COMBINED, PPM = 8, 5
UTM = {"CRS": "EPSG:32633", "EXTENT": "3e5,7e5,54e5,56.5e5 [EPSG:32633]"}


def dome(lon, lat):
    return 200 + 1200 * np.exp(-((lon - 15) ** 2) / 3 - (lat - 50) ** 2)


@pytest.fixture
def smooth(tmp_path):
    return write_dem(tmp_path / "dome.tif", dome, size=(1800, 1000))


def true_factor(x, y, terrain=dome):
    lon, lat = Peer("EPSG:32633").locate(x, y)
    return combined("EPSG:32633", lon, lat, terrain(lon, lat) + proj_egm96(lon, lat))


def test_lines_and_bands_on_smooth_terrain_are_true_and_not_generalised(smooth):
    results, log = logged("equideformates", **UTM, MEASURE=COMBINED, DEM=smooth, UNIT=PPM, INTERVAL=50, BANDS=TEMPORARY)
    for feature in results["OUTPUT"].getFeatures():
        assert np.abs(true_factor(*vertices(feature.geometry())) - feature["level"]).max() < 0.005 * 50e-6
    for feature in results["BANDS"].getFeatures():
        assert feature["level_min"] < true_factor(*vertices(feature.geometry().pointOnSurface())) < feature["level_max"]
    assert results["OUTPUT"].featureCount() > 10 and not said(log.notes, GENERALISED) and not log.warnings
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(3e5, 7e5, 161), np.linspace(54e5, 56.5e5, 101)))
    errors = 1e5 * (true_factor(x, y) - 1)
    facts = said(log.notes, GROUND_SHARE)
    low, high = map(int, re.fullmatch(r"−(\d+) \S+ \+(\d+) cm/km", facts["range"]).groups())
    share, tolerance = int(facts["share"]), int(re.match(r"\d+", facts["tolerance"])[0])
    assert (-low, high, share) == pytest.approx(
        (errors.min(), errors.max(), 100 * np.mean(np.abs(errors) <= tolerance)), abs=1
    )


def test_a_typed_height_has_lines_too():
    lines = output("equideformates", **UTM, MEASURE=COMBINED, HEIGHT=3000, HEIGHT_KIND=1, HEIGHT_UNIT=2)
    for line in lines.getFeatures():
        assert true_factor(*vertices(line.geometry()), lambda x, y: 914.4) == pytest.approx(line["level"], abs=3e-7)
    assert lines.featureCount() > 10


def test_rough_terrain_is_generalised_by_as_much_as_the_log_says(tmp_path):
    def rough(lon, lat):
        return dome(lon, lat) + hills(lon, lat, 0.15) - 750

    dem = write_dem(tmp_path / "rough.tif", lambda x, y: rough(x, y) + 600, size=(3600, 2000))
    results, log = logged("equideformates", **UTM, MEASURE=COMBINED, DEM=dem)
    lines = list(results["OUTPUT"].getFeatures())
    assert len(lines) < 60 and sum(line.geometry().length() for line in lines) < 25 * 4e5
    facts = said(log.notes, GENERALISED)
    width, off = float(facts["width"].removesuffix(" km")), float(facts["height"].removesuffix(" m"))
    misses = [true_factor(*vertices(line.geometry()), lambda x, y: rough(x, y) + 600) - line["level"] for line in lines]
    assert 3 <= width <= 15 and 0.6 * off < np.abs(np.concatenate(misses)).max() * 6.38e6 < 1.2 * off


def test_lines_keep_to_the_dem_and_the_log_says_what_it_lacks(tmp_path):
    dem = write_dem(tmp_path / "west.tif", dome, bounds=(11, 47, 15, 52), size=(10, 12))
    results, log = logged("equideformates", **UTM, MEASURE=COMBINED, DEM=dem)
    assert 4.9e5 < vertices(results["OUTPUT"])[0].max() <= 5e5
    assert said(log.warnings, VOIDS)["share"] == "50" and said(log.warnings, TOO_COARSE)


@pytest.mark.parametrize(("algorithm", "name"), [("equideformates", "MEASURE"), ("raster", "MEASURES")])
def test_the_combined_factor_needs_heights_there_and_no_other_measure_uses_them(algorithm, name, smooth):
    assert said(refusal(algorithm, **UTM, **{name: COMBINED}), HEIGHTS_NEEDED)
    assert said(refusal(algorithm, CRS="EPSG:2232", DEM=smooth, **{name: COMBINED}), NoHeights)["name"].endswith("dome")
    assert said(logged(algorithm, **UTM, HEIGHT=300)[1].warnings, HEIGHTS_UNUSED)
    assert said(logged(algorithm, CRS="EPSG:5070", HEIGHT=300, **{name: COMBINED})[1].warnings, direction_warning)


@pytest.mark.parametrize(
    "area", [UTM, {"CRS": "EPSG:32633", "MAP_CRS": "EPSG:3035", "EXTENT": "9,18,49,51 [EPSG:4326]"}]
)
def test_a_raster_is_true_at_each_pixel_and_has_no_data_off_the_dem(smooth, area):
    results, log = logged("raster", **area, MEASURES=[COMBINED, 1], DEM=smooth, WIDTH=1700)
    dataset = gdal.Open(results["OUTPUT"])
    left, across, _, top, _, down = dataset.GetGeoTransform()
    values = np.frombuffer(dataset.ReadRaster(), float).reshape(2, -1)[:, ::499]
    rows, columns = np.divmod(np.arange(values.shape[1]) * 499, dataset.RasterXSize)
    to_utm = pyproj.Transformer.from_crs(area.get("MAP_CRS", area["CRS"]), area["CRS"], always_xy=True)
    x, y = to_utm.transform(left + (columns + 0.5) * across, top + (rows + 0.5) * down)
    lon = Peer("EPSG:32633").locate(x, y)[0]
    assert values[0, lon > 11.01] == pytest.approx(true_factor(x, y)[lon > 11.01], abs=1e-8) and (values[1] > 0).all()
    assert (values[0, lon < 11] == -9999).all() and bool(said(log.warnings, PIXELS_WITHOUT_HEIGHT)) == (lon < 11).any()
    assert dataset.GetRasterBand(1).GetDescription() == "scale_grnd"


def test_the_world_on_the_ground(tmp_path):
    dem = write_dem(tmp_path / "world.tif", lambda x, y: hills(x, y, 90), bounds=(0, -90, 360, 90))
    assert output("equideformates", CRS="EPSG:8857", MEASURE=COMBINED, DEM=dem).featureCount() > 10
    values = np.frombuffer(
        gdal.Open(output("raster", CRS="EPSG:8857", MEASURES=[COMBINED], DEM=dem, WIDTH=300)).ReadRaster(), float
    )
    assert 0.8 < np.mean(np.abs(values - 1 + 750 / 6.37e6) < 150e-6) < 0.9


def test_an_output_may_not_replace_the_dem(smooth):
    assert would_overwrite(refusal("raster", **UTM, MEASURES=[COMBINED], DEM=smooth, OUTPUT=smooth), "DEM")


def ranked(source, code, **parameters):
    return next(
        output("compare", INPUT=source, CANDIDATES=code, DESIGNS=False, REPORT=None, **parameters).getFeatures()
    )


def test_compare_takes_a_height_to_each_candidates_ellipsoid():
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(-93.3, -92.8, 6), np.linspace(44.5, 44.9, 9)))
    lift = pyproj.CRS("ESRI:103726").ellipsoid.semi_major_metre - 6378137
    for code, above in (("ESRI:103726", 253 - lift), ("EPSG:26915", 253), ("EPSG:26715", 253 - proj_egm96(lon, lat))):
        stated = ranked(points(lon, lat, "EPSG:4269"), code, HEIGHT=253)["max_error"]
        assert stated == pytest.approx(np.abs(combined(code, lon, lat, above) - 1).max(), abs=5e-8)


@pytest.mark.parametrize("criterion", [0, 1])
def test_a_design_on_a_dem_states_its_true_errors_and_beats_one_at_the_mean_height(smooth, criterion):
    land, given = box(15.5, 49.8, 16.5, 50.2), {"FAMILY": 3, "CRITERION": criterion, "OUTPUT": None}
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(15.5, 16.5, 151), np.linspace(49.8, 50.2, 61)))
    above, name = dome(lon, lat) + proj_egm96(lon, lat), ("MAX_ERROR", "RMS_ERROR")[criterion]

    def true_error(results):
        errors = np.abs(combined(results["CRS"], lon, lat, above) - 1)
        return np.sqrt(np.mean(errors**2)) if criterion else errors.max()

    on_dem = run("design", INPUT=land, DEM=smooth, **given)
    assert on_dem[name] == pytest.approx(true_error(on_dem), rel=0.03)
    assert true_error(on_dem) < 0.5 * true_error(run("design", INPUT=land, HEIGHT=above.mean(), **given))


def test_a_design_refuses_a_dem_that_lacks_over_a_twentieth(smooth):
    assert said(refusal("design", INPUT=box(10.9, 49, 11.9, 50), DEM=smooth), without_voids)["share"] == "10"
    _, log = logged("design", INPUT=box(10.98, 49, 11.98, 50), DEM=smooth, FAMILY=1)
    assert said(log.warnings, without_voids)["share"] == "2"


def test_points_with_z_are_judged_each_at_its_own_height(tmp_path):
    lon, lat, z = np.array([14, 14.001, 16]), np.array([50, 50, 49]), np.array([200, 1500, 700])
    source = layer([f"PointZ ({x} {y} {h})" for x, y, h in zip(lon, lat, z)], "EPSG:4156")
    errors, row = combined("EPSG:5514", lon, lat, z) - 1, ranked(source, "EPSG:5514", USE_Z=True)
    assert (row["max_error"], row["rms_error"]) == pytest.approx(
        (np.abs(errors).max(), np.sqrt(np.mean(errors**2))), abs=1e-9
    )
    run("compare", INPUT=source, CANDIDATES="EPSG:5514", DESIGNS=False, USE_Z=True, REPORT=str(tmp_path / "r.html"))
    assert re.search(r"\b200 \S+ 1500 m [^<.]*Bessel", (tmp_path / "r.html").read_text(encoding="utf-8"))


def test_s_jtsk_over_the_real_czechia():
    """The expected factors are pyproj's, at heights that scipy interpolates in ETOPO5."""
    land = output("krovak", INPUT=countries("CZE"))
    grid = output("native:creategrid", TYPE=0, EXTENT=land, HSPACING=4000, VSPACING=4000, CRS=land.crs())
    measured = output("factors", INPUT=output("native:clip", INPUT=grid, OVERLAY=land), DEM=str(ETOPO5))
    ground, ellipsoid = (1e6 * (column(measured, name) - 1) for name in ("scale_grnd", "scale_par"))
    x, y = vertices(measured)
    dem = gdal.Open(str(ETOPO5))
    left, across, _, top, _, down = dem.GetGeoTransform()
    lon, lat = pyproj.Transformer.from_crs("EPSG:5514", "EPSG:4326", always_xy=True).transform(x, y)
    pixels = [(lat - top) / down - 0.5, (lon - left) / across - 0.5]
    heights = map_coordinates(dem.ReadAsArray(), pixels, float, order=1)
    on_bessel = Peer("EPSG:5514").locate(x, y)
    assert len(ground) > 4000
    assert ground == pytest.approx(1e6 * (combined("EPSG:5514", *on_bessel, heights) - 1), abs=0.5)
    assert ellipsoid == pytest.approx(1e6 * (combined("EPSG:5514", *on_bessel, 0) - 1), abs=0.01)
