"""What is said of a fit is true of the CRS that is delivered, in the log and on the sheet, and a poor fit says so."""

import re
from html import unescape

import numpy as np
import pytest

from messages import names, said
from projection_lab.core.fitting.fit_warnings import FEET_FOR_METRES, OUTLIER, WITHOUT_OUTLIERS
from projection_lab.core.gis.site import scale_check
from projection_lab.core.site import calibration_warnings as warned
from projection_lab.core.site.local_frame import COLLINEAR_FOR_AFFINE
from sites import each_said, figure, numbered, projected, scattered, through_qgis, turned
from support import combined, logged, refusal

BASE, GLOBE, MIDDLE, HEIGHT = "EPSG:7851", "EPSG:7844", 356_000 + 6_594_000j, 365
MARKS = np.array([0, 1200 + 150j, 1500 + 1400j, 300 + 1900j, -600 + 900j, 700 + 800j, -300 - 700j])
TRIG = 18_000 + 21_000j
SCALE = 1 / combined(BASE, 121.503, -30.771, HEIGHT)


def survey(seed, marks, *, has_trig=False, blunders=(), in_degrees=False):
    """The parameters, the local points, and the control points in BASE, which have 5 mm of noise."""
    offsets = np.append(MARKS[:marks], [TRIG] * has_trig)
    ids = [f"M{number + 1}" for number in range(marks)] + ["TRIG"] * has_trig
    control = MIDDLE + offsets + np.random.default_rng(seed).normal(0, 0.005, (len(ids), 2)) @ [1, 1j]
    for name, error in dict(blunders).items():
        control[ids.index(name)] += error
    local, crs = 10_000 + 50_000j + offsets * SCALE * turned(38), GLOBE if in_degrees else BASE
    layers = numbered(local, "", ids, "string"), numbered(through_qgis(BASE, crs, control), crs, ids, "string")
    return {**dict(zip(("LOCAL_POINTS", "CONTROL_POINTS"), layers)), "ID_FIELD": "id", "HEIGHT": HEIGHT}, local, control


def accused(log):
    suspects = [quoted.strip("“”") for quoted in each_said(log.warnings, warned.SUSPECT, "ids")]
    return {*each_said(log.warnings, OUTLIER, "id"), *suspects}


def sheet_of(path):
    return path.read_text(encoding="utf-8").split("<body>")[1].split("</section>")[0]


@pytest.mark.parametrize("seed", range(16))
def test_a_bad_shot_among_four_marks_is_named(seed):
    name, error = f"M{seed % 4 + 1}", [0.35, 0.2][seed // 8] * turned(seed * 67)
    log = logged("calibrate", **survey(seed, 4, has_trig=seed % 8 > 3, blunders={name: error}, in_degrees=True)[0])[1]
    assert accused(log) == {name} and not said(log.warnings, scale_check.USUAL_CAUSES)
    assert not said(log.warnings, FEET_FOR_METRES)
    assert ("TRIG" in each_said(log.warnings, warned.REMOTE, "id")) == (seed % 8 > 3)


@pytest.mark.parametrize("seed", range(8))
def test_a_good_survey_gets_no_warning(seed):
    assert not logged("calibrate", METHOD=seed % 2, **survey(seed, 4 + seed % 4, has_trig=seed > 3)[0])[1].warnings


@pytest.mark.parametrize(("marks", "method"), [(3, 0), (4, 0), (4, 1), (5, 2)])
def test_a_poor_fit_says_so_where_no_point_can_be_blamed(marks, method):
    log = logged("calibrate", METHOD=method, **survey(0, marks, blunders={"M1": 0.3, "M2": -0.4j})[0])[1]
    assert said(log.warnings, warned.POOR) and not accused(log)


@pytest.mark.parametrize("method", [0, 1, 2])
@pytest.mark.parametrize(("error", "base"), [(2, None), (2, BASE), (5, None)])
def test_the_scale_that_is_judged_is_that_of_the_crs(method, error, base):
    given, local, control = survey(1, 7, has_trig=True, blunders={"TRIG": error})
    results, log = logged("calibrate", METHOD=method, BASE_CRS=base, **given)
    text = log.notes + log.warnings
    sentence = scale_check.FIXED_SCALE_OF_CRS if method == 1 else scale_check.SCALE_OF_CRS
    assert figure(text, sentence, "scale") == pytest.approx(results["SCALE"], abs=1e-8)
    without = abs(np.polyfit(control[:7] - MIDDLE, local[:7], 1)[0])
    assert said(text, scale_check.SCALE_OF_TRUSTED)["ids"] == "“TRIG”"
    other = figure(text, scale_check.SCALE_OF_TRUSTED, "other")
    assert other == pytest.approx(without, abs=2e-6 if method == 2 else 1e-8)
    if method == 0:
        assert said(log.warnings, scale_check.UNEXPLAINED)
        assert said(log.warnings, scale_check.RUN_AGAIN)["ids"] == "“TRIG”"
        assert not said(log.notes, scale_check.EXPLAINED) and not said(log.notes, scale_check.UNEXPLAINED)
    assert len(each_said(text, WITHOUT_OUTLIERS, "rms")) <= 1
    assert ("TRIG" in each_said(text, OUTLIER, "id")) != ("TRIG" in each_said(text, warned.REMOTE, "id"))
    assert not (base and names(text, "BASE_CRS"))


@pytest.mark.parametrize(
    ("marks", "blunders", "caution", "facts"),
    [
        (7, {}, "", ()),
        (7, {"M3": 0.35}, warned.SHEET_OUTLIERS, ("“M3”",)),
        (3, {"M3": 0.35}, warned.SHEET_POOR, ()),
        (2, {}, warned.SHEET_NO_REDUNDANCY, ()),
    ],
)
def test_the_sheet_has_the_rms_and_what_is_wrong(tmp_path, marks, blunders, caution, facts):
    results, _ = logged("calibrate", REPORT=str(tmp_path / "a.html"), **survey(2, marks, blunders=blunders)[0])
    sheet = sheet_of(tmp_path / "a.html")
    kind, summary = re.search(r"</h1>\s*<p([^>]*)>(.*?)</p>", sheet, re.DOTALL).groups()
    assert f"{results['RMS']:.4f} m" in summary and bool(kind) == bool(caution)
    assert not caution or said(unescape(summary), caution).groups() == facts
    assert not re.search("= ?</td><td>[^<]*[−+] ", (tmp_path / "a.html").read_text(encoding="utf-8"))


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_a_remote_point_does_not_make_a_cluster_collinear(is_mirrored):
    offsets = np.append(scattered(3, 8, 150), 60_000 + 20_000j)
    local, control = offsets + 0.001 * offsets.imag, projected(BASE, 122, -30) + offsets
    local = 1j * local.conj() if is_mirrored else local
    given = {"METHOD": 2, "ID_FIELD": "id", "CONTROL_POINTS": numbered(control[3:], BASE)}
    results, log = logged("calibrate", LOCAL_POINTS=numbered(local[3:]), **given)
    assert np.abs(through_qgis(results["CRS"], BASE, local) - control).max() < 1e-3
    assert bool(said(log.warnings, warned.MIRRORED)) == is_mirrored
    on_a_line = numbered(offsets.real[3:] * (1 + 1j))
    assert said(refusal("calibrate", LOCAL_POINTS=on_a_line, **given), COLLINEAR_FOR_AFFINE)
