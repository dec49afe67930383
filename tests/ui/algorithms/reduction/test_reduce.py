"""Lengths, areas and bearings on the grid and on the ellipsoid. The heights have a file of their own."""

import numpy as np
import pyproj
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import QgsVectorLayer, QgsWkbTypes

from messages import names, said
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.heights.height_log import (
    NO_HEIGHT,
)
from projection_lab.ui.algorithms.heights.height_parameters import HAS_NO_Z
from projection_lab.ui.algorithms.reduction import reduce_log
from projection_lab.ui.algorithms.reduction.reduce import OUTPUT_NAME, POINTS_REFUSED, SEGMENTS_NAME
from support import TEMPORARY, box, column, crs, layer, logged, output, prague, refusal, turn_between, vertices
from tools.peer import Peer
from tools.session import countries, run, run_and_load

SECOND = 1 / 3600
#: The grids, each with a place in it, and how far the lines reach from there in degrees.
GRIDS = {
    "EPSG:32633": (15, 50, 3),
    "EPSG:5513": (16, 49.5, 2),
    "EPSG:2065": (16, 49.5, 2),
    "EPSG:2053": (29, -26, 1),
    "EPSG:2263": (-73, 40.8, 1),
    "EPSG:2222": (-110, 34, 1),
    "EPSG:27572": (2, 47, 3),
    "EPSG:3035": (10, 52, 15),
    "EPSG:5070": (-96, 38, 12),
    "EPSG:3857": (20, 40, 25),
    "EPSG:3031": (100, -80, 9),
    "EPSG:3460": (180, -17, 1),
    "EPSG:8857": (30, 10, 40),
}


def listed(x, y):
    return ", ".join(f"{float(a)!r} {float(b)!r}" for a, b in zip(x, y))


def ring(x, y):
    return f"({listed([*x, x[0]], [*y, y[0]])})"


def segments(source, **parameters):
    return run("reduce", INPUT=source, SEGMENTS=TEMPORARY, **parameters)["SEGMENTS"]


def dms(degrees, minutes, seconds):
    return degrees + minutes / 60 + seconds / 3600


def true_area(lon, lat, geodesic=Geodesic.WGS84):
    polygon = geodesic.Polygon()
    for corner in zip(lat, lon):
        polygon.AddPoint(*corner)
    return abs(polygon.Compute()[2])


def geodesic_of(peer):
    return Geodesic(peer.crs.get_geod().a, peer.crs.get_geod().f)


def on_grid(peer, lon, lat):
    east, north = peer._to_metres @ peer.place(np.asarray(lon, float), np.asarray(lat, float))
    return east + 1j * north


def tangent(peer, lon, lat, azimuth, step=500.0):
    """T, by a fourth-order difference along the geodesic."""
    places = [geodesic_of(peer).Direct(lat, lon, azimuth, n * step) for n in (-2, -1, 1, 2)]
    slope = on_grid(peer, [place["lon2"] for place in places], [place["lat2"] for place in places]) @ [1, -8, 8, -1]
    return np.degrees(np.arctan2(slope.real, slope.imag))


def test_flinders_peak_to_buninyong():
    """The line is Geoscience Australia's worked example, in its GDA technical manual."""
    line = layer(["LineString (273741.2966 5796489.7769, 228854.0513 5828259.0384)"], "EPSG:28355")
    (found,) = segments(line).getFeatures()
    assert [found["len_ell"], found["len_grid"]] == pytest.approx([54972.271, 54992.279], abs=1e-3)
    assert found["scale_line"] == pytest.approx(1.00036397, abs=1e-8)
    directions = [dms(305, 17, 21.18), dms(306, 52, 5.37), dms(127, 10, 25.07)]
    assert [found["bearing"], found["azimuth"], found["azim_back"]] == pytest.approx(directions, abs=0.02 * SECOND)
    assert [found["arc_chord"], found["arc_back"]] == pytest.approx([19.47, -20.67], abs=0.02)
    assert found["azimuth"] == pytest.approx(
        found["bearing"] + found["converg"] - found["arc_chord"] * SECOND, abs=1e-8
    )


