"""A local grid is fitted back from the constants that made it, and the faults that are planted in it are named."""

import numpy as np
import pyproj
import pytest

from messages import said
from projection_lab.core.errors import LabError
from projection_lab.core.site import calibration_warnings as warned
from projection_lab.core.site.calibration import calibrate
from projection_lab.core.site.calibration_method import CalibrationMethod
from projection_lab.core.site.findings import Finding
from projection_lab.core.site.lengths import length_text
from projection_lab.core.site.local_frame import COLLINEAR, COLLINEAR_FOR_AFFINE

HELMERT, RIGID, AFFINE = CalibrationMethod
MIDDLE = 458_000 + 5_548_000j
MARKS = np.array([0, 1200 + 150j, 1500 + 1400j, 300 + 1900j, -600 + 900j, 700 + 800j, -300 - 700j])


def fitted(local, control, method=HELMERT, ground_scale=1.0, *, is_unit_given=False, is_base_given=True):
    ids, model = "ABCDEFGHIJKL"[: len(local)], method.model(ground_scale)
    return calibrate(
        ids, local, control, model, ground_scale, 1.0, is_unit_given=is_unit_given, is_base_given=is_base_given
    )


def log_of(fit):
    """The warnings, in which a unit is named by its size."""
    return "\n".join(warned.calibration_warnings(fit, 1.0, "{:g}".format))


def noise(seed, count):
    return np.random.default_rng(seed).normal(0, 0.005, (count, 2)) @ [1, 1j]


@pytest.mark.parametrize("method", CalibrationMethod)
@pytest.mark.parametrize("seed", range(4))
def test_a_rotated_grid_and_its_one_blunder(method, seed):
    rng = np.random.default_rng(seed)
    local = rng.uniform(0, 2000, (12, 2)) @ [1, 1j]
    control = MIDDLE + local * np.exp(1j * rng.uniform(-np.pi, np.pi))
    fit = fitted(local, control, method, is_unit_given=True)
    assert fit.to_local(control) == pytest.approx(local, abs=1e-6) and not fit.frame.is_mirrored
    assert not log_of(fit) and not warned.sheet_cautions(fit)
    control[seed] += 0.5
    fit = fitted(local, control, method, is_unit_given=True)
    assert fit.review.diagnosis.outliers == fit.review.doubtful == [seed]
    assert said(warned.sheet_cautions(fit)[0], warned.SHEET_OUTLIERS)["ids"] == f"“{fit.ids[seed]}”"


def test_a_fixed_scale_is_kept_and_the_points_give_their_own():
    control = MIDDLE + MARKS + noise(1, 7)
    fit = fitted(MARKS * 1.00041, control, RIGID, 1.0004)
    scale, error = fit.pairs.free_scale()
    assert fit.to_local.scale == pytest.approx(1.0004, abs=1e-12)
    assert [method for method in CalibrationMethod if method.needs_height] == [RIGID]
    assert scale == pytest.approx(1 / abs(np.polyfit(MARKS * 1.00041, control - MIDDLE, 1)[0]), abs=1e-12)
    # The standard error of a slope is σ over the root of the sum of squares about the mean.
    assert error == pytest.approx(0.005 / np.linalg.norm(MARKS - MARKS.mean()), rel=0.2)


@pytest.mark.parametrize("unit", [0.3048, 0.0254, 0.01, 0.001])
def test_the_unit_is_recognised_or_else_doubted(unit):
    fit = fitted(MARKS / unit, MIDDLE + MARKS)
    assert fit.frame.unit == unit and fit.to_local.scale == pytest.approx(1)
    assert said(log_of(fit), warned.UNIT_IS_RECOGNISED)["unit"] == str(unit)
    assert bool(said(log_of(fit), warned.WHICH_FOOT)) == (unit == 0.3048)
    given = fitted(MARKS / unit, MIDDLE + MARKS, is_unit_given=True)
    assert given.frame.unit == 1 and said(log_of(given), warned.UNIT_IS_DOUBTED).groups() == (str(unit), "1")


