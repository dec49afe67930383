"""Edges of a whole turn, against the closed forms for a zone; and the warning of others, against geographiclib's."""

import numpy as np
import pyproj
import pytest
from scipy.integrate import quad

from messages import said
from projection_lab.core.gis.reduction.long_edges import JUMPS, LONG_EDGES, WHOLE_TURNS, WORST_AREA
from projection_lab.ui.algorithms.outputs import moving
from projection_lab.ui.algorithms.reduction import reduce_log
from support import TEMPORARY, box, column, layer, logged, output
from tools.terrain import write_dem

WGS84 = pyproj.Geod(ellps="WGS84")
HALF_WIDTH = 20037508.342789244


def radii(lat, geod=WGS84):
    """M and N."""
    square = 1 - geod.es * np.sin(np.radians(lat)) ** 2
    return geod.a * (1 - geod.es) / square**1.5, geod.a / np.sqrt(square)


def parallel(lat, height=0, geod=WGS84):
    return 2 * np.pi * (radii(lat, geod)[1] + height) * np.cos(np.radians(lat))


def zone(south, north, height=lambda lat: 0, geod=WGS84):
    def strip(lat):
        return (np.sqrt(np.prod(radii(lat, geod))) + height(lat)) ** 2 * np.cos(np.radians(lat))

    return 2 * np.pi * np.radians(quad(strip, south, north, epsrel=1e-13)[0])


def sizes(source, *names, **parameters):
    results, log = logged("reduce", INPUT=source, **parameters)
    return [column(results["OUTPUT"], name)[0] for name in names], log


def test_the_band_north_of_the_equator():
    (area,), log = sizes(box(-180, 0, 180, 10), "area_ell")
    assert area == pytest.approx(zone(0, 10), rel=1e-8) and said(log.notes, WHOLE_TURNS) and not log.warnings


def world_wide(kind, south, north):
    if kind == "grads":
        return box(-200, south / 0.9, 200, north / 0.9, "EPSG:4807")
    if not isinstance(kind, str):
        return box(kind, south, kind + 360, north)
    west = -30 if kind == "EPSG:3832" else -180
    project = pyproj.Transformer.from_crs(4326, kind, always_xy=True).transform
    x, y = project([west] * 2, [south, north])
    corners = [(-abs(x[0]), y[0]), (abs(x[0]), y[0]), (abs(x[1]), y[1]), (-abs(x[1]), y[1]), (-abs(x[0]), y[0])]
    return layer([f"Polygon (({', '.join(f'{a!r} {b!r}' for a, b in corners)}))"], kind)


@pytest.mark.parametrize("kind", [-180, 0, -30.5, -360, "grads", "EPSG:3857", "EPSG:3832", "EPSG:4087", "EPSG:8857"])
def test_any_zone_has_its_area_and_perimeter(kind):
    geod = pyproj.CRS("EPSG:4807").get_geod() if kind == "grads" else WGS84
    zones = np.sort(np.random.default_rng(13).uniform(-85, 85, (3, 2))).tolist()
    zones += [] if str(kind).startswith("EPSG") else [(-90, 90), (80, 90), (-90, -60), (-40, 90), (89.9999, 90)]
    for south, north in zones:
        found, log = sizes(world_wide(kind, south, north), "area_ell", "len_ell")
        around = parallel(south, 0, geod) + parallel(north, 0, geod) + 2 * geod.inv(0, south, 0, north)[2]
        assert found == pytest.approx([zone(south, north, geod=geod), around], rel=1e-4 if south > 89 else 1e-8)
        assert kind == "EPSG:8857" or not said(log.warnings, LONG_EDGES)


@pytest.mark.parametrize("kind", [-180, 0, "EPSG:3857"])
def test_a_zone_on_the_ground(kind, tmp_path):
    def height(lat):
        return 2000 + 20 * lat

    dem = write_dem(
        tmp_path / "dem.tif", lambda x, y: height(y) + 500 * np.sin(np.radians(x)), bounds=(-180, -90, 180, 90)
    )
    (area,), _ = sizes(world_wide(kind, 20, 30), "area_grnd", DEM=dem, HEIGHT_KIND=2)
    assert area == pytest.approx(zone(20, 30, height), rel=2e-8)
    (area, length), _ = sizes(world_wide(kind, 20, 30), "area_grnd", "len_grnd", HEIGHT=1000)
    sides = 2 * (WGS84.inv(0, 20, 0, 30)[2] + 1000 * np.radians(10))
    assert area == pytest.approx(zone(20, 30, lambda _: 1000), rel=1e-9)
    assert length == pytest.approx(parallel(20, 1000) + parallel(30, 1000) + sides, rel=1e-9)


