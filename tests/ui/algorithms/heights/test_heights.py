"""Heights of every kind, unit and source. Expected factors are published, or from pyproj and PROJ's own EGM96."""

import numpy as np
import pyproj
import pytest
from osgeo import gdal

from messages import names, said
from projection_lab.core.distortion.summary import direction_warning
from projection_lab.core.gis.ground.datums import height_datum
from projection_lab.core.gis.ground.geoid import NOT_A_GEOID, egm96
from projection_lab.core.gis.ground.ground import GEOID_ADDED, GEOID_TAKEN_OFF, LIFT_TAKEN_OFF, NATIONAL_RULES
from projection_lab.core.gis.ground.height_source import ASSUMED_METRES
from projection_lab.core.gis.ground.rasters import STRAY_ZEROS
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.ground.heights import US_FOOT
from projection_lab.core.ground.placeholders import EXACT_ZEROS
from projection_lab.core.ground.typed_heights import ambiguity_warning, parse_height
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.heights.height_log import (
    ABOVE_SEA_LEVEL,
    EVERY_Z_IS_ZERO,
    IMPLAUSIBLE,
    NO_HEIGHT,
)
from projection_lab.ui.algorithms.heights.height_parameters import HAS_NO_Z, SEVERAL_SOURCES
from projection_lab.ui.algorithms.heights.height_values import BEYOND_LAND
from support import column, combined, layer, logged, output, points, proj_egm96, refusal
from tools.session import run_and_load
from tools.terrain import write_dem

LEVELLED, GNSS, FEET, US_FEET = 1, 2, 2, 3
COUNTY_LIFT = pyproj.CRS("ESRI:103726").ellipsoid.semi_major_metre - 6378137
#: The geoid height at 14.42° E, 50.08° N, from PROJ.
PRAGUE_GEOID = proj_egm96(np.array([14.42]), np.array([50.08]))[0]


def own_point(code, lon, lat):
    return points(lon, lat, pyproj.CRS(code).geodetic_crs.to_wkt())


def factor(source, **parameters):
    return column(output("factors", INPUT=source, **parameters), "scale_grnd")


@pytest.mark.parametrize(
    ("code", "lon", "lat", "height", "kind", "above", "rule", "facts"),
    [
        ("EPSG:5514", 14.42, 50.08, 255, LEVELLED, lambda n: 255, NATIONAL_RULES, {"ellipsoid": "Bessel 1841"}),
        (
            "EPSG:25833",
            14.42,
            50.08,
            255,
            LEVELLED,
            lambda n: 255 + n,
            GEOID_ADDED,
            {"geoid": "EGM96", "ellipsoid": "GRS 1980"},
        ),
        ("EPSG:21781", 8, 47, 600, GNSS, lambda n: 600 - n, GEOID_TAKEN_OFF, {"geoid": "EGM96"}),
        ("ESRI:103726", -93, 44.7, 253, GNSS, lambda n: 253 - COUNTY_LIFT, LIFT_TAKEN_OFF, {}),
    ],
)
def test_each_kind_of_ellipsoid_has_its_rule(code, lon, lat, height, kind, above, rule, facts):
    """`above` gives the ellipsoidal height from the geoid height. The built-in geoid is rounded by 5 cm, or 8e-9."""
    results, log = logged("factors", INPUT=own_point(code, lon, lat), CRS=code, HEIGHT=height, HEIGHT_KIND=kind)
    expected = combined(code, lon, lat, above(proj_egm96(np.array([float(lon)]), np.array([float(lat)]))))
    assert column(results["OUTPUT"], "scale_grnd") == pytest.approx(expected, abs=1e-8)
    assert facts.items() <= said(log.notes, rule).groupdict().items()


def test_the_elevation_factor_of_noaas_manual():
    found = output("factors", INPUT=points(660318.626, 61367.006, "EPSG:32154"), HEIGHT=765, HEIGHT_UNIT=US_FEET)
    assert column(found, "scale_grnd") / column(found, "scale_par") == pytest.approx(0.9999634, abs=5e-8)
    place = pyproj.Proj("EPSG:32154")(660318.626, 61367.006, inverse=True)
    assert column(found, "scale_grnd") == pytest.approx(combined("EPSG:32154", *place, 765 * 1200 / 3937), abs=1e-9)


@pytest.mark.parametrize(
    ("codes", "is_geocentric", "lift"),
    [
        (("EPSG:32633", "EPSG:32233", "EPSG:7683", "EPSG:2232", "EPSG:28355", "EPSG:3857"), True, 0),
        (("EPSG:2100", "EPSG:2039", "EPSG:5514", "EPSG:27700", "EPSG:26713", "EPSG:28403"), False, 0),
        (("ESRI:103726", "ESRI:103300", "ESRI:103800"), True, None),
    ],
)
def test_what_each_ellipsoid_stands_for(codes, is_geocentric, lift):
    for code in codes:
        found, enlarged = height_datum(projector_named(code)), pyproj.CRS(code).ellipsoid.semi_major_metre - 6378137
        assert (code, found.is_geocentric, found.lift) == (code, is_geocentric, enlarged if lift is None else lift)