def test_the_line_in_noaas_manual():
    """The expected figures are computed here, with pyproj, GeographicLib and Euler's radius of a normal section."""
    peer, x, y = Peer("EPSG:32154"), [660318.626, 665123.513], [61367.006, 61276.239]
    line = layer([f"LineString ({listed(x, y)})"], "EPSG:32154")
    (found,) = segments(line, HEIGHT=765, HEIGHT_UNIT=3).getFeatures()
    (lon, lat), shape = peer.locate(x, y), peer.crs.get_geod()
    azimuth = geodesic_of(peer).Inverse(lat[0], lon[0], lat[1], lon[1])["azi1"]
    bearing = np.degrees(np.arctan2(x[1] - x[0], y[1] - y[0]))
    assert found["arc_chord"] == pytest.approx((bearing - tangent(peer, lon[0], lat[0], azimuth)) / SECOND, abs=5e-4)
    w2, alpha = 1 - shape.es * np.sin(np.radians(lat.mean())) ** 2, np.radians(azimuth)
    meridian, normal = shape.a * (1 - shape.es) / w2**1.5, shape.a / w2**0.5
    radius = 1 / (np.cos(alpha) ** 2 / meridian + np.sin(alpha) ** 2 / normal)
    assert found["len_ell"] / found["len_grnd"] == pytest.approx(radius / (radius + 765 * 1200 / 3937), abs=1e-9)


@pytest.mark.parametrize("code", GRIDS)
def test_random_lines_agree_with_the_peers(code):
    peer, random, (*centre, reach) = Peer(code), np.random.default_rng(5), GRIDS[code]
    starts = centre + random.uniform(-reach, reach, (40, 2)) / 2
    ends = starts + random.uniform(-reach, reach, (40, 2)) / 2 * 10 ** random.uniform(-4, 0, (40, 1))
    source = layer([f"LineString ({listed(*peer.place(*np.transpose(pair)))})" for pair in zip(starts, ends)], code)
    for found, start, end in zip(segments(source).getFeatures(), starts, ends):
        true = geodesic_of(peer).Inverse(*start[::-1], *end[::-1])
        (chord,) = np.diff(on_grid(peer, *np.transpose([start, end])))
        bearing = np.degrees(np.arctan2(chord.real, chord.imag))
        assert [found["len_ell"], found["len_grid"]] == pytest.approx([true["s12"], abs(chord)], abs=1e-6)
        expected = {
            "bearing": bearing,
            "azimuth": true["azi1"],
            "azim_back": true["azi2"] + 180,
            "converg": -tangent(peer, *start, 0),
        }
        assert max(turn_between(found[name], value) for name, value in expected.items()) < 0.005 * SECOND
        for name, place, azimuth in (("arc_chord", start, true["azi1"]), ("arc_back", end, true["azi2"])):
            assert turn_between(found[name] * SECOND, bearing - tangent(peer, *place, azimuth)) < 0.005 * SECOND


@pytest.mark.parametrize("code", GRIDS)
def test_random_polygons_agree_with_geographiclib(code):
    peer, random, (*centre, reach) = Peer(code), np.random.default_rng(6), GRIDS[code]
    rings = []
    for number, size in enumerate(np.geomspace(3e-3, reach / 2, 20)):
        corners = size * random.uniform(0.5, 1, 7) * np.exp(2j * np.pi * np.arange(7) / 7 * (-1) ** number)
        rings.append((centre[0] + corners.real, centre[1] + corners.imag))
    source = layer([f"Polygon ({ring(*peer.place(*outline))})" for outline in rings], code)
    found = output("reduce", INPUT=source)
    assert column(found, "area_ell") == pytest.approx(
        [true_area(*outline, geodesic_of(peer)) for outline in rings], rel=1e-8
    )
    unit = peer.crs.axis_info[0].unit_conversion_factor
    plane = np.array([[feature.geometry().area(), feature.geometry().length()] for feature in source.getFeatures()])
    assert column(found, "area_grid") == pytest.approx(plane[:, 0] * unit**2, rel=1e-8)
    assert column(found, "len_grid") == pytest.approx(plane[:, 1] * unit, abs=1e-6)