def test_z_slopes_across_a_polar_cap():
    cap = layer(["PolygonZ ((0 80 0, 360 80 0, 360 90 3000, 0 90 3000, 0 80 0))"])
    (area,), _ = sizes(cap, "area_grnd", USE_Z=True, HEIGHT_KIND=2)
    assert area == pytest.approx(zone(80, 90, lambda lat: 300 * (lat - 80)), rel=1e-7)


def test_a_parallel_as_a_line_heads_east_or_west():
    lines = layer(["LineString (-180 50, 180 50)", "LineString (180 -20, -180 -20)"])
    found = logged("reduce", INPUT=lines, CRS="EPSG:3857", SEGMENTS=TEMPORARY)[0]["SEGMENTS"]
    assert column(found, "len_ell") == pytest.approx([parallel(50), parallel(-20)], rel=1e-12)
    assert column(found, "len_grid") == pytest.approx([2 * HALF_WIDTH] * 2)
    assert [*column(found, "azimuth"), *column(found, "azim_back")] == pytest.approx([90, 270, 270, 90])
    assert column(found, "arc_chord") == pytest.approx([0, 0], abs=1e-3)


@pytest.mark.parametrize("half", [HALF_WIDTH, 20037508.34, 20037508, 20037508.343, 20037508.35])
def test_the_square_of_web_mercator_as_people_type_it(half):
    lat = np.degrees(np.arctan(np.sinh(half / WGS84.a)))
    found, log = sizes(box(-half, -half, half, half, "EPSG:3857"), "area_grid", "area_ell")
    assert found == pytest.approx([4 * half**2, zone(-lat, lat) * min(half / HALF_WIDTH, 1)], rel=1e-9) and not said(
        log.warnings, LONG_EDGES
    )


@pytest.mark.parametrize(("west", "code"), [(-180, "EPSG:3413"), (0, "EPSG:3857"), (-180, "ESRI:54042")])
def test_a_turn_that_is_no_straight_line_on_the_grid_has_no_size_there(west, code):
    found, log = sizes(box(west, 60, west + 360, 70), "area_grid", "len_grid", "area_ell", CRS=code)
    assert found == pytest.approx([np.nan, np.nan, zone(60, 70)], nan_ok=True)
    assert said(log.warnings, reduce_log.CROSS_THE_CUT)


@pytest.mark.parametrize(("code", "is_curved"), [("ESRI:54009", True), ("EPSG:8857", True), ("EPSG:6933", False)])
def test_the_world_on_a_grid_with_curved_meridians_is_warned_of(code, is_curved):
    (area,), log = sizes(box(-180, -90, 180, 90), "area_grid", CRS=code)
    assert bool(said(log.warnings, reduce_log.STRONGLY_CURVED)) == is_curved == (area != pytest.approx(zone(-90, 90)))


def test_a_band_with_one_side_densified_a_hole_and_a_lune_past_180_degrees():
    top = ", ".join(f"{lon} 10" for lon in np.linspace(180, -180, 3601))
    hole = WGS84.polygon_area_perimeter([0, 1, 1], [2, 2, 3])[0]
    source = layer([f"Polygon ((-180 0, 180 0, {top}, -180 0), (0 2, 1 2, 1 3, 0 2))"])
    assert sizes(source, "area_ell")[0] == pytest.approx([zone(0, 10) - hole], rel=1e-6)
    assert sizes(box(170, -90, 190, 90), "area_ell")[0] == pytest.approx([zone(-90, 90) / 18], rel=1e-10)


def test_a_vertex_on_each_side_of_the_antimeridian_is_a_crossing():
    (length,), log = sizes(layer(["LineString (179 0, 180 0, -180 0, -179 0)"]), "len_ell")
    assert length == pytest.approx(parallel(0) / 180) and said(log.warnings, JUMPS)
    lon = np.linspace(-180, 180, 37)
    ring = layer([f"Polygon (({', '.join(f'{east} 80' for east in lon)}, -180 80))"])
    assert sizes(ring, "area_ell")[0] == pytest.approx([WGS84.polygon_area_perimeter(lon, 80 + 0 * lon)[0]])


