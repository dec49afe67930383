"""Outlines and their fill, against scipy's triangulation and the formulas of plane geometry."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import ConvexHull, Delaunay
from territories import outlines_of

SQUARE = np.array([0, 1, 1 + 1j, 1j, 0])


@pytest.mark.parametrize("seed", range(4))
def test_overlapping_polygons_with_a_hole_contain_what_their_triangles_do(seed):
    rng = np.random.default_rng(seed)
    first, second = rng.normal(size=(2, 30, 2)) + np.array([0, 3])[:, None, None]
    hole = first.mean(axis=0) + 0.3 * (first - first.mean(axis=0))
    hulls = (cloud[ConvexHull(cloud).vertices] @ [1, 1j] for cloud in (first, hole, second))
    rings = [np.append(hull, hull[0])[:: rng.choice([-1, 1])] for hull in hulls]
    fill = outlines_of(rings, [1, -1, 1], [0, 0, 1]).fill

    def peer(places):
        in_first, in_hole, in_second = (Delaunay(cloud).find_simplex(places) >= 0 for cloud in (first, hole, second))
        return in_first & ~in_hole | in_second

    places = rng.uniform(-3, 6, (3000, 2))
    row = np.array([0, 1e-3])  # about the height of one
    is_clear = peer(places + row) == peer(places - row)
    assert is_clear.mean() > 0.99 and (fill.contains(*places.T) == peer(places))[is_clear].all()
    assert peer(np.column_stack(fill.inside(500))).all()


def test_a_sample_has_the_centroid_and_the_variance_of_a_triangle():
    """Over the unit right triangle, each coordinate has a mean of 1/3 and a variance of 1/18."""
    sample = np.array(outlines_of([[0, 1, 1j, 0]]).fill.inside(2000))
    assert sample.mean(axis=1) == pytest.approx(1 / 3, abs=1e-3) and sample.var(axis=1) == pytest.approx(
        1 / 18, abs=1e-3
    )


def test_far_islands_share_a_sample_by_area_or_by_weight():
    fill = outlines_of([SQUARE, 2 * SQUARE + 1000, 1e-9 * SQUARE + 500]).fill
    assert np.mean(fill.inside(1000)[0] < 2) == pytest.approx(1 / 5, abs=0.005)
    x, _, owners = fill.inside_by_weight(1000, np.array([3.0, 1, 0]))
    assert ((x > 2) == owners).all() and owners.mean() == pytest.approx(1 / 4, abs=0.005)
    assert fill.fills_a_row(3).tolist() == [True, True, False]


def test_both_loops_of_a_ring_that_crosses_itself_are_inside():
    fill = outlines_of([[0, 2 + 2j, 2, 2j, 0]]).fill
    assert fill.contains(np.array([0.2, 1.8, 1]), np.array([1, 1, 0.2])).tolist() == [True, True, False]


def test_a_line_has_no_inside():
    outlines = outlines_of([SQUARE], [0])
    assert not outlines.has_area and not outlines.fill.inside(10)[0].size
    assert not outlines.fill.contains(np.array([0.5]), np.array([0.5])).any()


def test_densifying_keeps_the_course_and_the_heights_and_joins_no_runs():
    outlines = outlines_of([SQUARE, [5, 8 + 4j]], [1, 0])
    dense = replace(outlines, z=outlines.x + 2 * outlines.y).densified()
    lengths = np.hypot(np.diff(dense.x), np.diff(dense.y))[dense.joined]
    assert lengths.sum() == pytest.approx(4 + 5) and lengths.max() < 0.01
    assert dense.z == pytest.approx(dense.x + 2 * dense.y)


def test_a_ring_across_the_antimeridian_takes_the_short_way_and_the_whole_world_does_not():
    across = outlines_of([[170, -170, -170 + 10j, 170 + 10j, 170]]).unwrapped(360)
    assert across.x.tolist() == [170, 190, 190, 170, 170]
    world = outlines_of([360 * SQUARE.real - 180 + 80j * SQUARE.imag])
    assert world.unwrapped(360) is world


@pytest.mark.parametrize("side", [1, -1])
def test_a_ring_round_a_pole_closes_over_it(side):
    ring = np.append(np.arange(-175, 180, 10), -175) + 70j * side
    lat = side * outlines_of([ring]).unwrapped(360).fill.inside(200)[1]
    assert lat.min() > 70 and lat.max() < 90 and lat.mean() == pytest.approx(80, abs=0.01)
