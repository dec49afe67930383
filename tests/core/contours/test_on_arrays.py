"""Contours of functions whose level lines are known."""

import numpy as np
import pytest

from projection_lab.core.contours.mesh import Mesh
from projection_lab.core.contours.mesh_function import MeshFunction
from projection_lab.core.contours.tracing import Contours

PIXEL = 0.002


def lines_of(evaluate, level):
    mesh = Mesh.over_rectangle(lambda points: points, -1 - 1j, 1 + 1j, 20)
    function = MeshFunction.over(mesh, evaluate(mesh.points), evaluate, lambda points: points, PIXEL)
    return [line for _, line in Contours(function, np.array([level]), np.array([0.1]), 1e-12).lines()]


@pytest.mark.parametrize("seed", range(6))
def test_a_valley_narrower_than_the_mesh_gives_two_whole_circles(seed):
    rng = np.random.default_rng(seed)
    centre, radius, half_width = complex(*rng.uniform(-0.2, 0.2, 2)), rng.uniform(0.3, 0.7), rng.uniform(0.01, 0.04)
    lines = lines_of(lambda points: (np.abs(points - centre) - radius) ** 2, half_width**2)
    assert len(lines) == 2
    for line, expected in zip(sorted(lines, key=lambda each: abs(each[0] - centre)), (-half_width, half_width)):
        assert np.abs(line - centre) == pytest.approx(radius + expected, abs=PIXEL)
        assert np.abs(np.diff(line)).sum() == pytest.approx(2 * np.pi * (radius + expected), rel=0.01)
