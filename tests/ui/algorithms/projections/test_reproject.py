"""Layers reprojected and cut, against PROJ's inverse, GeographicLib and Reproject layer."""

import numpy as np
import pyproj
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import QgsApplication, QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

from messages import names, said
from projection_lab.core.gis.cutting.cut_crossing import CUT_CROSSES
from projection_lab.core.gis.cutting.cutter import Cutter
from projection_lab.core.gis.cutting.smear_check import SmearCheck
from projection_lab.core.gis.cutting.world_gap import is_world_map, with_gap_closed
from projection_lab.core.gis.projector import projector_named
from projection_lab.ui.algorithms.outputs.cut_layer import (
    ASTRAY_COUNT,
    JUMPING_COUNT,
    OFF_THE_MAP_COUNT,
    REPAIRED_COUNT,
)
from projection_lab.ui.algorithms.projections.reproject import EXTENT_OFF_MAP
from projection_lab.ui.resources import world_map
from support import TEMPORARY, WORLD, box, column, layer, logged, output, refusal, vertices
from tools.cut_sweep import HARD_MAPS, MOST_WRONG
from tools.cut_truth import Truth
from tools.session import countries, memory_layer, run

PACIFIC, GLOBE = "EPSG:8859", "PROJ:+proj=ortho +lat_0=40 +lon_0=15 +datum=WGS84"
EQUAL_AREA = ("eqearth", "laea", "igh", "ob_tran")


def shapes(source):
    return [feature.geometry() for feature in source.getFeatures()]


def area_on_unit_sphere(shape):
    """By Green's theorem, for straight edges in longitude and latitude."""
    total = 0
    for rings in shape.asMultiPolygon():
        for number, ring in enumerate(rings):
            lam, phi = np.radians([(point.x(), point.y()) for point in ring]).T
            area = abs(np.diff(lam) @ (np.sin((phi[1:] + phi[:-1]) / 2) * np.sinc(np.diff(phi) / 2 / np.pi)))
            total += -area if number else area
    return total


@pytest.mark.slow
def test_the_countries_are_right_on_the_hard_maps():
    world = countries()
    truth, true_area = Truth(shapes(world), 1440), sum(map(area_on_unit_sphere, shapes(world))) * 6371000**2
    for name in (*HARD_MAPS, "laea +lat_0=-40 +lon_0=176"):
        definition = f"+proj={name} +R=6371000"
        if name.split()[0] not in pyproj.pj_list:
            continue
        results = run("reproject", INPUT=world, CRS=f"PROJ:{definition}", OUTLINE=TEMPORARY)
        cut = [shape for shape in shapes(results["OUTPUT"]) if not shape.isNull()]
        counts = truth.compared(definition, cut, *shapes(results["OUTLINE"]), 200)
        assert counts.wrong < MOST_WRONG * counts.land and counts.beyond_outline < 0.001 * counts.on_map, name
        assert results["OUTPUT"].featureCount() == world.featureCount() and all(shape.isGeosValid() for shape in cut)
        if name.startswith(EQUAL_AREA):
            assert sum(shape.area() for shape in cut) == pytest.approx(true_area, rel=1e-4), name


@pytest.mark.parametrize(("source", "target"), [("EPSG:4326", "EPSG:5514"), ("EPSG:4156", "EPSG:32633")])
def test_what_meets_no_edge_gets_the_coordinates_of_reproject_layer(source, target):
    parcel = layer(["PolygonZM ((14 50 1 5, 14.0001 50 2 6, 14 50.0001 3 7, 14 50 1 5))"], source)
    (ours,) = shapes(output("reproject", INPUT=parcel, CRS=target))
    theirs = output("native:reprojectlayer", INPUT=parcel, TARGET_CRS=target)
    assert vertices(ours) == pytest.approx(vertices(theirs), abs=1e-6, rel=0)
    assert [(point.z(), point.m()) for point in ours.vertices()] == [(1, 5), (2, 6), (3, 7), (1, 5)]
    assert ours.wkbType() == QgsWkbTypes.Type.MultiPolygonZM