@pytest.mark.parametrize(
    ("code", "centre"), [("EPSG:4326", (15, 50)), ("EPSG:3857", (-70, -40)), ("EPSG:32633", (18, 5))]
)
def test_the_warning_comes_just_when_the_reading_matters(code, centre):
    random, project = np.random.default_rng(13), pyproj.Transformer.from_crs(4326, code, always_xy=True)
    verdicts = set()
    for size in np.geomspace(1e-3, 15, 14):
        corners = size * random.uniform(0.5, 1, 3) * np.exp(2j * np.pi * (np.arange(3) / 3 + random.random()))
        x, y = (
            np.append(axis, axis[0]) for axis in project.transform(centre[0] + corners.real, centre[1] + corners.imag)
        )
        dense = project.transform(
            *(np.interp(np.arange(601) / 200, range(4), axis) for axis in (x, y)), direction="INVERSE"
        )
        lon, lat = (axis[::200] for axis in dense)
        change = np.abs(
            np.divide(WGS84.polygon_area_perimeter(*dense), WGS84.polygon_area_perimeter(lon, lat)) - 1
        ).max()
        azimuth = WGS84.inv(lon[:3], lat[:3], lon[1:], lat[1:])[0]
        to_middle, _, half = WGS84.inv(lon[:3], lat[:3], dense[0][100::200], dense[1][100::200])
        gap = np.abs(half * np.sin(np.radians(to_middle - azimuth))).max()
        source = layer([f"Polygon (({', '.join(f'{a} {b}' for a, b in zip(x, y))}))"], code)
        log = logged("reduce", INPUT=source)[1]
        for text, least in ((log.warnings, 1e-5), (log.warnings + log.notes, 1e-6)):
            is_said = bool(said(text, LONG_EDGES))
            assert is_said or change < 1.1 * least or gap < 0.11
            assert not is_said or (change > 0.9 * least and gap > 0.09)
            verdicts.add(is_said)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "text",
    [
        "Polygon ((-179.9 0, 179.9 0, 179.9 10, -179.9 10, -179.9 0))",
        "Polygon ((-90 0, 90 0, 90 10, -90 10, -90 0))",
        "Polygon ((0 -10, 270 -10, 270 10, 0 10, 0 -10))",
        "LineString (-123 49, -95 49)",
        "LineString (-40 -40, 40 40)",
        "LineString (-170 0, 170 0)",
    ],
)
def test_long_edges_are_warned_of(text):
    assert said(logged("reduce", INPUT=layer([text]))[1].warnings, LONG_EDGES)


def test_meridians_and_the_equator_read_alike_either_way():
    assert not logged("reduce", INPUT=layer(["LineString (10 90, 10 0, 100 0, 100 -90, 0 -90, 0 90)"]))[1].warnings


@pytest.mark.parametrize("kind", [-180, "grads", "EPSG:3857"])
def test_projecting_a_world_wide_edge_is_warned_of(kind):
    assert said(logged("conic", INPUT=world_wide(kind, 20, 30))[1].warnings, moving.write_moved)


@pytest.mark.parametrize("kind", [0, "EPSG:3857"])
def test_a_world_wide_territory_is_the_whole_zone(kind):
    given = {"CANDIDATES": "EPSG:3395", "DESIGNS": False, "REPORT": None}
    ranking = output("compare", INPUT=world_wide(kind, 20, 30), **given)
    (worst,) = [feature["max_error"] for feature in ranking.getFeatures() if feature["authid"] == "EPSG:3395"]
    assert worst == pytest.approx(parallel(0) / parallel(30) - 1, rel=1e-6)


def test_the_warning_gives_the_area_and_its_change():
    results, log = logged("reduce", INPUT=box(0, -10, 180, 10))
    figures = said(log.warnings.replace("\xa0", ""), WORST_AREA)
    size, change = (float(figures[name].partition(" m²")[0]) for name in ("size", "change"))
    as_drawn = zone(0, 10)  # half of two zones from 0° to 10°
    assert size == pytest.approx(column(results["OUTPUT"], "area_ell")[0])
    assert change == pytest.approx(size - as_drawn, rel=0.03)