@pytest.mark.parametrize(("code", "x", "y"), [("EPSG:32633", 7e5, 55e5), ("EPSG:3035", 5e6, 4e6), ("EPSG:3031", 0, 0)])
@pytest.mark.parametrize("side", [1, 10, 49, 51, 200])
def test_a_tiny_parcel_loses_no_digits(code, x, y, side):
    half, peer = side / 2, Peer(code)
    found = output("reduce", INPUT=box(x - half, y - half, x + half, y + half, code))
    scale = peer.measure(*peer.locate(x, y))["scale_area"]
    assert column(found, "area_grid") == [side**2] and column(found, "area_ell") == pytest.approx(
        side**2 / scale, rel=1e-8
    )


@pytest.mark.parametrize("code", ["EPSG:32633", "EPSG:3035", "EPSG:5513"])
@pytest.mark.parametrize("length", [1e-3, 0.3])
def test_a_millimetre_edge_has_the_scale_and_the_azimuth_of_its_place(code, length):
    peer = Peer(code)
    x, y = peer.place(17, 49)
    (found,) = segments(
        layer([f"LineString ({listed([x, x + 0.6 * length], [y, y + 0.8 * length])})"], code)
    ).getFeatures()
    places = [geodesic_of(peer).Direct(49, 17, found["azimuth"], step) for step in (-100, 100)]
    (image,) = np.diff(on_grid(peer, [place["lon2"] for place in places], [place["lat2"] for place in places]))
    assert found["scale_line"] == pytest.approx(abs(image) / 200, abs=3e-9)
    assert turn_between(found["bearing"], tangent(peer, 17, 49, found["azimuth"])) < 0.005 * SECOND
    assert abs(found["arc_chord"]) < 0.005


def test_parts_add_and_holes_subtract_whichever_way_they_run():
    outer, hole, island = ([0, 4, 4, 0], [0, 0, 4, 4]), ([1, 2, 2], [1, 1, 2]), ([10, 10, 11], [0, 1, 0])
    texts = [
        f"MultiPolygon (({ring(*np.array(outer)[:, ::a])}, {ring(*np.array(hole)[:, ::b])}), ({ring(*island)}))"
        for a in (1, -1)
        for b in (1, -1)
    ]
    results = run("reduce", INPUT=layer(texts), CRS="EPSG:8857", SEGMENTS=TEMPORARY)
    area = true_area(*outer) - true_area(*hole) + true_area(*island)
    around = sum(pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*outline)[1] for outline in (outer, hole, island))
    assert column(results["OUTPUT"], "area_ell") == pytest.approx([area] * 4, rel=1e-10)
    assert column(results["OUTPUT"], "len_ell") == pytest.approx([around] * 4, abs=1e-6)
    assert column(results["SEGMENTS"], "segment").tolist() == [*range(1, 11)] * 4
    assert column(results["SEGMENTS"], "n").tolist() == np.repeat(range(4), 10).tolist()


RINGS = {
    "across the antimeridian": ([179, -179, -179, 179], [-17, -17, -16, -16]),
    "past 180°": ([179, 181, 181, 179], [-17, -17, -16, -16]),
    "round the north pole": ([0, 100, -150, -60], [80, 85, 70, 75]),
    "round the south pole, westward": ([0, -100, 150, 60], [-80, -85, -70, -75]),
    "with a corner on the pole": ([170, -170, 0], [80, 80, 90]),
    "along the pole": ([-180, -60, 60, 180, 180, -180], [-70, -65, -75, -70, -90, -90]),
    "from pole to pole": ([0, 0, 0, 30, 30, 30], [-90, 0, 90, 90, 0, -90]),
    "round the equator, mostly north of it": ([0, 20, 40, 60, 170, -60], [20, 20, 20, 20, -30, -30]),
    "with a nearly antipodal edge": ([0, 179.6, 90], [10, -10.2, 40]),
}


@pytest.mark.parametrize("name", RINGS)
def test_rings_anywhere_on_the_globe(name):
    found = output("reduce", INPUT=layer([f"Polygon ({ring(*RINGS[name])})"]), HEIGHT=0)
    for field in ("area_ell", "area_grnd"):
        assert column(found, field) == pytest.approx([true_area(*RINGS[name])], rel=1e-10)


