"""At any zoom, every drawn level is complete and has no false piece, to three pixels, and the bands agree."""

import re

import numpy as np
import pytest

from messages import said
from projection_lab.core.distortion.summary import LENGTH_RATIOS_HERE, WORST_LEFT_OUT
from projection_lab.core.gis.drawing.picture_options import FINER_CELLS
from projection_lab.core.gis.projector import projector_of
from scans import ALLOWED, Scan, lines_of, picture_of
from support import box, crs, output, vertices
from tools.peer import Peer
from tools.session import run

proj = "PROJ:+proj={} +datum=WGS84".format
WIDE = (-9e6, -1e6, 9e6, 12e6)
WORLD = (-2.1e7, -1.1e7, 2.1e7, 1.1e7)
DISC = (-2.2e7, -2.1e7, 2.2e7, 2.1e7)
# The CRS under study, that of the map if it is another, the view and the measure.
VIEWS = {
    "Krovak over Europe": ("EPSG:5514", None, (-3.5e6, -2.8e6, 2e6, 1.2e6), "scale_par"),
    "Krovak on Web Mercator": ("EPSG:5514", "EPSG:3857", (-4e6, 3e6, 1.2e7, 1.5e7), "scale_par"),
    "Krovak on a world map": ("EPSG:5514", "EPSG:8857", (-1.8e7, -9e6, 1.8e7, 9e6), "scale_par"),
    "secant cone": (proj("lcc +lat_1=58 +lat_2=62 +lon_0=100"), None, (-5e6, 4e6, 5e6, 11e6), "scale_par"),
    "valley of two pixels": (proj("lcc +lat_1=50 +lat_2=50.3"), None, WIDE, "scale_par"),
    "two close kinks": (proj("aea +lat_1=48 +lat_2=50"), None, WIDE, "omega"),
    "kink beside a row of nodes": (proj("cea +lat_ts=4.45"), "EPSG:4326", (-40, -24, 40, 29.3), "scale_max"),
    "narrow plateau": (proj("eqdc +lat_1=48 +lat_2=51"), None, WIDE, "scale_max"),
    "tangent lines that cross": (proj("bonne +lat_1=22"), None, (-1.5e7, -1e7, 1.5e7, 9e6), "scale_min"),
    "tangent line over the poles": (proj("tmerc +lon_0=15"), None, (-1.2e7, -2.1e7, 1.2e7, 2.1e7), "scale_par"),
    "small loop": (proj("sterea +lat_0=52 +k=0.99999"), None, (-6e6, -3e6, 5e6, 4e6), "scale_par"),
    "pole and jump": (proj("stere +lat_0=90 +lat_ts=70"), None, (-5e6, -3e6, 4e6, 3e6), "converg"),
    "saddles": (proj("ortho +lat_0=40"), None, (-7e6, -7e6, 7e6, 7e6), "theta"),
    "cuts": (proj("igh"), None, WORLD, "omega"),
    "cuts that leave the view": (proj("igh"), None, (-1.9e7, -9e6, 1e6, 5e6), "theta"),
    "antipode": (proj("laea +lat_0=-23 +lon_0=131"), None, (-1.4e7, -1.35e7, 1.4e7, 1.35e7), "omega"),
    "jump that runs to the rim": (proj("aeqd +lat_0=-40 +lon_0=176"), None, DISC, "converg"),
    "antipode that is a short cut": (proj("aeqd +lat_0=0"), None, DISC, "theta"),
    "antipode of a sphere": ("PROJ:+proj=aeqd +lat_0=10 +lon_0=20 +R=6371000", None, DISC, "omega"),
    "antipode at a pole": (proj("aeqd +lat_0=90"), None, DISC, "converg"),
    "part of a rim": (proj("aeqd +lat_0=50 +lon_0=15"), None, (-2.1e7, -5e6, -8e6, 6e6), "omega"),
    "part of a flat rim": (proj("laea +lat_0=50 +lon_0=15"), None, (2e6, 2e6, 1.3e7, 1.2e7), "omega"),
    "two parts of a rim": (proj("aeqd +lat_0=40"), None, WORLD, "omega"),
    "tips of cuts": (proj("igh"), None, (-7e6, -1e6, -2e6, 3e6), "theta"),
}


