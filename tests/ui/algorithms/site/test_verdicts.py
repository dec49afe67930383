"""What the site algorithms say of their input is no surer than the evidence, and a zero is not taken for nothing."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsPointXY, QgsProcessingFeatureSourceDefinition, QgsVectorLayer

from messages import names, said
from projection_lab.core.assessment.tolerance_sentences import WITHIN
from projection_lab.core.fitting.fit_warnings import OUTLIER
from projection_lab.core.gis.site import scale_check
from projection_lab.core.gis.site.explanations import TRUE_AT_HEIGHTS, WHOLE_ZONE
from projection_lab.core.gis.site.project_point import TAKEN_IN_THE_MIDDLE
from projection_lab.core.site.calibration_warnings import REMOTE as REMOTE_POINT
from projection_lab.ui.algorithms.identical_points.sameness import SAME_COORDINATES, SAME_TABLE
from sites import each_said, figure, numbered, projected, scattered, through_qgis, turned
from support import TEMPORARY, column, combined, logged, output, refusal
from tools.session import run

BASE, MIDDLE = "EPSG:25833", 458_000 + 5_548_000j
CORNERS = np.array([0, 400, 380 + 300j, -20 + 310j, 150 + 120j])


def pairs(local, control, base=BASE):
    return {"LOCAL_POINTS": numbered(local), "CONTROL_POINTS": numbered(control, base), "ID_FIELD": "id"}


@pytest.mark.parametrize("seed", range(16))
def test_a_height_explains_only_a_scale_that_it_calls_for(seed):
    random = np.random.default_rng(seed)
    reach, noise = [(3, 0.1), (20, 0.5), (60, 0.01), (900, 0.003)][seed % 4]
    expected, off = 1 / combined(BASE, 14.413, 50.083, 10), [-0.04, 0.004, 0.0003, 0][seed // 4]
    offsets = CORNERS * reach / 400
    given = pairs(offsets * expected * (1 + off), MIDDLE + offsets + random.normal(0, noise, (5, 2)) @ [1, 1j])
    results, log = logged("calibrate", HEIGHT=10, **given)
    difference = abs(results["SCALE"] / expected - 1)
    assert bool(said(log.notes, scale_check.EXPLAINED)) == (off == 0 and reach == 900) or difference < 50e-6
    assert said(log.warnings, scale_check.UNEXPLAINED) or difference < 1e-3
    heights = each_said(logged("calibrate", **given)[1].notes, scale_check.IMPLIED_HEIGHT, "implied")
    assert all(-900 < float(height.replace("−", "-")) < 9400 for height in heights)


def test_a_scale_far_from_1_is_credited_to_the_base_and_not_to_the_height():
    base = "EPSG:3395"
    local = CORNERS / combined(base, 10, 16.3, 10)
    log = logged("calibrate", HEIGHT=10, **pairs(local, projected(base, 10, 16.3) + CORNERS - CORNERS.mean(), base))[1]
    assert 0.96 < figure(log.notes, scale_check.SCALE_OF_CRS, "scale") < 0.97
    assert figure(log.notes, scale_check.EXPLAINED, "grid") == pytest.approx(combined(base, 10, 16.3, 0), abs=1e-6)


def test_metres_are_doubted_for_the_heights_of_a_grid_that_turns_out_to_be_in_feet():
    given = {**pairs(CORNERS / 0.3048, MIDDLE + CORNERS), "HEIGHT": 5280}
    logs = [logged("calibrate", HEIGHT_UNIT=unit, **given)[1] for unit in (0, 2)]
    assert [names(log.warnings, "HEIGHT_UNIT") for log in logs] == [True, False]


REMOTE = [("EPSG:25833", 17.6, 49.5), ("EPSG:28350", 114.8, -23.2), ("EPSG:32139", -97.7, 31.6), ("EPSG:5514", 14, 51)]


def with_remote_points(seed, blunder=0j, reach=400):
    """Exact points of a grid on a national projection, the last far off, and their longitudes and latitudes."""
    (code, *place), random = REMOTE[seed % 4], np.random.default_rng(seed)
    far = [35e3, 12e3, 90e3][seed % 3] * turned(random.uniform(0, 360, 1 + seed // 8))
    offsets, globe = np.append(scattered(seed, 7, reach), far), pyproj.CRS(code).geodetic_crs.to_wkt()
    degrees = through_qgis(code, globe, projected(code, *place) + offsets)
    offsets[-1] += blunder
    return code, {**pairs(5000 + offsets * 1.0002 * turned(40), degrees, globe), "RESIDUALS": TEMPORARY}


@pytest.mark.parametrize("seed", range(12))
def test_an_exact_remote_point_is_no_blunder_on_a_base_that_nobody_chose(seed):
    code, given = with_remote_points(seed, reach=[400, 3000][seed % 5 == 4])
    results, log = logged("calibrate", METHOD=seed % 7 % 3, **given)
    assert not said(log.warnings, OUTLIER) and not column(results["RESIDUALS"], "outlier").any()
    assert names(log.warnings, "BASE_CRS") or results["RMS"] < 0.05 or seed % 7 % 3 == 1
    on_its_base = logged("calibrate", BASE_CRS=code, UNITS=0, **given)[1].warnings
    assert not said(on_its_base, OUTLIER) and not said(on_its_base, REMOTE_POINT)


@pytest.mark.parametrize(("blunder", "reach", "has_base"), [(100, 400, False), (5, 12_000, False), (1, 400, True)])
def test_a_remote_blunder_is_still_named_where_the_points_can_tell(blunder, reach, has_base):
    code, given = with_remote_points(0, blunder, reach)
    results, log = logged("calibrate", BASE_CRS=code if has_base else None, **given)
    assert each_said(log.warnings, OUTLIER, "id") == ["8"]
    assert list(np.flatnonzero(column(results["RESIDUALS"], "outlier"))) == [7]


@pytest.mark.parametrize("seed", range(3))
def test_an_exact_remote_point_is_no_blunder_between_two_datums(seed):
    places = MIDDLE + np.append(scattered(seed, 7, 400), [35e3, 12e3j, -90e3][seed])
    old, new = numbered(through_qgis(BASE, "EPSG:5514", places), "EPSG:5514"), numbered(places, BASE)
    log = logged("fitnetwork", INPUT=old, SOURCE_POINTS=old, TARGET_POINTS=new, ID_FIELD="id")[1]
    assert not said(log.warnings, OUTLIER)


def both_sets(algorithm, one, other):
    layers = ("LOCAL_POINTS", "CONTROL_POINTS") if algorithm == "calibrate" else ("SOURCE_POINTS", "TARGET_POINTS")
    return {**dict(zip(layers, (one, other))), "ID_FIELD": "id", "INPUT": numbered(MIDDLE + CORNERS, BASE)}


@pytest.mark.parametrize("algorithm", ["calibrate", "fitnetwork"])
def test_one_layer_as_both_sets_is_noticed_by_whatever_way_it_comes(tmp_path, algorithm):
    marks = numbered(MIDDLE + CORNERS, BASE)
    path = output("native:savefeatures", INPUT=marks, OUTPUT=str(tmp_path / "marks.gpkg"))
    (tmp_path / "link.gpkg").symlink_to(path)
    twice = [QgsVectorLayer(each) for each in (path, f"{path}|layername=marks|subset=id<5")]
    for one, other in ((marks, marks), (path, path), twice, (path, str(tmp_path / "link.gpkg"))):
        given = both_sets(algorithm, one, other)
        text = refusal(algorithm, **given) if algorithm == "calibrate" else logged(algorithm, **given)[1].warnings
        assert said(text, SAME_TABLE)
    assert said(logged(algorithm, **both_sets(algorithm, marks, path))[1].warnings, SAME_COORDINATES)


@pytest.mark.parametrize("algorithm", ["calibrate", "fitnetwork"])
def test_two_parts_of_one_table_may_be_the_two_sets(tmp_path, project, algorithm):
    marks = numbered(np.append(MIDDLE + CORNERS, MIDDLE + CORNERS + 2), BASE, [1, 2, 3, 4, 5] * 2)
    path = output("native:savefeatures", INPUT=marks, OUTPUT=str(tmp_path / "marks.gpkg"))
    filtered = [QgsVectorLayer(f"{path}|subset={each}") for each in ("fid<=5", "fid>5")]
    selected = project.addMapLayers([QgsVectorLayer(path), QgsVectorLayer(path)])
    for each, numbers in zip(selected, (range(1, 6), range(6, 11))):
        each.selectByIds(list(numbers))
    for one, other in (filtered, [QgsProcessingFeatureSourceDefinition(each.id(), True) for each in selected]):
        results, log = logged(algorithm, **both_sets(algorithm, one, other))
        assert results["RMS"] < 1e-4 and not said(log.warnings, SAME_TABLE) and not said(log.warnings, SAME_COORDINATES)


def has_verdict(page):
    """True if a paragraph of a report gives the share that is within the tolerance."""
    return any(said(paragraph, WITHIN) for paragraph in re.findall("<p>(.*?)</p>", page, re.DOTALL))


def test_a_grid_with_a_height_gets_a_verdict(tmp_path):
    given = {"BASE_CRS": "EPSG:2277", "ORIGIN": "-97.7,30.3 [EPSG:4269]", "HEIGHT": 150}
    run("groundgrid", REPORT=str(tmp_path / "site.html"), **given)
    sheet = (tmp_path / "site.html").read_text(encoding="utf-8").split("<body>")[1].split("</section>")[0]
    assert has_verdict(sheet) and "RMS" in sheet


@pytest.mark.parametrize("given", [{}, {"ORIGIN": "-97.7,30.3 [EPSG:4269]"}])
def test_a_highway_grid_with_no_height_gets_no_verdict_but_the_heights_at_which_it_is_true(tmp_path, given):
    run("groundgrid", BASE_CRS="EPSG:2277", FACTOR=1.00012, REPORT=str(tmp_path / "site.html"), **given)
    page = (tmp_path / "site.html").read_text(encoding="utf-8")
    sheet = page.split("<body>")[1].split("</section>")[0]
    assert not has_verdict(page) and "RMS" not in sheet and bool(said(sheet, WHOLE_ZONE)) == (not given)
    if given:
        heights = [float(height) for height in said(sheet, TRUE_AT_HEIGHTS).groups()]
        factors = [1.00012 * combined("EPSG:2277", -97.7, *each) for each in zip((30.345, 30.255), heights)]
        assert factors == pytest.approx([1, 1], abs=3e-7)


@pytest.mark.parametrize("origin", ["0,0", "0 0 [EPSG:22780]", "-0.0;0,0", QgsPointXY(0, 0)])
def test_an_origin_of_zero_is_a_point_like_any_other(origin):
    results, log = logged("groundgrid", BASE_CRS="EPSG:22780", ORIGIN=origin, HEIGHT=400)
    assert results["FACTOR_USED"] == pytest.approx(1 / combined("EPSG:22780", 39.15, 34.2, 400), abs=2e-9)
    assert not said(log.warnings, TAKEN_IN_THE_MIDDLE)


@pytest.mark.parametrize("base", ["EPSG:2277", "EPSG:25833", "EPSG:5514"])
def test_a_published_factor_about_a_zero_that_is_far_away_is_for_the_whole_zone(base):
    (plain, log), (about, other) = (
        logged("groundgrid", BASE_CRS=base, FACTOR=1.00012, ORIGIN=each) for each in (None, "0,0")
    )
    assert plain["CRS"] == about["CRS"] and log.warnings == other.warnings
