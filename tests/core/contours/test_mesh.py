"""The invariants of a triangulation: its area, its orientation and Euler's formula."""

from collections import Counter

import numpy as np
import pytest

from projection_lab.core.contours.mesh import Mesh, chains, outline, split_edges
from projection_lab.core.geobox import WORLD, GeoBox


def unmoved(points):
    return points


def euler_characteristic(mesh):
    return len(mesh.points) - len(mesh.edges) + len(mesh.triangles)


@pytest.mark.parametrize("seed", range(4))
def test_splitting_any_edges_leaves_a_whole_anticlockwise_mesh_of_the_same_area(seed):
    rng, mesh = np.random.default_rng(seed), Mesh.over_rectangle(unmoved, 0j, 3 + 2j, 5)
    for _ in range(3):
        edges = np.flatnonzero(rng.random(len(mesh.edges)) < 0.5)
        mesh = split_edges(mesh, edges, mesh.halfway(edges), mesh.halfway(edges))
    a, b, c = mesh.points[mesh.triangles].T
    (ring,) = outline(mesh)
    assert (((b - a).conj() * (c - a)).imag > 0).all()
    assert euler_characteristic(mesh) == 1
    assert (mesh.node_areas().sum(), np.abs(np.diff(ring)).sum()) == pytest.approx((6, 10))


@pytest.mark.parametrize(("box", "characteristic"), [(WORLD, 0), (GeoBox(170, -20, 200, 10), 1)])
def test_a_mesh_round_the_world_is_a_cylinder_and_any_other_a_disc(box, characteristic):
    mesh = Mesh.over_box(lambda points: 2 * points, box, 10)
    assert euler_characteristic(mesh) == characteristic
    assert mesh.node_areas().sum() == pytest.approx(box.width * box.height)


def test_areas_on_the_map_grow_with_the_square_of_the_scale():
    mesh = Mesh.over_rectangle(lambda points: 3j * points, 0j, 1 + 1j, 4)
    assert mesh.node_areas(on_map=True) == pytest.approx(9 * mesh.node_areas())


def test_a_part_of_a_mesh_covers_just_its_own_points():
    whole = Mesh.over_rectangle(unmoved, 0j, 1 + 1j, 4)
    half, numbers = whole.keeping((whole.points[whole.triangles].real <= 0.5).all(axis=1))
    x, y = np.random.default_rng(0).uniform(-0.5, 1.5, (2, 300))
    assert (half.points == whole.points[numbers]).all()
    assert (half.covers(x + 1j * y) == ((x > 0) & (x < 0.5) & (y > 0) & (y < 1))).all()


def test_a_pole_that_is_a_point_has_no_outline():
    def polar(points):
        return (90 - points.imag) * np.exp(1j * np.radians(points.real))

    (ring,) = outline(Mesh.over_box(polar, GeoBox(-180, 60, 180, 90), 10))
    assert np.abs(ring) == pytest.approx(30)


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_links_are_joined_into_their_path_and_their_loop(seed):
    rng = np.random.default_rng(seed)
    path, loop = np.split(rng.permutation(1000)[:30], [12])
    links = np.array([*zip(path, path[1:]), *zip(loop, np.roll(loop, -1))])
    open_chain, closed_chain = chains(*rng.permutation(links).T)
    assert open_chain.tolist() == path.tolist()
    assert Counter(zip(closed_chain, closed_chain[1:])) == Counter(zip(loop, np.roll(loop, -1)))
