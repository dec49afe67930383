import numpy as np
import pytest

from projection_lab.core.distortion.indicatrix import (
    LEAST_AXIS,
    Ellipses,
    automatic_exaggeration,
    fitting_radius,
    heading,
    keeps_shape,
    unit_circle,
)
from projection_lab.core.distortion.jacobian import Jacobian
from projection_lab.core.distortion.measures import Distortion

JACOBIAN = Jacobian(*(np.random.default_rng(1).uniform(-0.4, 0.4, (4, 30)) + np.array([[1], [0], [0], [1]])))
MEASURED = Distortion(JACOBIAN)
ELLIPSES = Ellipses.of(MEASURED, JACOBIAN)


def test_an_ellipse_is_the_unit_circle_under_the_jacobian():
    outlines, (xe, ye, xn, yn) = ELLIPSES.stretch(unit_circle(16)), JACOBIAN
    on_ground = np.linalg.solve(
        np.array([[xe, xn], [ye, yn]]).transpose(2, 0, 1), np.stack([outlines.real, outlines.imag], 1)
    )
    assert np.linalg.norm(on_ground, axis=1) == pytest.approx(1)
    assert ELLIPSES.room(3 * heading(JACOBIAN, 0.7)) == pytest.approx(3)


def test_exaggeration_multiplies_the_errors_but_leaves_a_shape():
    exaggerated = Ellipses.of(MEASURED, JACOBIAN, 5)
    assert exaggerated.major - 1 == pytest.approx(np.maximum(5 * (ELLIPSES.major - 1), LEAST_AXIS - 1))
    assert exaggerated.minor.min() == LEAST_AXIS and exaggerated.around_circles().minor.min() == 1


def test_the_automatic_radius_keeps_neighbours_apart():
    ellipse = ELLIPSES.take(slice(1))
    radius = fitting_radius(ellipse, 1000 * ellipse.direction, 5000j * ellipse.direction)
    assert 250 < radius * ellipse.major[0] < 500 and radius % 50 == 0


def test_the_automatic_exaggeration_shows_any_small_error_and_keeps_the_shapes():
    for worst in 10 ** np.random.default_rng(2).uniform(-5.5, -1.2, 30):
        errors = np.linspace(0, worst, 50)
        factor = automatic_exaggeration(errors)
        assert factor * worst > 0.2 and keeps_shape(errors, factor).all()
        assert automatic_exaggeration(errors, 0.9 * factor) == 0.9 * factor
    assert automatic_exaggeration(np.array([0.3])) == automatic_exaggeration(np.array([1e-9])) == 1