def seeded_view(seed):
    random = np.random.default_rng(seed)
    lon, lat = round(random.uniform(-180, 180), 2), round(random.choice([-1, 1]) * random.uniform(20, 70), 2)
    gap, scale = 10 ** random.uniform(-0.7, 1.1), 1 - 10 ** random.uniform(-5.5, -2.5)
    cone, centre = f"+lat_1={lat - gap:.2f} +lat_2={lat + gap:.2f} +lon_0={lon}", f"+lat_0={lat} +lon_0={lon}"
    conformal = [f"lcc {cone}", f"tmerc {centre} +k={scale}", f"sterea {centre} +k={scale}"]
    conformal.append(f"omerc +lat_0={lat} +lonc={lon} +alpha=35 +k={scale}")
    methods = [*conformal, f"aea {cone}", f"eqdc {cone}", f"laea {centre}", f"poly {centre}", f"moll +lon_0={lon}"]
    method = methods[seed % len(methods)]
    fields = ["scale_par", "scale_area"] if method in conformal else ["scale_mer", "scale_max", "scale_min", "omega"]
    canvas = proj(method) if random.random() < 0.7 else str(random.choice(["EPSG:3857", "EPSG:8857"]))
    width = 10 ** random.uniform(5.7, 7.4)
    x, y = (Peer(canvas).place(lon, lat) + width * random.uniform(-0.2, 0.2, 2)).tolist()
    return proj(method), canvas, (x - width / 2, y - width / 3, x + width / 2, y + width / 3), random.choice(fields)


def seeded_view_of_a_rim(seed):
    """A view, from 300 km wide to the whole world, of the rim that is an azimuthal map's antipode."""
    random = np.random.default_rng(seed)
    method, radius = [("aeqd", 2e7), ("aeqd", 2e7), ("laea", 1.2742e7)][seed % 3]
    centre = f"+lat_0={random.uniform(-70, 70):.0f} +lon_0={random.uniform(-180, 180):.0f}"
    width = 10 ** random.uniform(5.5, 7.7)
    middle = (radius - width / 8) * np.exp(2j * np.pi * random.random())
    bounds = middle.real - width / 2, middle.imag - width / 3, middle.real + width / 2, middle.imag + width / 3
    field = random.choice(["omega", "theta", "scale_max", "scale_par", "scale_mer"])
    return f"PROJ:+proj={method} {centre} {['+datum=WGS84', '+R=6371000'][seed % 2]}", None, bounds, field


def assert_true_picture(study, canvas, bounds, field, **options):
    picture = picture_of(study, canvas or study, bounds, field, **options)
    scan, levels = Scan(study, canvas or study, bounds, field), picture.levels.values.tolist()
    assert scan.faults([(level, line) for line, (level, _) in picture.tables["lines"].rows], levels) == []
    bands = [(low, high, area) for area, (low, high, _) in picture.tables["bands"].rows]
    assert all(area.isGeosValid() for _, _, area in bands)
    if bands:
        assert scan.misplaced(bands, [low for low, _, _ in bands[1:]]).tolist() == []
    return picture


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (number > 3)) for number, name in enumerate(VIEWS)]
)
def test_the_dock_draws_every_level_whole(name):
    assert len(assert_true_picture(*VIEWS[name]).drawn_levels) >= 4


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(18), 112, 140, 148, 167, 185, 318, 340, 349, 417, 485])
def test_seeded_views_in_the_dock_and_in_layouts(seed):
    assert_true_picture(*seeded_view(seed), **({"cells": FINER_CELLS} if seed % 4 == 3 else {}))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(4), 5, 19, 24, 31, 35, 39])
def test_seeded_views_of_an_antipodes_rim(seed):
    assert_true_picture(*seeded_view_of_a_rim(seed))


@pytest.mark.slow
def test_a_line_that_runs_along_the_rim_is_a_whole_circle():
    arc = np.radians(179.7)
    study, level = "PROJ:+proj=aeqd +lat_0=10 +lon_0=20 +R=6371000", arc / np.sin(arc)  # Snyder's formula 25-2
    ((_, line),) = lines_of(output("equideformates", CRS=study, MEASURE=2, LEVELS=str(level)))
    assert np.hypot(*vertices(line)) == pytest.approx(6371000 * arc, rel=2e-4)
    assert line.length() == pytest.approx(2 * np.pi * 6371000 * arc, rel=1e-3)


@pytest.mark.parametrize("name", ["Krovak over Europe", "valley of two pixels"])
def test_the_toolbox_draws_both_lines_of_true_scale_unbroken(name):
    study, _, (left, bottom, right, top), field = VIEWS[name]
    lines = lines_of(output("equideformates", CRS=study, EXTENT=f"{left},{right},{bottom},{top}", LEVELS="1"))
    assert len(lines) == 2
    assert Scan(study, study, (left, bottom, right, top), field).faults(lines, [1]) == []


@pytest.mark.parametrize("seed", [340, 349])
def test_the_polyconics_central_meridian_is_one_line_of_true_scale(seed):
    """Its least scale falls with the fourth power of the longitude, which is too slowly for the scan to follow."""
    study, canvas, (left, _, right, top), field = view = seeded_view(seed)
    (line,) = (line for line, (level, _) in picture_of(*view).tables["lines"].rows if level == 1)
    (x, y), pixel, pole = vertices(line), (right - left) / 1000, Peer(study).place(0, -90)[1]
    assert (canvas, field) == (study, "scale_min")
    assert np.abs(x).max() < ALLOWED * pixel
    assert [y.min(), y.max()] == pytest.approx([pole, top], abs=ALLOWED * pixel)


