"""A local grid made from known constants, and fitted back."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import QgsRasterLayer, QgsVectorLayer

from messages import names, said
from projection_lab.core.fitting.degeneracy import COINCIDENT, TOO_FEW
from projection_lab.core.fitting.fit_warnings import LITTLE_REDUNDANCY, NO_REDUNDANCY, OUTLIER, WITHOUT_OUTLIERS
from projection_lab.core.fitting.point_ids import DUPLICATE_IDS
from projection_lab.core.gis.site.scale_check import UNEXPLAINED
from projection_lab.core.site import calibration_warnings as warned
from projection_lab.core.site.local_frame import COLLINEAR, COLLINEAR_FOR_AFFINE
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.identical_points.reading import NO_ID_FIELD, NONE_ON_THE_MAP
from projection_lab.ui.algorithms.site.site_algorithm import NOT_PROJECTED
from sites import UNITS, each_said, figure, method_of, numbered, projected, scattered, through_qgis, turned, unit_of
from support import TEMPORARY, column, combined, layer, logged, output, refusal, turn_between, vertices
from tools.session import run

BASE, MIDDLE = "EPSG:25833", 458_000 + 5_548_000j
SITES = [
    ("EPSG:25833", 14.4, 50.1),
    ("EPSG:5514", 17.1, 49.6),
    ("EPSG:2277", -97.7, 30.3),
    ("EPSG:28356", 151.2, -33.9),
    ("EPSG:32719", -68.9, -22.3),
    ("EPSG:3460", 179.999, -16.8),
]
NOISE = 0.005


def pairs(local, control, base=BASE):
    return {"LOCAL_POINTS": numbered(local), "CONTROL_POINTS": numbered(control, base), "ID_FIELD": "id"}


def known_grid(offsets, rotation=25, scale=1.0004):
    return 1000 + 5000j + offsets * scale * turned(rotation)


def noise(seed, count):
    return np.random.default_rng(seed).normal(0, NOISE, (count, 2)) @ [1, 1j]


@pytest.mark.parametrize("seed", range(24))
def test_a_known_grid_is_fitted_back_all_round_the_circle(seed):
    base, *place = SITES[seed % len(SITES)]
    rotation = -180 + 15 * (seed + np.random.default_rng(seed).uniform())
    offsets, middle, unit = scattered(seed, 20, 800), projected(base, *place), unit_of(base)
    local, truth = known_grid(offsets, rotation, 1.0002), middle + offsets / unit
    results = run("calibrate", UNITS=0, **pairs(local[:10], truth[:10] + noise(seed, 10) / unit, base))
    assert results["ROTATION"] == pytest.approx(rotation, abs=1e-3)
    assert results["SCALE"] == pytest.approx(1.0002, abs=1e-5) and NOISE / 2 < results["RMS"] < 2 * NOISE
    assert np.abs(through_qgis(results["CRS"], base, local[10:]) - truth[10:]).max() * unit < 3 * NOISE
    assert "PROJ" not in method_of(results["CRS"])

    exact = run("calibrate", UNITS=0, **pairs(local[:10], truth[:10], base))
    assert np.abs(through_qgis(base, exact["CRS"], truth) - local).max() < 1e-3 and exact["RMS"] < 1e-6


def test_control_points_in_degrees_get_a_centred_base():
    offsets = scattered(1, 8, 500)
    local, degrees = known_grid(offsets), through_qgis(BASE, "EPSG:4258", MIDDLE + offsets)
    results = run("calibrate", **pairs(local[:5], degrees[:5], "EPSG:4258"))
    assert np.abs(through_qgis(results["CRS"], BASE, local) - MIDDLE - offsets).max() < 1e-3
    on_base = run("calibrate", BASE_CRS=BASE, **pairs(local, degrees, "EPSG:4258"))
    assert (on_base["SCALE"], on_base["ROTATION"]) == pytest.approx((1.0004, 25), abs=1e-7)


MIRRORS = {"swapped": lambda z: 1j * z.conj(), "as in Czech grids": lambda z: -1j * z.conj()}
READINGS = dict(zip(MIRRORS, (warned.AXES_SWAPPED, warned.AXES_SOUTH_WEST)))


@pytest.mark.parametrize("method", [0, 2])
@pytest.mark.parametrize("reading", MIRRORS)
def test_a_mirrored_grid_is_recognised_and_placed(tmp_path, reading, method):
    offsets = scattered(2, 9, 400)
    local = MIRRORS[reading](known_grid(offsets))
    given = pairs(local[:5], MIDDLE + offsets[:5])
    results, log = logged("calibrate", METHOD=method, INPUT=numbered(local), OUTPUT=str(tmp_path / "a.gpkg"), **given)
    assert said(log.warnings, READINGS[reading]) and results["ROTATION"] == pytest.approx(25, abs=1e-6)
    placed = QgsVectorLayer(results["OUTPUT"])
    assert np.array_equal(vertices(placed), [local.real, local.imag])
    assert np.abs(through_qgis(placed.crs(), BASE, local) - MIDDLE - offsets).max() < 1e-3


@pytest.mark.parametrize("method", [0, 2])
@pytest.mark.parametrize("reading", MIRRORS)
def test_the_tools_know_where_north_is_in_a_mirrored_grid(tmp_path, reading, method):
    offsets = scattered(2, 5, 400)
    upright = known_grid(offsets + 0.001 * offsets.imag * method)
    local = MIRRORS[reading](upright)
    given = {"METHOD": method, "INPUT": layer([f"LineString ({', '.join(f'{z.real} {z.imag}' for z in local[:2])})"])}
    placed = output("calibrate", OUTPUT=str(tmp_path / "a.gpkg"), **given, **pairs(local, MIDDLE + offsets))
    bearing = 90 - np.degrees(np.angle(upright[1] - upright[0]))
    assert turn_between(column(run("reduce", INPUT=placed, SEGMENTS=TEMPORARY)["SEGMENTS"], "bearing"), bearing) < 1e-6
    crs = QgsVectorLayer(placed).crs()
    raster = QgsRasterLayer(output("raster", CRS=crs, WIDTH=20, OUTPUT=str(tmp_path / "a.tif")))
    middle = [complex(*raster.extent().center())]
    assert abs(through_qgis(raster.crs(), BASE, middle) - through_qgis(crs, BASE, middle)) < 1e-3

    doubled = run("groundgrid", BASE_CRS=crs, FACTOR=2)["CRS"]
    assert np.abs(through_qgis(crs, doubled, local) - 2 * local).max() < 1e-3


def test_control_points_in_a_wrong_crs_are_named():
    offsets = scattered(9, 4, 300)
    assert said(refusal("calibrate", **pairs(offsets, MIDDLE + offsets, "EPSG:4326")), NONE_ON_THE_MAP)


def test_six_points_trace_a_blunder_of_an_affine_fit():
    offsets = np.array([0, 700, 650 + 500j, -30 + 480j, 300 + 200j, 350 - 100j])
    control = MIDDLE + offsets + noise(13, 6) + [0, 0.3, 0, 0, 0, 0]
    log = logged("calibrate", METHOD=2, **pairs(known_grid(offsets), control))[1]
    assert each_said(log.warnings, OUTLIER, "id") == ["2"]


@pytest.mark.parametrize(("unit", "name"), [(0.3048, "feet"), (0.001, "millimetres")])
def test_another_unit_is_recognised(unit, name):
    offsets = scattered(3, 6, 300)
    local = known_grid(offsets) / unit
    results, log = logged("calibrate", **pairs(local, MIDDLE + offsets))
    assert said(log.warnings, warned.UNIT_IS_RECOGNISED)["unit"].startswith(tr(name))
    assert unit_of(results["CRS"]) == pytest.approx(unit)
    assert results["SCALE"] == pytest.approx(1.0004, abs=1e-9)
    assert np.abs(through_qgis(results["CRS"], BASE, local) - MIDDLE - offsets).max() < 1e-3


def test_units_that_are_given_hold_and_are_questioned():
    offsets = scattered(3, 6, 300)
    given = pairs(known_grid(offsets) / UNITS[2], MIDDLE + offsets)
    results, log = logged("calibrate", UNITS=2, **given)
    assert results["SCALE"] == pytest.approx(1.0004, abs=1e-9) and not log.warnings
    doubt = said(logged("calibrate", UNITS=0, **given)[1].warnings, warned.UNIT_IS_DOUBTED)
    assert doubt["seeming"].startswith(tr("feet"))


@pytest.mark.parametrize("method", [0, 1, 2])
def test_an_outlier_is_named_with_the_fit_without_it(method):
    offsets, scale = scattered(4, 10, 500), 1 / combined(BASE, 14.413, 50.083, 300)
    control = MIDDLE + offsets + noise(4, 10)
    given = {"METHOD": method, "HEIGHT": 300, "RESIDUALS": TEMPORARY}
    local = known_grid(offsets, scale=scale)
    without = run("calibrate", **given, **pairs(np.delete(local, 6), np.delete(control, 6)))
    control[6] += 0.4
    results, log = logged("calibrate", **given, **pairs(local, control))
    assert each_said(log.warnings, OUTLIER, "id") == ["7"]
    assert figure(log.warnings, WITHOUT_OUTLIERS, "rms") == pytest.approx(without["RMS"], rel=1e-3)
    misfits = control - through_qgis(results["CRS"], BASE, local)
    assert results["RMS"] == pytest.approx(np.sqrt(np.mean(np.abs(misfits) ** 2)), rel=2e-3)
    assert list(np.flatnonzero(column(results["RESIDUALS"], "outlier"))) == [6]


def test_translation_and_rotation_keeps_the_scale_of_the_ground():
    offsets = scattered(5, 6, 200)
    offsets -= offsets.mean()
    middle = projected(BASE, 14.4, 50.1)
    results = run("calibrate", METHOD=1, HEIGHT=900, **pairs(known_grid(offsets), middle + offsets))
    assert results["SCALE"] == pytest.approx(1 / combined(BASE, 14.4, 50.1, 900), abs=2e-9)
    assert results["ROTATION"] == pytest.approx(25, abs=1e-8)


def test_an_affine_grid_is_exact():
    offsets = scattered(6, 10, 500)
    local = known_grid(offsets + 0.002 * offsets.imag + 0.001j * offsets.real)
    results = run("calibrate", METHOD=2, **pairs(local[:5], MIDDLE + offsets[:5]))
    assert np.abs(through_qgis(results["CRS"], BASE, local) - MIDDLE - offsets).max() < 1e-4


@pytest.mark.parametrize(("height", "is_explained"), [(300, True), (1500, False)])
def test_the_fitted_scale_is_held_against_the_height(height, is_explained):
    offsets, middle = scattered(7, 6, 900), projected(BASE, 14.4, 50.1)
    local = known_grid(offsets, scale=1 / combined(BASE, 14.4, 50.1, 300))
    _, log = logged("calibrate", HEIGHT=height, **pairs(local, middle + offsets))
    assert bool(said(log.warnings, UNEXPLAINED)) != is_explained


@pytest.mark.parametrize(("method", "count"), [(0, 2), (2, 3), (0, 3), (2, 5)])
def test_no_or_little_redundancy_is_said(method, count):
    offsets = np.array([0, 300, 200j, 250 + 260j, 90 + 70j])[:count]
    log = logged("calibrate", METHOD=method, **pairs(known_grid(offsets), MIDDLE + offsets))[1]
    assert said(log.warnings, NO_REDUNDANCY if count == 2 + method / 2 else LITTLE_REDUNDANCY)


def test_ids_may_be_numbers_in_one_layer_and_text_in_the_other():
    offsets = scattered(8, 4, 300)
    control = numbered((MIDDLE + offsets)[::-1], BASE, ["004", "3.0", " 2", "1"], "string")
    results = run("calibrate", LOCAL_POINTS=numbered(known_grid(offsets)), CONTROL_POINTS=control, ID_FIELD="id")
    assert results["RMS"] < 1e-6 and results["ROTATION"] == pytest.approx(25)


@pytest.mark.parametrize(
    ("offsets", "given", "cause", "facts"),
    [
        ([0], {}, TOO_FEW, {"least": "2"}),
        ([0, 100], {"METHOD": 2}, TOO_FEW, {"least": "3"}),
        ([5, 5, 5], {}, COINCIDENT, {}),
        ([0, 100 + 100j, 300 + 300j], {}, COLLINEAR, {}),
        ([0, 100 + 100j, 300 + 300j, 400 + 400j], {"METHOD": 2}, COLLINEAR_FOR_AFFINE, {}),
        ([0, 100, 100j], {"BASE_CRS": "EPSG:4326"}, NOT_PROJECTED, {}),
        ([0, 100, 100j], {"ID_FIELD": "name"}, NO_ID_FIELD, {}),
    ],
)
def test_bad_input_is_named(offsets, given, cause, facts):
    offsets = np.array(offsets, complex)
    reason = refusal("calibrate", **{**pairs(known_grid(offsets), MIDDLE + offsets), **given})
    assert facts.items() <= said(reason, cause).groupdict().items()
    assert all(names(reason, parameter) for parameter in given.keys() - {"METHOD"})


def test_duplicate_ids_are_named():
    offsets = scattered(9, 4, 300)
    given = {**pairs(offsets, MIDDLE + offsets), "LOCAL_POINTS": numbered(offsets, ids=[1, 2, 2, 4])}
    assert said(refusal("calibrate", **given), DUPLICATE_IDS)["ids"] == "2"


@pytest.mark.parametrize("is_temporary", [False, True])
def test_a_dxf_of_mixed_geometries_and_no_crs_keeps_them_all(tmp_path, is_temporary):
    shapes = [
        "POINT (1010 5020)",
        "LINESTRING Z (1000 5000 7,1100 5050 8)",
        "POLYGON ((990 4990,1040 4990,1040 5030,990 4990))",
    ]
    drawing = ogr.GetDriverByName("DXF").CreateDataSource(str(tmp_path / "plan.dxf"))
    entities = drawing.CreateLayer("entities")
    for shape in shapes:
        feature = ogr.Feature(entities.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        entities.CreateFeature(feature)
    del entities, drawing
    offsets = scattered(10, 4, 300)
    given = pairs(known_grid(offsets), MIDDLE + offsets)
    destination = TEMPORARY if is_temporary else str(tmp_path / "plan.gpkg")
    results = run("calibrate", INPUT=str(tmp_path / "plan.dxf"), OUTPUT=destination, **given)
    package = ogr.Open(results["OUTPUT"])
    assert ogr.GT_Flatten(package.GetLayer(0).GetGeomType()) == ogr.wkbUnknown
    assert package.GetLayer(0).GetFeature(2).GetGeometryRef().GetPoints() == [(1000, 5000, 7), (1100, 5050, 8)]
    placed = QgsVectorLayer(results["OUTPUT"])
    assert placed.featureCount() == 3 and np.array_equal(
        vertices(placed)[:, :3], [[1010, 1000, 1100], [5020, 5000, 5050]]
    )
    assert abs(through_qgis(placed.crs(), BASE, [1000 + 5000j])[0] - MIDDLE) < 1e-3


def test_a_wrong_crs_of_the_local_layers_is_ignored():
    offsets = scattered(11, 4, 300)
    given = {**pairs(offsets, MIDDLE + offsets), "LOCAL_POINTS": numbered(known_grid(offsets), "EPSG:4326")}
    results = run("calibrate", INPUT=layer(["CircularString (1000 5000, 1010 5010, 1020 5000)"]), **given)
    assert results["RMS"] < 1e-6
    assert (
        next(results["OUTPUT"].getFeatures()).geometry().asWkt() == "CircularString (1000 5000, 1010 5010, 1020 5000)"
    )


def test_the_report_has_the_sheet_the_residuals_and_the_ground(tmp_path):
    offsets, ids = scattered(12, 7, 400), ["<b>1", *"234567"]
    control = MIDDLE + offsets + noise(12, 7) + [0, 0, 0.5, 0, 0, 0, 0]
    layers = {
        "LOCAL_POINTS": numbered(known_grid(offsets), "", ids, "string"),
        "CONTROL_POINTS": numbered(control, BASE, ids, "string"),
    }
    results = run("calibrate", ID_FIELD="id", HEIGHT=300, NAME="<i>Pit", REPORT=str(tmp_path / "site.html"), **layers)
    page = (tmp_path / "site.html").read_text(encoding="utf-8")
    assert "<b>1" not in page and "<i>Pit" not in page
    on_the_ground = tr("{name} on the ground").format(name="")
    assert all(part in page for part in (tr("Check points"), "Hotine", f"{on_the_ground}</h2>"))
    arrows = page.split(f"<h2>{tr('Residuals')}</h2>")[1].split('<table class="residuals">')[0]
    assert arrows.count("<circle") == len(ids)
    rows = list(ElementTree.fromstring(re.search('<table class="residuals">.*?</table>', page, re.DOTALL)[0]))[1:]
    misfits = control - through_qgis(results["CRS"], BASE, known_grid(offsets))
    assert [float(row[3].text) for row in rows] == pytest.approx(np.abs(misfits), abs=5e-4)
    assert [row[0].text for row in rows if row[4].text] == ["3"]
