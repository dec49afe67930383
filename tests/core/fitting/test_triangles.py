"""Interpolation in a triangulation, against scipy."""

import numpy as np
import pytest
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import Delaunay

from projection_lab.core.fitting.triangles import PiecewiseAffine


def test_spreading_is_affine_inside_even_if_a_rim_triangle_is_missing():
    rng = np.random.default_rng(4)
    corners, queries = (rng.uniform(0, 1, (count, 2)) for count in (40, 2000))
    peer = Delaunay(corners)
    on_rim = np.flatnonzero((peer.neighbors == -1).sum(axis=1) == 1)
    dispensable = next(n for n in on_rim if not set(peer.simplices[n]) <= set(peer.convex_hull.ravel()))
    corners, inside = corners @ [1, 1j], queries[peer.find_simplex(queries) >= 0] @ [1, 1j]
    spread = PiecewiseAffine(corners, np.delete(peer.simplices, dispensable, axis=0), 3 * corners.conj() + 1)
    assert np.abs(spread(inside) - (3 * inside.conj() + 1)).max() < 1e-10


@pytest.mark.parametrize("seed", range(3))
def test_spreading_is_scipys_linear_interpolation(seed):
    rng = np.random.default_rng(seed)
    corners, queries, values = rng.uniform(0, 1, (30, 2)), rng.uniform(0, 1, (500, 2)), rng.normal(size=30)
    peer = Delaunay(corners)
    inside = queries[peer.find_simplex(queries) >= 0]
    spread = PiecewiseAffine(corners @ [1, 1j], peer.simplices, values)
    assert spread(inside @ [1, 1j]) == pytest.approx(LinearNDInterpolator(peer, values)(inside), abs=1e-10)


def test_a_point_outside_takes_the_value_at_the_nearest_point_of_the_rim():
    square = np.array([0, 1, 1 + 1j, 1j])
    spread = PiecewiseAffine(square, np.array([[0, 1, 2], [0, 2, 3]]), square)
    points = np.random.default_rng(6).uniform(-3, 4, (200, 2))
    assert spread(points @ [1, 1j]) == pytest.approx(points.clip(0, 1) @ [1, 1j], abs=1e-12)
    assert np.isnan(spread(np.array([complex(np.nan, np.nan)]))).all()