def test_the_built_in_geoid_is_projs_to_five_centimetres():
    lon, lat = np.random.default_rng(1).uniform((-180, -90), (180, 90), (20_000, 2)).T
    lon, lat = np.append(lon, [180, -180, 179.9, 0, 0]), np.append(lat, [10, 10, 10, 90, -90])
    assert np.abs(egm96(lon, lat) - proj_egm96(lon, lat)).max() <= 0.0501
    assert np.isnan(egm96(np.array([np.nan]), np.array([np.nan]))).all()


def test_z_is_in_the_unit_that_its_crs_declares():
    denver = layer(["PointZ (3140000 1690000 5280)"], "EPSG:8721")
    results, log = logged("factors", INPUT=denver, USE_Z=True)
    in_metres = factor(denver, USE_Z=True, HEIGHT_UNIT=1)
    difference = 5280 * (1 - 1200 / 3937) / 6.38e6  # Δh / R
    assert column(results["OUTPUT"], "scale_grnd") - in_metres == pytest.approx(difference, abs=1e-6)
    assert said(log.notes, ABOVE_SEA_LEVEL)["unit"] == tr(US_FOOT.title) and not log.warnings


@pytest.mark.parametrize(
    ("code", "z", "above"),
    [
        ("EPSG:4979", 300, 300),
        ("EPSG:4326", 300, 300 + PRAGUE_GEOID),
        ("EPSG:4326+5773", 300, 300 + PRAGUE_GEOID),
        ("EPSG:4326+5715", 20, PRAGUE_GEOID - 20),
    ],
)
def test_z_is_of_the_kind_that_its_crs_declares(code, z, above, tmp_path):
    (tmp_path / "z.csv").write_text(f'WKT,n\n"POINT ZM (14.42 50.08 {z} 7)",1\n')
    source = str(tmp_path / "z.gpkg")
    gdal.VectorTranslate(source, str(tmp_path / "z.csv"), options=["-a_srs", code, "-nlt", "POINTZM"])
    assert factor(source, CRS="EPSG:32633", USE_Z=True) == pytest.approx(
        combined("EPSG:32633", 14.42, 50.08, above), abs=1e-8
    )


def test_the_third_axis_of_the_plugins_own_crs_declares_nothing():
    projected = output("smahel", INPUT=layer(["PointZ (14.42 50.08 300)"]))
    assert factor(projected, USE_Z=True) == pytest.approx(
        factor(projected, HEIGHT=300, HEIGHT_KIND=LEVELLED), abs=1e-12
    )


def test_a_line_and_a_polygon_have_the_z_of_the_point_that_is_measured():
    line = layer(["LineStringZ (14 50 100, 14.01 50 200, 14.02 50 900)"], "EPSG:4156")
    square = layer(["PolygonZ ((14 50 100, 14.1 50 300, 14.1 50.1 500, 14 50.1 300, 14 50 100))"], "EPSG:4156")
    for source, lon, lat, height in ((line, 14.01, 50, 200), (square, 14.05, 50.05, 300)):
        assert factor(source, CRS="EPSG:5514", USE_Z=True) == pytest.approx(
            combined("EPSG:5514", lon, lat, height), abs=1e-9
        )


@pytest.mark.parametrize(
    ("typed", "unit", "metres"), [(1000, FEET, 304.8), ("1000 ft", 0, 304.8), ("300 m", FEET, 300)]
)
def test_typed_units(typed, unit, metres):
    found = factor(own_point("EPSG:5514", 15, 50), CRS="EPSG:5514", HEIGHT=typed, HEIGHT_UNIT=unit)
    assert found == pytest.approx(combined("EPSG:5514", 15, 50, metres), abs=1e-9)


@pytest.mark.parametrize("given", [{"USE_Z": True}, {"HEIGHT": "z($geometry)"}])
def test_metres_that_are_assumed_in_a_crs_of_feet_get_a_warning(given):
    source = layer(["PointZ (3140000 1690000 5280)"], "EPSG:2232")
    assert said(logged("factors", INPUT=source, **given)[1].warnings, ASSUMED_METRES)
    assert not logged("factors", INPUT=source, HEIGHT_UNIT=1, **given)[1].warnings


@pytest.mark.parametrize("unit", [0, FEET])
def test_codes_for_no_data_are_null_and_unlikely_heights_count(unit):
    values = [-9999, 32767, 99999, -32768, None, 4e6, 31_000, 250]
    source = points([-7e5] * 8, [-1.1e6] * 8, "EPSG:5514", "h:double", [[value] for value in values])
    results, log = logged("factors", INPUT=source, HEIGHT="h", HEIGHT_UNIT=unit)
    assert np.isnan(column(results["OUTPUT"], "scale_grnd")).tolist() == [True] * 6 + [False] * 2
    assert said(log.warnings, NO_HEIGHT)["count"] == "6"
    assert said(log.warnings.replace("-", "−"), IMPLAUSIBLE).group("count", "example") == ("5", "−9999")
    assert said(log.warnings, BEYOND_LAND).group("greatest", "unit", "count") == (
        (f"{9000 / 0.3048:.0f}", "ft", "1") if unit else ("9000", "m", "1")
    )