def test_a_flight_follows_its_geodesic_to_the_tolerance_across_the_cut():
    flight = layer(["LineString (-73.78 40.64, 140.39 35.77)"])
    (route,) = shapes(output("reproject", INPUT=flight, CRS="EPSG:3857", EDGES=1, TOLERANCE=10))
    line = Geodesic.WGS84.InverseLine(40.64, -73.78, 35.77, 140.39)
    places = [line.Position(share * line.s13) for share in np.linspace(0, 1, 200)]
    x, y = pyproj.Proj("EPSG:3857")([place["lon2"] for place in places], [place["lat2"] for place in places])
    assert route.constGet().numGeometries() == 2
    assert max(route.distance(QgsGeometry.fromWkt(f"Point ({at[0]} {at[1]})")) for at in zip(x, y)) < 10


@pytest.mark.parametrize("source", ["EPSG:4326", "EPSG:3857"])
def test_russia_has_no_seam_on_a_pacific_map(source):
    russia = with_gap_closed(shapes(countries("RUS"))[0])
    given = output(
        "native:reprojectlayer", INPUT=memory_layer([russia], "EPSG:4326", "MultiPolygon"), TARGET_CRS=source
    )
    (cut,) = shapes(output("reproject", INPUT=given, CRS=PACIFIC))
    seam = QgsGeometry.fromWkt("Point ({} {})".format(*pyproj.Proj(PACIFIC)(180, 67)))
    assert is_world_map(world_map()) and cut.isGeosValid() and cut.contains(seam.buffer(2e4, 2))


def test_antarctica_has_no_line_to_the_pole_and_comes_back_whole():
    land = with_gap_closed(shapes(countries("ATA"))[0])
    polar = output("reproject", INPUT=memory_layer([land], "EPSG:4326", "MultiPolygon"), CRS="EPSG:3031")
    assert shapes(polar)[0].contains(QgsGeometry.fromWkt("Point (0 0)").buffer(4e5, 4))
    (back,) = shapes(output("reproject", INPUT=polar, CRS="EPSG:4326"))
    assert back.isGeosValid() and back.symDifference(land).area() < 1e-4 * land.area()


def test_no_feature_is_lost_and_an_invalid_one_is_repaired():
    given = ["Polygon ((0 40, 10 50, 10 40, 0 50, 0 40))", "Polygon ((-170 -40, -160 -40, -165 -30, -170 -40))", ""]
    results, log = logged("reproject", INPUT=layer(given), CRS=GLOBE)
    bow_tie, far_side, nothing = shapes(results["OUTPUT"])
    assert column(results["OUTPUT"], "n").tolist() == [0, 1, 2] and far_side.isNull() and nothing.isNull()
    assert bow_tie.isGeosValid() and bow_tie.constGet().numGeometries() == 2
    assert [said(log.warnings, text)["count"] for text in (OFF_THE_MAP_COUNT, REPAIRED_COUNT)] == ["1", "1"]


def test_an_extent_ends_an_endless_map_and_keeps_z_and_m():
    arctic = layer(["PolygonZM ((0 80 0 0, 10 80 10 1, 10 90 10 1, 0 90 0 0, 0 80 0 0))"])
    extent = "0,556597.45,0,3e7 [EPSG:3857]"  # to 5° E and 89° N
    results = run("reproject", INPUT=arctic, CRS="EPSG:3857", EXTENT=extent, OUTLINE=TEMPORARY)
    (cut,), (outline,) = shapes(results["OUTPUT"]), shapes(results["OUTLINE"])
    assert cut.boundingBox().yMaximum() == pytest.approx(3e7) and outline.area() == pytest.approx(556597.45 * 3e7)
    corner = min(cut.vertices(), key=lambda point: point.y() - point.x())
    assert (corner.z(), corner.m()) == pytest.approx((5, 0.5))


def test_bad_parameters_are_refused():
    given = {"INPUT": box(0, 0, 1, 1), "CRS": GLOBE}
    assert said(refusal("reproject", **given, EXTENT="-170,-160,-45,-35 [EPSG:4326]"), EXTENT_OFF_MAP)
    assert all(names(refusal("reproject", **given, TOLERANCE=value), "TOLERANCE") for value in (0, -1, 1e-9))