def test_the_whole_globe():
    assert column(output("reduce", INPUT=box(-180, -90, 180, 90)), "area_ell") == pytest.approx(
        [2 * true_area([0, 120, -120], [0, 0, 0])], rel=1e-11
    )


def test_real_countries():
    source, peer = countries("ATA", "RUS", "FJI", "ZAF", "VAT"), pyproj.Geod(ellps="WGS84")
    for found in output("reduce", INPUT=source).getFeatures():
        rings = [(number, outline) for part in found.geometry().asMultiPolygon() for number, outline in enumerate(part)]
        sizes = [
            peer.polygon_area_perimeter(*np.transpose([tuple(point) for point in outline])) for _, outline in rings
        ]
        area = sum(abs(size[0]) * (-1 if number else 1) for (number, _), size in zip(rings, sizes))
        assert found["area_ell"] == pytest.approx(area, rel=1e-8)
        assert found["len_ell"] == pytest.approx(sum(size[1] for size in sizes), abs=1e-4)


def test_an_unclosed_ring_is_closed():
    found = output("reduce", INPUT=layer(["Polygon ((14 50, 15 50, 15 51))"]))
    assert column(found, "area_ell") == pytest.approx([true_area([14, 15, 15], [50, 50, 51])], rel=1e-10)


def test_arcs_count_in_full_and_stay_arcs():
    circle = (
        "CurvePolygon (CircularString (499900 5500000, 500000 5500100, 500100 5500000, 500000 5499900, 499900 5500000))"
    )
    results, log = logged("reduce", INPUT=layer([circle], "EPSG:32633"), SEGMENTS=TEMPORARY)
    (found,) = results["OUTPUT"].getFeatures()
    assert [found["len_grid"], found["len_ell"] * 0.9996] == pytest.approx([200 * np.pi] * 2, rel=1e-9)
    assert [found["area_grid"], found["area_ell"] * 0.9996**2] == pytest.approx([1e4 * np.pi] * 2, rel=1e-9)
    assert "CircularString" in found.geometry().asWkt()
    assert said(log.notes, reduce_log.SEGMENTS_ARE_CHORDS) and not log.warnings
    assert column(results["SEGMENTS"], "len_grid").sum() == pytest.approx(200 * np.pi, rel=2e-5)


def test_a_repeated_vertex_makes_an_edge_with_no_direction():
    found = segments(layer(["LineString (5e5 55e5, 5e5 55e5, 5e5 5500100)"], "EPSG:32633"), HEIGHT=100)
    for name in ("len_grid", "len_ell", "len_grnd"):
        assert column(found, name)[0] == 0
    for name in ("scale_line", "bearing", "azimuth", "azim_back", "arc_chord", "arc_back"):
        assert np.isnan(column(found, name)).tolist() == [True, False]
    assert [column(found, name)[1] for name in ("bearing", "azimuth", "azim_back")] == pytest.approx(
        [0, 0, 180], abs=1e-8
    )


@pytest.mark.parametrize(
    ("kind", "shape"), [("LineString", "(14 50, 15 50)"), ("Polygon", "((14 50, 15 50, 15 51, 14 50))")]
)
@pytest.mark.parametrize("sound", [0, 1])
def test_no_feature_is_lost(kind, shape, sound):
    texts = [None, f"{kind} EMPTY", kind + shape.replace("15 50", "15 95"), *[kind + shape] * sound]
    results, log = logged("reduce", INPUT=layer(texts, kind=kind), CRS="EPSG:32633", HEIGHT=5, SEGMENTS=TEMPORARY)
    for name in results["OUTPUT"].fields().names()[1:]:
        assert np.isnan(column(results["OUTPUT"], name)).tolist() == [True] * 3 + [False] * sound
    assert said(log.warnings, reduce_log.NOT_MEASURED)["count"] == "3" and not said(log.warnings, NO_HEIGHT)


@pytest.mark.parametrize("texts", [[], [None]])
def test_a_layer_with_nothing_to_measure(texts):
    results = run("reduce", INPUT=layer(texts, "EPSG:5514", "PolygonZ"), USE_Z=True, SEGMENTS=TEMPORARY)
    assert (results["OUTPUT"].featureCount(), results["SEGMENTS"].featureCount()) == (len(texts), 0)