def test_an_empty_column_and_a_flat_layer_get_warnings():
    empty = points([-7e5] * 3, [-1.1e6] * 3, "EPSG:5514", "h:double", [[None]] * 3)
    assert said(logged("factors", INPUT=empty, HEIGHT="h")[1].warnings, NO_HEIGHT)["count"] == "3"
    assert said(
        logged("factors", INPUT=layer(["PointZ (-7e5 -1e6 0)"], "EPSG:5514"), USE_Z=True)[1].warnings, EVERY_Z_IS_ZERO
    )


@pytest.mark.parametrize(
    ("given", "parameter", "message"),
    [
        ({"HEIGHT": -9999}, "HEIGHT", parse_height),
        ({"HEIGHT": "32767"}, "HEIGHT", parse_height),
        ({"USE_Z": True}, "USE_Z", HAS_NO_Z),
        ({"HEIGHT": 1, "USE_Z": True}, "USE_Z", SEVERAL_SOURCES),
        ({"HEIGHT": 1, "HEIGHT_KIND": 3}, "HEIGHT_KIND", None),
        ({"DEM": "nowhere.tif"}, "DEM", None),
    ],
)
def test_refusals(given, parameter, message):
    text = refusal("factors", INPUT=points(15, 50), CRS="EPSG:5514", **given)
    assert said(text, message) and names(text, parameter) if message else parameter in text


def test_a_crs_that_is_not_conformal_has_a_range_of_factors():
    results, log = logged("factors", INPUT=own_point("EPSG:5070", -96, 37.5), CRS="EPSG:5070", HEIGHT=400)
    for field, scale in (("grnd_min", "scale_min"), ("grnd_max", "scale_max")):
        assert column(results["OUTPUT"], field) == pytest.approx(combined("EPSG:5070", -96, 37.5, 400, scale), abs=1e-9)
    spread = np.subtract(*(combined("EPSG:5070", -96, 37.5, 0, scale) for scale in ("scale_max", "scale_min")))
    assert said(log.warnings, direction_warning)["spread"] == f"{1000 * spread[0]:.1f} m/km"


def test_the_users_geoid_replaces_egm96_and_has_no_height_outside(tmp_path):
    geoid = write_dem(tmp_path / "geoid.tif", lambda x, y: 30 + x)
    source = points([14.42, 25], [50.08, 50])
    results, log = logged("factors", INPUT=source, CRS="EPSG:32633", HEIGHT=255, HEIGHT_KIND=LEVELLED, GEOID=geoid)
    inside, outside = column(results["OUTPUT"], "scale_grnd")
    assert inside == pytest.approx(combined("EPSG:32633", 14.42, 50.08, 255 + 30 + 14.42), abs=1e-9) and np.isnan(
        outside
    )
    assert said(log.notes, GEOID_ADDED)["geoid"] == "geoid" and said(log.warnings, NO_HEIGHT)["count"] == "1"
    terrain = write_dem(tmp_path / "terrain.tif", lambda x, y: 400)
    assert said(refusal("factors", INPUT=source, HEIGHT=1, HEIGHT_KIND=LEVELLED, GEOID=terrain), NOT_A_GEOID)


def test_a_layer_with_heights_arrives_coloured_by_the_combined_factor():
    source = points([-7e5] * 3, [-1.1e6] * 3, "EPSG:5514", "h:double", [[100], [600], [1300]])
    renderer = run_and_load("factors", INPUT=source, HEIGHT="h")["OUTPUT"].renderer()
    assert renderer.classAttribute() == "scale_grnd" and len(renderer.ranges()) > 4


def test_a_comma_marks_thousands_in_feet_and_is_warned_of_in_metres():
    texts = ["5280", "5,280", "5,280.0", "5,280 ftUS"]
    source = points([-105] * 4, [39.7] * 4, "EPSG:4269", "h:string", [[text] for text in texts])
    assert np.ptp(factor(source, CRS="EPSG:2232", HEIGHT="h", HEIGHT_UNIT=US_FEET)) < 1e-12
    for typed, is_doubtful in (("1,350", True), ("612,480", False), ("0,350", False), ("1,35", False)):
        warnings = logged("factors", INPUT=points(15, 50), HEIGHT=typed)[1].warnings
        assert bool(said(warnings, ambiguity_warning)) == is_doubtful


@pytest.mark.parametrize(("others", "is_doubtful"), [(600, True), (3, False)])
def test_a_zero_among_high_ground_is_warned_of(others, is_doubtful, tmp_path):
    source = layer(["PointZ (14 50 0)", f"PointZ (16 50 {others})"])
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(x < 15, 0, others + 0 * y))
    for heights, message in (({"USE_Z": True}, EXACT_ZEROS), ({"DEM": dem}, STRAY_ZEROS)):
        assert bool(said(logged("factors", INPUT=source, **heights)[1].warnings, message)) == is_doubtful