@pytest.mark.parametrize("tolerance", [1e-5, 1e-4])
def test_directions_beside_an_antipode_are_within_their_tolerance(tolerance):
    lon, lat = 180 - np.geomspace(0.05, 20, 200), np.geomspace(0.1, 10, 200)
    measured = projector_of(crs("PROJ:+proj=laea +R=6371000")).measure(lon, lat, tolerance)
    # Snyder's formulas 24-13 and 24-14, differentiated along the meridian by a complex step.
    lam, phi = np.radians(lon), np.radians(lat) + 1e-30j
    k = np.sqrt(2 / (1 + np.cos(phi) * np.cos(lam)))
    north = (k * np.cos(phi) * np.sin(lam)).imag + 1j * (k * np.sin(phi)).imag
    assert np.radians(measured["converg"]) == pytest.approx(np.angle(north / 1j), abs=tolerance)


def test_the_wild_points_of_the_transverse_mercator_are_not_drawn_over_its_map():
    study, canvas, bounds, field = view = seeded_view(595)
    bands = [(low, high, area) for area, (low, high, _) in picture_of(*view).tables["bands"].rows]
    assert Scan(study, canvas, bounds, field).misplaced(bands, [low for low, _, _ in bands[1:]]).tolist() == []


def test_a_level_that_is_nearly_reached_is_not_drawn():
    assert 1 not in picture_of(*[proj("tmerc +k=1.00001")] * 2, WIDE, "scale_par", levels=(1, 1.1)).drawn_levels


def test_a_reports_small_map_has_both_standard_parallels(tmp_path):
    cone, report = proj("lcc +lat_1=59.8 +lat_2=60.2 +lon_0=100"), tmp_path / "report.html"
    run("compare", INPUT=box(40, 42, 160, 76), CANDIDATES=cone, DESIGNS=False, REPORT=str(report))
    heavy = re.findall(r'<path d="M([^"]*)" fill="none" stroke="[^"]*" stroke-width="2"/>', report.read_text("utf-8"))
    radii = []
    for path in heavy:  # each is an arc about the apex
        x, y = np.array([vertex.split() for vertex in path.split("L")], float).T
        (a, b, c), *_ = np.linalg.lstsq(np.column_stack([2 * x, 2 * y, np.ones(len(x))]), x * x + y * y, rcond=None)
        assert np.ptp(np.hypot(x - a, y - b)) < 0.5 and np.ptp(x) > 200
        radii.append(np.sqrt(c + a * a + b * b))
    apex, *parallels = Peer(cone).place(np.full(3, 100), np.array([90, 60.2, 59.8]))[1]
    assert len(radii) == 2
    assert min(radii) / max(radii) == pytest.approx((apex - parallels[0]) / (apex - parallels[1]), abs=1e-3)


def test_a_whole_azimuthal_maps_summary_leaves_out_its_last_hundredth():
    picture = picture_of(*[proj("laea +lat_0=48.21 +lon_0=16.37")] * 2, (-1.4e7, -1.35e7, 1.4e7, 1.35e7), "omega")
    greatest = float(said(picture.summary, LENGTH_RATIOS_HERE)["range"].split()[-1])
    assert said(picture.summary, WORST_LEFT_OUT)
    assert greatest == pytest.approx(10, rel=0.25)  # sec(c / 2), where the cap beyond c is cos²(c / 2) of the globe


def test_great_scales_have_round_levels():
    levels = picture_of(*[proj("aeqd +lat_0=48")] * 2, (-3e5, 1.96e7, 3e5, 2.01e7), "scale_max").levels
    assert levels.step > 1 and not (levels.values % levels.step).any()


def test_rounding_at_the_rim_spoils_neither_the_minimum_scale_nor_the_outline():
    study = "PROJ:+proj=aeqd +lat_0=40 +lon_0=-20 +R=6371000"
    summary = picture_of(study, study, DISC, "omega").summary
    assert said(summary, LENGTH_RATIOS_HERE)["range"].split()[0] == "1"  # along every radius
    bands = picture_of(study, study, (1.82e7, -9e5, 2.08e7, 9e5), "scale_area").tables["bands"].rows
    x, y = vertices(max(bands, key=lambda band: band[1][0])[0])
    from_rim = (np.pi * 6371000 - np.hypot(x, y))[np.abs(y) < 8.9e5] / 2600  # pixels
    assert ((from_rim < 1) | (from_rim > 0.9 * from_rim.max())).all()


def test_the_limits_of_lengths_on_an_equal_area_world_map_are_reciprocal():
    summary = picture_of("EPSG:8857", "EPSG:8857", WORLD, "omega").summary
    least, *_, greatest = said(summary, LENGTH_RATIOS_HERE)["range"].split()
    assert float(least) == pytest.approx(1 / float(greatest), abs=0.05)  # as they are rounded
