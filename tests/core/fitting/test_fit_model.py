"""Plane fits, against real least squares by numpy and scipy."""

import numpy as np
import pytest
from scipy.linalg import orthogonal_procrustes

from messages import said
from projection_lab.core.errors import LabError
from projection_lab.core.fitting import degeneracy
from projection_lab.core.fitting.affine import Affine
from projection_lab.core.fitting.fit_model import NO_COMMON_SHAPE, FitModel
from projection_lab.core.fitting.residuals import Residuals

SQUARE = np.array([1, 1j, -1, -1j])


def noisy_pairs(seed):
    rng = np.random.default_rng(seed)
    source, noise = rng.normal(0, 500, (2, 9, 2)) @ [1, 1j]
    return source, 4e3 - 7e3j + source * rng.uniform(0.5, 2) * np.exp(1j * rng.uniform(-3, 3)) + noise / 50


def rows(points):
    return np.transpose([points.real, points.imag])


@pytest.mark.parametrize("seed", range(5))
def test_helmert_solves_the_usual_observation_equations(seed):
    source, target = noisy_pairs(seed)
    x, y, ones, zeros = source.real, source.imag, np.ones(9), np.zeros(9)
    design = np.vstack([np.transpose([x, -y, ones, zeros]), np.transpose([y, x, zeros, ones])])
    a, b, east, north = np.linalg.lstsq(design, np.append(target.real, target.imag), rcond=None)[0]
    fit = FitModel().fit(source, target)
    assert (*fit.matrix, fit.translation) == pytest.approx((a, -b, b, a, east + 1j * north))
    assert (fit.scale, fit.rotation) == pytest.approx((np.hypot(a, b), -np.degrees(np.arctan2(b, a))))


@pytest.mark.parametrize("seed", range(5))
def test_a_fixed_scale_leaves_the_rotation_of_procrustes(seed):
    source, target = noisy_pairs(seed)
    rotation = orthogonal_procrustes(rows(source - source.mean()), rows(target - target.mean()))[0]
    fit = FitModel(fixed_scale=1.25).fit(source, target)
    assert fit.matrix == pytest.approx(tuple(rotation.T.ravel() / 1.25))
    assert fit(source).mean() == pytest.approx(target.mean())


@pytest.mark.parametrize("seed", range(5))
def test_an_affine_fit_and_its_inverse(seed):
    source, target = noisy_pairs(seed)
    target += 0.1 * source.imag
    peer = np.linalg.lstsq(np.column_stack([rows(source), np.ones(9)]), rows(target), rcond=None)[0]
    fit = FitModel(is_affine=True).fit(source, target)
    assert fit.matrix == pytest.approx(tuple(peer[:2].T.ravel()))
    assert (fit.translation, fit.determinant) == pytest.approx((complex(*peer[2]), np.linalg.det(peer[:2])))
    assert fit.inverse(fit(source)) == pytest.approx(source) and (-fit)(source) == pytest.approx(-fit(source))


def test_a_clockwise_rotation_adds_to_a_bearing():
    north_to_east = Affine(0j, -1j)
    assert north_to_east(1j) == 1 and north_to_east.rotation == 90


def test_figures_with_nothing_in_common_are_refused():
    with pytest.raises(LabError) as caught:
        FitModel().fit(SQUARE, SQUARE.conj())
    assert said(caught.value, NO_COMMON_SHAPE)


@pytest.mark.parametrize(("model", "least"), [(FitModel(), 2), (FitModel(False, 1.0), 2), (FitModel(True), 3)])
def test_too_few_points_are_refused(model, least):
    degeneracy.refuse_too_few(least, model.least_points)
    with pytest.raises(LabError) as caught:
        degeneracy.refuse_too_few(least - 1, model.least_points)
    assert said(caught.value, degeneracy.TOO_FEW).groups() == (str(least), str(least - 1))


def test_coincident_points_are_named():
    with pytest.raises(LabError) as caught:
        degeneracy.refuse_coincident("ABCDE", np.append(SQUARE, 1j + 1e-4))
    assert said(caught.value, degeneracy.COINCIDENT).groups() == ("B", "E")


def test_the_rms_and_the_longest_of_the_residuals():
    residuals = Residuals("AB", np.zeros(2), np.zeros(2), np.array([3 + 4j, -1j]), ())
    assert (residuals.longest, residuals.rms) == pytest.approx((5, 13**0.5))