def test_mixed_geometries():
    triangle = "PolygonZ ((14 50 1, 15 50 2, 15 51 3, 14 50 1))"
    members = ["PointZ (14 50 1)", "LineStringZ (14 50 1, 15 50 2)", f"PointZ (1 2 3), {triangle}"]
    results = run(
        "reduce", INPUT=layer([f"GeometryCollectionZ ({member})" for member in members]), SEGMENTS=TEMPORARY, USE_Z=True
    )
    assert vertices(results["SEGMENTS"])[0].tolist() == [14, 15, 14, 15, 15, 15, 15, 14]
    assert np.isnan(column(results["OUTPUT"], "len_ell")).tolist() == [True, False, False]
    assert np.isnan(column(results["OUTPUT"], "area_grnd")).tolist() == [True, True, False]


@pytest.mark.parametrize("code", ["EPSG:3857", "EPSG:8857", "PROJ:+proj=lcc +lat_1=60 +lat_2=80 +datum=WGS84"])
def test_an_edge_across_the_cut_has_no_chord(code):
    texts = [
        "LineString (170 60, 179.999 60, -179.999 60)",
        "LineString (120 10, -130 50)",
        "LineString (-80 60, 80 60)",
        "LineString (180 10, 180 50, 170 50)",
    ]
    results, log = logged("reduce", INPUT=layer(texts), CRS=code, SEGMENTS=TEMPORARY)
    assert np.isnan(column(results["OUTPUT"], "len_grid")).tolist() == [True, True, False, False]
    assert np.isnan(column(results["SEGMENTS"], "bearing")).tolist() == [False, True, True, False, False, False]
    assert (
        np.isfinite(column(results["SEGMENTS"], "azimuth")).all()
        and said(log.warnings, reduce_log.CROSS_THE_CUT)["count"] == "2"
    )


def test_a_feature_beyond_the_horizon_keeps_its_length_on_the_ellipsoid():
    results, log = logged("reduce", INPUT=box(80, 0, 100, 10), CRS="PROJ:+proj=ortho +datum=WGS84")
    assert [np.isnan(column(results["OUTPUT"], name)[0]) for name in ("area_grid", "len_grid", "area_ell")] == [1, 1, 0]
    assert said(log.warnings, reduce_log.OFF_THE_GRID)


def test_a_polygon_that_crosses_itself_is_reported():
    _, log = logged("reduce", INPUT=layer(["Polygon ((14 50, 15 51, 15 50, 14 51, 14 50))"]), HEIGHT=100)
    assert said(log.warnings, reduce_log.INVALID)


@pytest.mark.parametrize("code", ["EPSG:27700", "EPSG:27572"])
def test_a_grid_on_another_datum_measures_as_the_reprojected_layer_does(code):
    source = box(-1, 50.8, -0.9, 50.9) if code == "EPSG:27700" else box(2, 47, 2.1, 47.1)
    moved = output("native:reprojectlayer", INPUT=source, TARGET_CRS=code)
    (found,), (shape,), peer = output("reduce", INPUT=source, CRS=code).getFeatures(), moved.getFeatures(), Peer(code)
    corners = peer.locate(*np.transpose([tuple(corner) for corner in shape.geometry().asPolygon()[0]]))
    assert found["len_grid"] == pytest.approx(shape.geometry().length(), abs=1e-5)
    assert found["area_ell"] == pytest.approx(true_area(*corners, geodesic_of(peer)), rel=1e-8)
    assert found.geometry().equals(next(source.getFeatures()).geometry())


