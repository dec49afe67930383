"""Interpolation and smoothing of heights, against scipy and against planes, which they must keep."""

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter, map_coordinates

from projection_lab.core.ground.generalising import extended, generalised
from projection_lab.core.ground.surfaces import ScatteredHeights, bilinear, in_grid

ROWS, COLUMNS = np.mgrid[:120, :150]
PLANE = 300 + 2.0 * ROWS - 1.5 * COLUMNS


def rough(seed):
    return np.random.default_rng(seed).uniform(0, 1000, PLANE.shape)


def test_bilinear_interpolation_is_scipys():
    rows, columns = np.random.default_rng(1).uniform(0, (119, 149), (500, 2)).T
    assert in_grid(rough(0), columns, rows) == pytest.approx(map_coordinates(rough(0), [rows, columns], order=1))


def test_a_void_counts_only_as_the_nearest_corner():
    corners = [np.full(2, height) for height in (10, 20, 30, np.nan)]
    with np.errstate(invalid="ignore"):
        heights = bilinear(corners, np.array([0.25, 0.75]), np.array([0.25, 0.75]))
    assert heights == pytest.approx([np.average([10, 20, 30], weights=[9, 3, 3]), np.nan], nan_ok=True)


def test_scattered_heights_are_exact_at_their_points_and_bounded_between():
    lon, lat, heights = np.random.default_rng(2).uniform((179, 60, 100), (181, 61, 900), (30, 3)).T
    surface = ScatteredHeights((lon + 180) % 360 - 180, lat, heights)
    between = surface(lon[::-1], lat)
    assert surface(lon, lat) == pytest.approx(heights) and heights.min() < between.min() < between.max() < heights.max()
    pair = ScatteredHeights(np.array([10.0, 12, 11]), np.full(3, 50.0), np.array([100, 300, np.nan]))
    assert pair(np.array([11.0]), np.array([50.0])) == pytest.approx([200])


@pytest.mark.parametrize("has_void", [False, True])
def test_rough_terrain_gets_scipys_gaussian_filter(has_void):
    grid = rough(3)
    known = ~((np.hypot(ROWS - 60, COLUMNS - 70) < 12) & has_void)
    smoothed, sigma = generalised(np.where(known, grid, np.nan), 1)
    reach = int(np.ceil(4 * sigma))
    heights, weights = (
        gaussian_filter(values, sigma, truncate=reach / sigma) for values in (grid * known, 1.0 * known)
    )
    expected, inner = np.where(known, heights / np.where(known, weights, 1), np.nan), (slice(reach, -reach),) * 2
    assert sigma > 0.5
    np.testing.assert_allclose(smoothed[inner], expected[inner], rtol=1e-10)


def test_the_filter_keeps_a_slope_up_to_the_edges():
    (level, sigma), (tilted, same_sigma) = generalised(rough(4), 1), generalised(rough(4) + PLANE / 1e4, 1)
    assert sigma == same_sigma > 0
    np.testing.assert_allclose(tilted - level, PLANE / 1e4, atol=1e-10)


def test_smooth_flat_or_empty_terrain_is_left_alone():
    for grid, flat in ((PLANE, 1), (rough(5), 1001), (PLANE * np.nan, 1)):
        smoothed, sigma = generalised(grid, flat)
        assert smoothed is grid and sigma == 0


def test_a_plane_is_extended_by_two_nodes():
    np.testing.assert_allclose(extended(np.where(COLUMNS < 40, PLANE, np.nan)), np.where(COLUMNS < 42, PLANE, np.nan))
    np.testing.assert_array_equal(extended(PLANE), PLANE)
