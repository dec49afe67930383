"""The lines that Measure draws are the lines that it measures."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsRectangle
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from messages import said
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.gis.scene.view import View
from projection_lab.core.gis.sketch.lines import lines_of
from projection_lab.core.gis.sketch.measurement import Sketch
from projection_lab.core.text import tr
from projection_lab.ui.dock.measuring import section
from projection_lab.ui.dock.measuring.strokes import GEODESIC, STRAIGHT
from support import vertices

GEOD = pyproj.Geod(ellps="WGS84")
NEW_YORK, TOKYO = (-74.0, 40.7), (139.7, 35.7)
PIXELS = 1000  # across a view
#: The maps, each with the latitudes between which points are clicked, and half of the width of the world.
MAPS = {
    "EPSG:3857": (-80, 80, 2e7),
    "EPSG:4326": (-89, 89, 180),
    "EPSG:8857": (-85, 85, 1.7e7),
    "EPSG:3832": (-70, 70, 2e7),
    "EPSG:3413": (20, 90, 9e6),
    "ESRI:54052": (-70, 70, 2e7),
    "ESRI:102004": (0, 80, 1e7),
}


def on_map(code, lon, lat):
    crs = pyproj.CRS(code)
    x, y = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform(lon, lat)
    return x + 1j * np.asarray(y)


def geodesic(start, end, shares):
    azimuth, _, length = GEOD.inv(*start, *end)
    return GEOD.fwd(*np.broadcast_arrays(*start, azimuth, length * shares))[:2]


def drawn(code, points, centre, reach, study=None, is_polygon=False):
    canvas = projector_named(code)
    study = projector_named(study) if study else canvas
    sketch = Sketch(tuple(points), is_polygon, canvas, study, None, QgsCoordinateTransformContext())
    sides = centre.real - reach, centre.imag - reach, centre.real + reach, centre.imag + reach
    return lines_of(sketch, View.of_rectangle(canvas.crs, QgsRectangle(*sides)))


def assert_same_line(pieces, truth, centre, reach):
    """Asserts that, within the view and to a pixel, all of the line is drawn and nothing else."""
    pixel = 2 * reach / PIXELS
    starts, steps = (
        np.concatenate([piece[:-1] for piece in pieces]),
        np.concatenate([np.diff(piece) for piece in pieces]),
    )
    seen = truth[np.abs(truth - centre) < reach][::20, None]
    shares = np.clip(((seen - starts) / steps).real, 0, 1)
    assert seen.size and np.abs(starts + shares * steps - seen).min(axis=1).max() < pixel
    middles = (starts + steps / 2)[np.abs(starts + steps / 2 - centre) < reach]
    assert np.abs(middles[:, None] - truth).min(axis=1).max() < 2 * pixel


@pytest.mark.parametrize("code", MAPS)
def test_the_geodesic_is_whole_and_true_at_any_zoom(code):
    (south, north, world), rng = MAPS[code], np.random.default_rng(2)
    for _ in range(6):
        start, end = zip(rng.uniform(-180, 180, 2), rng.uniform(south, north, 2))
        ends, truth = on_map(code, *zip(start, end)), on_map(code, *geodesic(start, end, np.linspace(0, 1, 20_000)))
        assert_same_line(drawn(code, ends, 0j, world).geodesic, truth, 0j, world)
        share, width = rng.uniform(0.1, 0.9), 10 ** rng.uniform(-5, -2)
        near = on_map(code, *geodesic(start, end, share + width * np.linspace(-1, 1, 4001)))
        centre, reach = near[2000], np.median(np.abs(np.diff(near))) * 1000
        assert_same_line(drawn(code, ends, centre, reach).geodesic, near, centre, reach)


@pytest.mark.parametrize("code", ["EPSG:3857", "EPSG:4326", "EPSG:8857"])
def test_a_geodesic_over_the_pole(code):
    start, end, world = (10, 60), (-170, 60), MAPS[code][2]
    truth = on_map(code, *geodesic(start, end, np.linspace(0, 1, 40_000)))
    assert_same_line(drawn(code, on_map(code, *zip(start, end)), 0j, world).geodesic, truth, 0j, world)


@pytest.mark.parametrize(("code", "study"), [("EPSG:4326", "EPSG:3857"), ("EPSG:3857", "EPSG:3413")])
def test_the_straight_line_is_that_of_the_crs_under_study(code, study):
    first, last = on_map(study, *zip(NEW_YORK, (30, 60)))
    chord, world = first + (last - first) * np.linspace(0, 1, 5000), MAPS[code][2]
    x, y = pyproj.Transformer.from_crs(study, code, always_xy=True).transform(chord.real, chord.imag)
    truth = x + 1j * y
    assert_same_line(drawn(code, truth[[0, -1]], 0j, world, study).straight, truth, 0j, world)


def test_a_map_in_degrees_has_only_the_geodesic_which_goes_on_past_the_antimeridian():
    lines = drawn("EPSG:4326", [170 + 10j, 200 + 40j], 180 + 0j, 90)
    lon, lat = geodesic((170, 10), (200, 40), np.linspace(0, 1, 2000))
    assert_same_line(lines.geodesic, lon % 360 + 1j * lat, 180 + 0j, 90)
    assert lines.straight == []


@pytest.mark.parametrize("sign", [1, -1])
def test_a_whole_turn_is_drawn_along_the_parallel_that_is_measured(sign):
    pieces = drawn("EPSG:4326", [-180 * sign + 40j, 180 * sign + 40j], 0j, 400).geodesic
    assert_same_line(pieces, np.linspace(-180, 180, 2000) + 40j, 0j, 400)


def test_a_polygon_round_the_pole_is_one_ring():
    corners = on_map("EPSG:3413", [0, 120, -120], [50, 55, 60])
    lines = drawn("EPSG:3413", corners, 0j, 6e6, is_polygon=True)
    assert [abs(ring[0] - ring[-1]) < 1e-3 for ring in (*lines.straight, *lines.geodesic)] == [True, True]


def sketched(desk, *places):
    desk.click("measureLine")
    for point in on_map("EPSG:3857", *zip(*places)):
        pixel = desk.canvas.getCoordinateTransform().transform(point.real, point.imag).toQPointF().toPoint()
        QTest.mouseClick(desk.canvas.viewport(), Qt.MouseButton.LeftButton, pos=pixel)
    desk.settle()
    bands = [item for item in desk.canvas.scene().items() if isinstance(item, QgsRubberBand)]
    lines = [band for band in bands if band.asGeometry().length()]
    return [next(band.asGeometry() for band in lines if band.strokeColor() == x.colour) for x in (STRAIGHT, GEODESIC)]


def test_each_figure_is_that_of_its_line_on_the_map(desk):
    desk.look("EPSG:3857", -2e7, -1e7, 2e7, 2e7)
    straight, curved = sketched(desk, NEW_YORK, (37.6, 55.8))
    places = pyproj.Proj("EPSG:3857")(*vertices(curved), inverse=True)
    desk.click("copyMeasured")
    rows = {row[0]: row[1:] for row in (line.split("\t") for line in QApplication.clipboard().text().splitlines())}
    assert (float(rows["len_grid"][0]), rows["len_grid"][2]) == (pytest.approx(straight.length()), tr(STRAIGHT.title))
    assert (float(rows["len_ell"][0]), rows["len_ell"][2]) == (
        pytest.approx(GEOD.line_length(*places)),
        tr(GEODESIC.title),
    )


def test_new_york_to_tokyo(desk):
    desk.look("EPSG:3857", -2e7, -1e7, 2e7, 2e7)
    straight, curved = sketched(desk, NEW_YORK, TOKYO)
    hint = desk["measureHint"].text().replace("\N{NO-BREAK SPACE}", "")
    assert curved.constGet().partCount() == 2 and f"{straight.length():.0f}"[:6] in hint
    assert "len_grid" not in desk.dock.panel.measure.figures
    desk.click("copyMeasured")
    rows = {row[0]: row[1:] for row in (line.split("\t") for line in QApplication.clipboard().text().splitlines())}
    length, *rest = rows["len_straight"]
    assert (float(length), rest) == (pytest.approx(straight.length()), ["m", tr(STRAIGHT.title)])
    assert rows["note"][0] == desk["measureHint"].text() and said(rows["note"][0], section._remarks)


def test_a_large_arc_to_chord_correction_is_in_the_chosen_unit(desk):
    desk.look("EPSG:3857", -2e7, -1e7, 2e7, 2e7)
    x, y = vertices(sketched(desk, (-0.45, 51.47), (-118.4, 33.9))[0])
    lon, lat = pyproj.Proj("EPSG:3857")(x, y, inverse=True)
    bearing, azimuth = np.degrees(np.arctan2(x[-1] - x[0], y[-1] - y[0])), GEOD.inv(lon[0], lat[0], lon[-1], lat[-1])[0]
    expected = azimuth - bearing  # to 0.2°, by which Web Mercator turns directions
    degrees, minutes = re.fullmatch(r"−(\d+)°(\d\d)′[\d.]+″", desk["measured_arc_chord"].text()).groups()
    assert int(degrees) + int(minutes) / 60 == pytest.approx(expected, abs=0.2)
    desk.choose("measureAngleUnit", 1)
    gons = re.fullmatch(r"−([\d.]+) gon", desk["measured_arc_chord"].text())[1]
    assert 0.9 * float(gons) == pytest.approx(expected, abs=0.2)