def test_the_outline_is_that_of_the_graticule():
    (ours,) = shapes(run("reproject", INPUT=box(0, 0, 1, 1), CRS=PACIFIC, OUTLINE=TEMPORARY)["OUTLINE"])
    (other,) = shapes(run("graticule", CRS=PACIFIC, EXTENT=WORLD, OUTLINE=TEMPORARY)["OUTLINE"])
    assert ours.area() == pytest.approx(4 * np.pi * 6371007.181**2, rel=1e-5)  # from the authalic radius
    assert ours.symDifference(other).area() < 1e-5 * ours.area()


@pytest.mark.parametrize("algorithm", ["conic", "krovak", "smahel", "nadenik", "gausskruger"])
def test_the_five_projections_cut_a_layer_of_the_whole_world(algorithm):
    tiles = [box(west, south, west + 120, south + 90) for west in (-180, -60, 60) for south in (-90, 0)]
    world = memory_layer([shapes(tile)[0] for tile in tiles], "EPSG:4326", "Polygon")
    given = {"conic": {"LON_0": 15, "LAT_1": 20, "LAT_2": 40}, "krovak": {}}.get(algorithm, {"LAT_0": 50, "LON_0": 15})
    results, log = logged(algorithm, INPUT=world, CUT=True, **given)
    cut = [shape for shape in shapes(results["OUTPUT"]) if not shape.isNull()]
    (outline,) = shapes(run("reproject", INPUT=tiles[0], CRS=results["CRS"], OUTLINE=TEMPORARY)["OUTLINE"])
    assert all(shape.isGeosValid() for shape in cut) and not said(log.warnings, CUT_CROSSES)
    assert sum(shape.area() for shape in cut) == pytest.approx(QgsGeometry.unaryUnion(cut).area(), rel=1e-4)
    if algorithm not in ("krovak", "gausskruger"):  # far from their centres, PROJ's formulas end elsewhere than ours
        assert sum(shape.area() for shape in cut) == pytest.approx(outline.area(), rel=1e-4)


def test_the_warning_about_a_cut_names_the_remedy():
    warnings = logged("conic", INPUT=box(170, 40, 179, 50), LON_0=-5)[1].warnings
    assert said(warnings, CUT_CROSSES) and names(warnings, "CUT")


def test_the_locator_finds_it_by_the_words_that_people_use():
    tags = " ".join(QgsApplication.processingRegistry().algorithmById("projlab:reproject").tags())
    assert all(word in tags for word in ("ocean", "neatline", "antimeridian", "pacific", "great circle"))


def test_a_jump_across_the_antimeridian_is_warned_of_and_the_dock_takes_the_short_way():
    track = layer(["LineString (170 10, 179 12, -179 12, -170 10)"])
    assert said(logged("reproject", INPUT=track, CRS=PACIFIC)[1].warnings, JUMPING_COUNT)["count"] == "1"
    globe, context = projector_named("EPSG:4326"), QgsCoordinateTransformContext()
    (cut,) = Cutter(globe, projector_named(PACIFIC), context, takes_shortcuts=True).cut(shapes(track))
    x, _ = pyproj.Proj(PACIFIC)([170, -170], [10, 10])
    assert cut.geometry.boundingBox().width() == pytest.approx(x[1] - x[0])
    octagon = layer(["Polygon ((170 0, 175 -5, -175 -5, -170 0, -170 5, -175 10, 175 10, 170 5, 170 0))"])
    (cut,) = Cutter(globe, globe, context, takes_shortcuts=True).cut(shapes(octagon))
    assert cut.geometry.area() == pytest.approx(20 * 15 - 2 * 5 * 5, rel=1e-3)
    checks = (SmearCheck(globe, projector_named(target), context) for target in (PACIFIC, "EPSG:8857"))
    assert [bool(check(shapes(track))[0]) for check in checks] == [False, True]


def test_a_layer_that_was_cut_at_180_degrees_is_joined_again():
    split = output("reproject", INPUT=box(170, -60, -90, -10), CRS="EPSG:4326", EDGES=2)
    assert [vertices(split)[0].min(), vertices(split)[0].max()] == [-180, 180]
    assert [len(rings) for rings in shapes(output("reproject", INPUT=split, CRS=PACIFIC))[0].asMultiPolygon()] == [1]