@pytest.mark.parametrize("method", [HELMERT, AFFINE])
@pytest.mark.parametrize("is_swapped", [False, True])
def test_a_mirrored_grid_is_read_in_the_way_that_rotates_it_less(method, is_swapped):
    upright = 1000 + MARKS * np.exp(-1j * np.radians(25))
    fit = fitted((1j if is_swapped else -1j) * upright.conj(), MIDDLE + MARKS, method)
    assert fit.frame.is_mirrored and fit.is_swapped == is_swapped
    assert fit.to_local(MIDDLE + MARKS) == pytest.approx(upright, abs=1e-6)
    assert said(log_of(fit), warned.AXES_SWAPPED if is_swapped else warned.AXES_SOUTH_WEST)


def test_two_points_show_neither_a_mirror_nor_an_error():
    fit = fitted(MARKS[:2], MIDDLE + MARKS[:2])
    (caution,) = warned.sheet_cautions(fit)
    assert said(log_of(fit), warned.HANDEDNESS_UNKNOWN) and said(caution, warned.SHEET_NO_REDUNDANCY)


@pytest.mark.parametrize(("method", "reason"), [(HELMERT, COLLINEAR), (AFFINE, COLLINEAR_FOR_AFFINE)], ids=["0", "2"])
def test_points_on_a_line_are_refused(method, reason):
    line = np.array([0, 100, 300, 450]) * (1 + 2j)
    with pytest.raises(LabError) as caught:
        fitted(line, MIDDLE + line, method)
    assert said(caught.value, reason)


@pytest.mark.parametrize("seed", range(8))
def test_a_bad_shot_among_four_marks_is_in_doubt(seed):
    bad = seed % 4
    fit = fitted(MARKS[:4], MIDDLE + MARKS[:4] + noise(seed, 4) + 0.2 * np.exp(1j * seed) * (np.arange(4) == bad))
    assert fit.review.doubtful == [bad] and fit.review.misfit(bad) == pytest.approx(0.2, abs=0.03)
    assert fit.review.diagnosis.outliers or said(log_of(fit), warned.SUSPECT)["ids"] == f"“{fit.ids[bad]}”"


def test_a_poor_fit_blames_no_point_if_two_are_wrong():
    fit = fitted(MARKS[:4], MIDDLE + MARKS[:4] + [0.3, -0.4j, 0, 0])
    assert fit.review.is_poor and not fit.review.doubtful
    assert said(log_of(fit), warned.POOR) and said(log_of(fit), warned.NO_SUSPECT)


def on_two_projections(blunder=0.0):
    """Exact points, the last 35 km off: on a zone of UTM as the local grid, and on a plane centred on the site."""
    zone, centred = (pyproj.Proj(f"+proj=tmerc +lon_0={lon_0} +ellps=GRS80") for lon_0 in (15, 17.6))
    local = complex(*zone(17.6, 49.5)) + np.append(MARKS / 4, 28_000 + 21_000j)
    x, y = centred(*zone(local.real, local.imag, inverse=True))
    return local - local[0], x + 1j * y + blunder * (np.arange(8) == 7)


def test_another_projection_excuses_a_remote_point_unless_the_base_was_chosen():
    fit = fitted(*on_two_projections(), is_base_given=False)
    assert fit.review.excused == fit.review.remote == [7] and not fit.review.diagnosis.outliers
    assert fit.review.gap(7) == pytest.approx(np.abs(MARKS / 4 - 28_000 - 21_000j).min(), rel=1e-3)
    assert said(log_of(fit), warned.REMOTE)["id"] == "H" and said(log_of(fit), warned.CHOOSE_BASE)
    chosen = fitted(*on_two_projections())
    assert chosen.review.doubtful == [7] and not chosen.review.excused


def test_no_projection_excuses_100_m():
    fit = fitted(*on_two_projections(blunder=100), is_base_given=False)
    assert fit.review.diagnosis.outliers == [7] and not fit.review.excused


def test_lengths_are_written_in_the_unit_that_suits_them():
    assert [length_text(metres) for metres in (0.01234, 1.234, 12_345)] == ["12.3 mm", "1.23 m", "12.3 km"]


def test_a_finding_is_a_warning_unless_it_is_a_remark():
    assert Finding("text").is_warning and not Finding.remark("text").is_warning
