"""Lengths and areas on the ground, against chords and facets between geocentric points."""

import numpy as np
import pyproj
import pytest
from qgis.core import QgsGeometry
from scipy.interpolate import RegularGridInterpolator

from messages import said
from projection_lab.core.gis.ground.ground import Ground
from projection_lab.ui.algorithms.framework.running import CANCELLED
from projection_lab.ui.algorithms.heights.height_log import (
    NO_HEIGHT,
)
from support import TEMPORARY, Log, box, column, layer, logged, output, proj_egm96
from tools.session import run
from tools.terrain import hills, write_dem

GEOD = pyproj.Geod(ellps="WGS84")
UTM = pyproj.Proj("EPSG:32633")
GEOCENTRIC = pyproj.Transformer.from_crs("EPSG:4979", "EPSG:4978", always_xy=True)
FROM_GNSS = {"HEIGHT_KIND": 2}
WEST, SOUTH, SIDE, CELL = 6e5, 55e5, 6000, 30


def in_space(lon, lat, height):
    return np.array(GEOCENTRIC.transform(lon, lat, height + 0 * lon))


def by_chords(start, end, height, count=20_000):
    """The length of level chords, each at the height of its middle: `height(lon, lat, share of the line)`."""
    azimuth, _, length = GEOD.inv(*start, *end)
    shares = np.linspace(0, 1, 2 * count + 1)
    lon, lat, _ = GEOD.fwd(*np.outer([*start, azimuth], np.ones(shares.size)), shares * length)
    level = height(lon[1::2], lat[1::2], shares[1::2])
    return np.linalg.norm(in_space(lon[2::2], lat[2::2], level) - in_space(lon[:-1:2], lat[:-1:2], level), axis=0).sum()


def gain_by_facets(boxes, height, locate=lambda x, y: UTM(x, y, inverse=True), count=300):
    """The ground over the ellipsoid, in rectangles of a plane."""
    areas = np.zeros(2)
    for west, south, east, north in boxes:
        x, y = np.meshgrid(np.linspace(west, east, count + 1), np.linspace(south, north, count + 1))
        level, (lon, lat) = height((x[1:, 1:] + x[1:, :-1]) / 2, (y[1:, 1:] + y[:-1, 1:]) / 2), locate(x, y)
        for number, above in enumerate((level, 0)):
            a, b, c, d = (
                in_space(lon[i : count + i, j : count + j], lat[i : count + i, j : count + j], above)
                for i, j in ((0, 0), (0, 1), (1, 1), (1, 0))
            )
            areas[number] += np.linalg.norm(np.cross(c - a, d - b, axis=0), axis=0).sum()
    return areas[0] / areas[1]


def gain(found):
    return column(found, "area_grnd") / column(found, "area_ell")


def in_utm(text):
    """The WKT in UTM of a geometry that is given in metres from the DEM's corner."""
    geometry = QgsGeometry.fromWkt(text)
    geometry.translate(WEST, SOUTH)
    return geometry.asWkt()


def dem_of(path, height):
    bounds, cells = (WEST, SOUTH, WEST + SIDE, SOUTH + SIDE), SIDE // CELL
    return write_dem(
        path / "dem.tif", lambda x, y: height(x - WEST, y - SOUTH), "EPSG:32633", bounds, (cells, cells), NoDataValue=-1
    )


@pytest.fixture
def mountains(tmp_path):
    """A rough DEM, and its heights by scipy."""
    centres = np.arange(CELL / 2, SIDE, CELL)
    between = RegularGridInterpolator((WEST + centres, SOUTH + centres), hills(centres[:, None], centres, 5000))
    return dem_of(tmp_path, lambda x, y: hills(x, y, 5000)), lambda x, y: between((x, y))


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ((15, 50), (15, 50.01)),
        ((15, 0), (15.3, 0)),
        ((179, -17), (-178, -15)),
        ((0, 88), (170, 87)),
        ((10, 5), (100, 70)),
    ],
)
def test_lines_on_level_ground_and_between_heights(start, end):
    source = layer([f"LineStringZ ({start[0]} {start[1]} 100, {end[0]} {end[1]} 8000)"])
    cases = (
        ({"HEIGHT": 3000}, lambda lon, lat, share: 3000),
        ({"HEIGHT": "n + 3000", "HEIGHT_KIND": 1}, lambda lon, lat, share: 3000 + proj_egm96(lon, lat)),
        ({"USE_Z": True}, lambda lon, lat, share: 100 + 7900 * share + proj_egm96(lon, lat)),
    )
    for parameters, height in cases:
        found = column(output("reduce", INPUT=source, **parameters), "len_grnd")
        assert found == pytest.approx([by_chords(start, end, height)], rel=1e-7)