def test_the_grid_is_the_layers_or_else_the_projects(project):
    source = layer(["LineString (15 50, 15 50.001)"])
    for code in ("", "EPSG:4326", "EPSG:4978"):
        project.setCrs(crs(code))
        results, log = logged("reduce", INPUT=source, SEGMENTS=TEMPORARY)
        (found,) = results["SEGMENTS"].getFeatures()
        assert [
            name for name in found.fields().names() if found[name] == found[name] and isinstance(found[name], float)
        ] == ["len_ell", "azimuth", "azim_back"]
        assert said(log.notes, reduce_log.GEOGRAPHIC) and names(log.notes, "CRS") and not log.warnings
    project.setCrs(crs("EPSG:32633"))
    assert column(output("reduce", INPUT=source), "scale_line") == pytest.approx([0.9996], abs=1e-9)
    assert column(
        output("reduce", INPUT=layer(["LineString (0 0, 10 0)"], "EPSG:3857")), "scale_line"
    ) == pytest.approx([1])
    results, log = logged("reduce", INPUT=source, CRS="EPSG:4326")
    assert np.isnan(column(results["OUTPUT"], "len_grid")).all() and said(log.warnings, reduce_log.GEOGRAPHIC)


@pytest.mark.parametrize(
    ("number", "metres", "words"), [(0, 1, "metres"), (1, 0.3048, "feet"), (2, 1200 / 3937, "US survey feet")]
)
def test_units_and_totals(number, metres, words):
    source, side = box(1e6, 2e5, 1.001e6, 2.01e5, "EPSG:2263"), 1000 * 1200 / 3937 / metres
    results, log = logged("reduce", INPUT=source, LENGTH_UNIT=number, ANGLE_UNIT=1, SEGMENTS=TEMPORARY)
    (found,) = results["OUTPUT"].getFeatures()
    assert [found["len_grid"], found["area_grid"]] == pytest.approx([4 * side, side**2], rel=1e-11)
    assert column(results["SEGMENTS"], "bearing") == pytest.approx([100, 0, 300, 200])
    in_degrees = segments(source)
    for name, ratio in (("azimuth", 0.9), ("azim_back", 0.9), ("converg", 0.9), ("arc_chord", 1)):
        assert column(results["SEGMENTS"], name) * ratio == pytest.approx(column(in_degrees, name))
    notes = log.notes.replace("\N{NO-BREAK SPACE}", "")
    assert said(notes, reduce_log.UNITS_USED).group("unit", "angles") == (tr(words), tr("gons"))
    assert said(notes, reduce_log._TOTALS[0])["total"].startswith(f"{4 * side:.3f} ")
    assert "EPSG:2263" in notes and f"{side**2:.2f}" in notes


def test_segments_keep_z_and_m_and_clashing_fields_get_a_suffix():
    text = "MultiLineStringZM ((14 50 1 2, 15 50 3 4), (16 50 5 6, 17 50 7 8))"
    source = layer(
        [None, text], kind="MultiLineStringZM", fields="len_ell:string&field=segment:string", rows=["ab", "cd"]
    )
    found = segments(source)
    assert found.wkbType() == QgsWkbTypes.Type.LineStringZM
    assert [[point.z(), point.m()] for feature in found.getFeatures() for point in feature.geometry().vertices()] == [
        [1, 2],
        [3, 4],
        [5, 6],
        [7, 8],
    ]
    assert [feature.attributes()[:3] for feature in found.getFeatures()] == [["c", "d", 1], ["c", "d", 2]]
    assert {"len_ell_2", "segment_2"} <= set(found.fields().names())


def test_the_segments_of_a_geopackage_fit_in_another(tmp_path):
    source = output("native:savefeatures", INPUT=box(14, 50, 15, 51), OUTPUT=str(tmp_path / "in.gpkg"))
    path = run("reduce", INPUT=source, SEGMENTS=str(tmp_path / "edges.gpkg"))["SEGMENTS"]
    assert column(QgsVectorLayer(path), "fid").tolist() == [1] * 4


def test_the_layers_arrive_named():
    results = run_and_load("reduce", INPUT=box(14, 50, 15, 51), CRS="EPSG:32633", SEGMENTS=TEMPORARY)
    assert said(results["OUTPUT"].name(), OUTPUT_NAME) and said(results["SEGMENTS"].name(), SEGMENTS_NAME)


def test_what_is_refused():
    assert said(refusal("reduce", INPUT=prague()), POINTS_REFUSED)
    assert "LENGTH_UNIT" in refusal("reduce", INPUT=box(14, 50, 15, 51), LENGTH_UNIT=3)
    assert said(refusal("reduce", INPUT=box(14, 50, 15, 51), USE_Z=True), HAS_NO_Z)