def test_small_countries_keep_their_areas_near_an_antipode():
    small = countries("GGY", "GIB", "AND", "ESP")
    given = memory_layer([*shapes(small), *shapes(countries("NZL"))], "EPSG:4326", "MultiPolygon")
    cut = output("reproject", INPUT=given, CRS="PROJ:+proj=laea +lat_0=-41 +lon_0=174 +R=6371000")
    true = [area_on_unit_sphere(shape) * 6371000**2 for shape in shapes(given)]
    assert [shape.area() for shape in shapes(cut)] == pytest.approx(true, rel=0.02)


@pytest.mark.parametrize("code", ["EPSG:27200", "EPSG:3068"])
def test_a_formula_that_covers_its_own_map_again_is_ended_short_of_that(code):
    tiles = [
        shapes(box(west, south, west + 60, south + 60))[0] for west in range(-180, 180, 60) for south in (-90, -30, 30)
    ]
    results = run("reproject", INPUT=memory_layer(tiles, "EPSG:4326", "Polygon"), CRS=code, OUTLINE=TEMPORARY)
    cut = [shape for shape in shapes(results["OUTPUT"]) if not shape.isNull()]
    areas = QgsGeometry.unaryUnion(cut).area(), shapes(results["OUTLINE"])[0].area()
    assert areas == pytest.approx([sum(shape.area() for shape in cut)] * 2, rel=1e-3)


@pytest.mark.parametrize("edges", [1, 2])
def test_a_track_that_names_the_antimeridian_both_ways_does_not_circle_the_globe(edges):
    track = layer(["LineString (178 8, 180 8, -180 8.5, -178 9)"])
    (cut,) = shapes(output("reproject", INPUT=track, CRS="EPSG:3832", EDGES=edges))
    x, y = pyproj.Proj("EPSG:3832")([178, 180, 180, -178], [8, 8, 8.5, 9])
    assert cut.length() == pytest.approx(np.hypot(np.diff(x), np.diff(y)).sum(), rel=1e-5)


def test_a_box_that_may_be_meant_across_the_antimeridian_is_warned_of_and_the_world_is_not():
    logs = (
        logged("reproject", INPUT=box(west, -78, east, -60), CRS=PACIFIC)[1]
        for west, east in ((160, -150), (-180, 180))
    )
    assert [bool(said(log.warnings, JUMPING_COUNT)) for log in logs] == [True, False]


def test_a_vertex_that_is_no_place_is_warned_of():
    log = logged("reproject", INPUT=layer(["Polygon ((10 40, 20 40, 15 450, 10 40))"]), CRS=PACIFIC)[1]
    assert said(log.warnings, ASTRAY_COUNT)["count"] == "1"


@pytest.mark.parametrize("edges", [0, 1, 2])
@pytest.mark.parametrize(
    ("kind", "given", "parts"),
    [
        ("Polygon", [], []),
        ("Polygon", ["", "Polygon EMPTY"], [0, 0]),
        ("PointZ", ["PointZ (15 40 7)", "PointZ (-165 -40 7)", ""], [1, 0, 0]),
        ("MultiPoint", ["MultiPoint (15 40, -165 -40, 16 41)"], [2]),
        ("LineString", ["LineString (15 40, 15 40)", "LineString (15 40, -165 -40)"], [1, 1]),
        ("CircularString", ["CircularString (10 40, 15 45, 20 40)"], [1]),
        ("CurvePolygon", ["CurvePolygon (CircularString (10 40, 20 40, 10 40))"], [1]),
    ],
)
def test_every_kind_of_geometry_keeps_the_parts_that_are_on_the_map(kind, given, parts, edges):
    cut = output("reproject", INPUT=layer(given, kind=kind), CRS=GLOBE, EDGES=edges)
    assert [0 if shape.isNull() else shape.constGet().numGeometries() for shape in shapes(cut)] == parts
    assert QgsWkbTypes.isMultiType(cut.wkbType())
