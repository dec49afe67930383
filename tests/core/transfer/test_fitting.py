import numpy as np
from scipy.spatial import Delaunay

from projection_lab.core.transfer.helmert import outliers
from projection_lab.core.transfer.triangles import PiecewiseAffine


def test_spreading_is_affine_inside_even_if_a_rim_triangle_is_missing():
    rng = np.random.default_rng(4)
    corners, queries = (rng.uniform(0, 1, (count, 2)) for count in (40, 2000))
    peer = Delaunay(corners)
    on_rim = np.flatnonzero((peer.neighbors == -1).sum(axis=1) == 1)
    dispensable = next(n for n in on_rim if not set(peer.simplices[n]) <= set(peer.convex_hull.ravel()))
    corners, inside = corners @ [1, 1j], queries[peer.find_simplex(queries) >= 0] @ [1, 1j]
    spread = PiecewiseAffine(corners, np.delete(peer.simplices, dispensable, axis=0), 3 * corners.conj() + 1)
    assert np.abs(spread(inside) - (3 * inside.conj() + 1)).max() < 1e-10


def test_pure_noise_is_seldom_taken_for_a_blunder():
    rng = np.random.default_rng(5)
    networks = rng.normal(size=(400, 2, 10, 2)) @ [1, 1j]
    assert sum(bool(outliers(1e4 * places, 1e4 * places + 0.02 * noise)) for places, noise in networks) <= 12