def test_lines_follow_a_dem(mountains):
    random, (dem, height) = np.random.default_rng(2), mountains
    starts = np.array([WEST, SOUTH]) + random.uniform(2000, 4000, (40, 2))
    ends = starts + random.uniform(-1900, 1900, (40, 2)) * 10 ** random.uniform(-2.5, 0, (40, 1))
    source = layer([f"LineString ({a} {b}, {c} {d})" for a, b, c, d in np.hstack([starts, ends])], "EPSG:32633")
    true = [
        by_chords(UTM(*start, inverse=True), UTM(*end, inverse=True), lambda lon, lat, _: height(*UTM(lon, lat)), 500)
        for start, end in zip(starts, ends)
    ]
    assert column(output("reduce", INPUT=source, DEM=dem, **FROM_GNSS), "len_grnd") == pytest.approx(true, rel=1e-7)


SHAPES = {
    "a field": ("Polygon ((500 700, 4100 700, 4100 5000, 500 5000, 500 700))", [(500, 700, 4100, 5000)]),
    "a garden": ("Polygon ((1003 1007, 1003 1050, 1020 1050, 1020 1007, 1003 1007))", [(1003, 1007, 1020, 1050)]),
    "a bent path": (
        "Polygon ((100 100, 3000 100, 3000 3000, 2999 3000, 2999 101, 100 101, 100 100))",
        [(100, 100, 3000, 101), (2999, 101, 3000, 3000)],
    ),
    "a frame and an island": (
        "MultiPolygon (((100 100, 900 100, 900 900, 100 900, 100 100), (200 200, 800 200, 800 800, 200 800, 200 200)), "
        "((3000 3000, 3000 3500, 3500 3500, 3500 3000, 3000 3000)))",
        [
            (100, 100, 900, 200),
            (100, 800, 900, 900),
            (100, 200, 200, 800),
            (800, 200, 900, 800),
            (3000, 3000, 3500, 3500),
        ],
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_an_area_integrates_the_dem_inside(name, mountains):
    (text, boxes), (dem, height) = SHAPES[name], mountains
    found = output("reduce", INPUT=layer([in_utm(text)], "EPSG:32633"), DEM=dem, **FROM_GNSS)
    assert gain(found) == pytest.approx([gain_by_facets(np.add(boxes, [WEST, SOUTH] * 2), height)], abs=1e-7)


@pytest.mark.parametrize("name", SHAPES)
def test_z_on_a_slope_gives_the_height_of_the_centroid(name):
    def height(x, y):
        return 200 + 0.3 * (x - WEST) + 0.1 * (y - SOUTH)

    shape, boxes = QgsGeometry.fromWkt(in_utm(SHAPES[name][0])), np.add(SHAPES[name][1], [WEST, SOUTH] * 2)
    shape.get().addZValue(0)
    for number, vertex in enumerate(list(shape.vertices())):
        vertex.setZ(height(vertex.x(), vertex.y()))
        shape.moveVertex(vertex, number)
    found = output("reduce", INPUT=layer([shape.asWkt()], "EPSG:32633"), USE_Z=True, **FROM_GNSS)
    assert gain(found) == pytest.approx([gain_by_facets(boxes, height, count=30)], abs=1e-7)


@pytest.mark.parametrize(
    ("code", "centre"), [("EPSG:3031", (1e5, -5e4)), ("EPSG:3413", (3e4, 1e4)), ("EPSG:3460", (2.1e6, 4e6))]
)
@pytest.mark.parametrize("step", [1, -1])
def test_an_area_round_a_pole_or_across_the_antimeridian(code, centre, step, tmp_path):
    def height(x, y):
        return 1500 + (x - centre[0]) / 400 + ((y - centre[1]) / 1e4) ** 2

    corners = np.add([-2e5, -2e5, 2e5, 2e5], centre * 2)
    dem = write_dem(tmp_path / "dem.tif", height, code, np.add(corners, [-1e5, -1e5, 1e5, 1e5]), (300, 300))
    shape = (
        next(box(*corners[[0, 1, 2, 3] if step > 0 else [2, 1, 0, 3]], code).getFeatures())
        .geometry()
        .densifyByCount(30)
    )
    found = output("reduce", INPUT=layer([shape.asWkt()], code), DEM=dem, **FROM_GNSS)
    true = gain_by_facets([corners], height, lambda x, y: pyproj.Proj(code)(x, y, inverse=True))
    assert gain(found) == pytest.approx([true], abs=1e-7)


def test_a_void_anywhere_under_a_feature_leaves_its_ground_unknown(tmp_path):
    dem = dem_of(tmp_path, lambda x, y: np.where((np.abs(x - 3015) < 1) & (np.abs(y - 3015) < 1), -1, 500))
    frame = "(2000 2000, 4000 2000, 4000 4000, 2000 4000, 2000 2000)"
    texts = [
        f"MultiPolygon (({frame}, (2900 2900, 3100 2900, 3100 3100, 2900 3100, 2900 2900)))",
        f"MultiPolygon (((1 1, 9 1, 9 9, 1 1)), ({frame}))",
        "MultiPolygon (((2000 2000, 4000 4000, 2000 4000, 2000 2000)))",
        "MultiPolygon (((5000 10, 6001 10, 5000 500, 5000 10)))",
    ]
    results, log = logged("reduce", INPUT=layer(map(in_utm, texts), "EPSG:32633"), DEM=dem, SEGMENTS=TEMPORARY)
    for name in ("len_grnd", "area_grnd"):
        assert np.isnan(column(results["OUTPUT"], name)).tolist() == [False, True, True, True]
    assert np.isfinite(column(results["OUTPUT"], "area_ell")).all()
    assert np.isnan(column(results["SEGMENTS"], "len_grnd")).sum() == 3
    assert [match["count"] for line in log.warnings.splitlines() if (match := said(line, NO_HEIGHT))] == ["3"]


def test_a_missing_z_or_value_leaves_the_ground_unknown():
    texts = [f"PolygonZ ((14 50 1, 15 50 {z}, 15 51 1, 14 50 1))" for z in (-9999, 300)]
    source = layer(texts, fields="h:double", rows=[[None], [300]])
    for parameters in ({"USE_Z": True}, {"HEIGHT": "h"}):
        results, log = logged("reduce", INPUT=source, **parameters)
        assert np.isnan(gain(results["OUTPUT"])).tolist() == [True, False]
        assert said(log.warnings, NO_HEIGHT)["count"] == "1"


def test_a_polygon_with_no_inside_has_no_area_on_the_ground():
    texts = ["Polygon ((14 50, 14 51, 14 50, 14 50))", "Polygon ((14 50, 14 50, 14 50, 14 50))"]
    assert column(output("reduce", INPUT=layer(texts), HEIGHT=500), "area_grnd") == pytest.approx([0, 0], abs=1e-3)


def test_cancel_is_heard_within_one_large_polygon(mountains, monkeypatch):
    log, reads, read = Log(), [], Ground.heights

    def heights(ground, lon, lat):
        reads.append(lon.size)
        if len(reads) == 4:
            log.cancel()
        return read(ground, lon, lat)

    monkeypatch.setattr(Ground, "heights", heights)
    run("reduce", log, INPUT=layer([in_utm(SHAPES["a field"][0])], "EPSG:32633"), DEM=mountains[0])
    assert said(log.warnings, CANCELLED) and len(reads) == 4 and max(reads) < 20_000


@pytest.mark.parametrize("ring", ["{}", "CompoundCurve({})"])
def test_a_circle_of_three_points_has_its_area_also_as_a_hole(ring):
    circle = ring.format("CircularString(499900 5500000,500100 5500000,499900 5500000)")
    square = "(499000 5499000,501000 5499000,501000 5501000,499000 5501000,499000 5499000)"
    shapes = layer([f"CurvePolygon({circle})", f"CurvePolygon({square},{circle})"], "EPSG:32633", "CurvePolygon")
    assert column(output("reduce", INPUT=shapes), "area_grid") == pytest.approx(
        [np.pi * 1e4, 4e6 - np.pi * 1e4], rel=1e-9
    )


def test_a_line_shorter_than_a_cell_follows_the_kinks_of_a_coarse_dem(tmp_path):
    x, y = 14 + (np.arange(48) + 0.5) / 24, 49 + (np.arange(48) + 0.5) / 24
    cells = np.random.default_rng(0).uniform(1500, 3000, (48, 48)).astype("float32")
    dem = write_dem(tmp_path / "dem.tif", lambda *_: cells[::-1], bounds=(14, 49, 16, 51), size=(48, 48))
    surface = RegularGridInterpolator((y, x), cells.astype(float))
    starts = np.random.default_rng(1).uniform((14.2, 49.2, 0), (15.8, 50.8, 360), (30, 3))
    ends = [(start[:2], GEOD.fwd(*start, 2000)[:2]) for start in starts]
    lines = layer([f"LineString({a[0]} {a[1]}, {b[0]} {b[1]})" for a, b in ends])
    true = [by_chords(a, b, lambda lon, lat, _: surface((lat, lon)), 1000) for a, b in ends]
    assert column(output("reduce", INPUT=lines, DEM=dem, **FROM_GNSS), "len_grnd") == pytest.approx(true, rel=1e-7)


def test_the_log_names_the_fields_that_a_second_run_renames():
    once, log = logged("reduce", INPUT=box(15, 50, 15.1, 50.1))
    assert "→" not in log.warnings and "len_ell → len_ell_2" in logged("reduce", INPUT=once["OUTPUT"])[1].warnings


def test_a_field_of_the_segments_is_said_to_be_renamed_only_if_they_are_made():
    source = layer(["LineString (15 50, 15.1 50)"], fields="bearing:double", rows=[[1.0]])
    assert "→" not in logged("reduce", INPUT=source)[1].warnings
    assert "bearing → bearing_2" in logged("reduce", INPUT=source, SEGMENTS=TEMPORARY)[1].warnings
