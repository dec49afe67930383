"""Chebyshev interpolation and boundary tracing against closed formulas, on the sinusoidal map of the unit sphere."""

import numpy as np
import pytest

from projection_lab.core.distortion.coverage import coverage, exact_coverage
from projection_lab.core.distortion.interpolation import Interpolation
from projection_lab.core.distortion.jacobian import Jacobian
from projection_lab.core.distortion.measures import Distortion
from projection_lab.core.distortion.tiles import Tile, jacobian_tiles


def locate(x, y):
    lam = x / np.cos(y)
    return tuple(np.where(np.abs(lam) <= np.pi, np.degrees([lam, y]), np.nan))


def derivatives(lon, lat):
    """The sinusoidal is a shear by λ sin φ."""
    return Jacobian(1 + 0 * lon, 0 * lon, -np.radians(lon) * np.sin(np.radians(lat)), 1 + 0 * lon)


@pytest.mark.parametrize(("west", "is_interpolated"), [(0.3, True), (2.2, False)], ids=["inside", "over the edge"])
def test_points_in_batches(west, is_interpolated):
    sizes = []

    def measure(lon, lat):
        sizes.append(lon.size)
        return Distortion(derivatives(lon, lat))

    interpolation, rng = Interpolation(locate, measure), np.random.default_rng(1)
    for width in (0.2, 0.2, 0.2, 0.2, 0.2, 0.22):
        x, y = rng.uniform((west, 0.6), (west + width, 0.8), (700, 2)).T
        lon, lat, measured = interpolation(x, y)
        np.testing.assert_allclose([lon, lat], locate(x, y), rtol=0, atol=2e-9)
        np.testing.assert_allclose(measured.jacobian, derivatives(*locate(x, y)), rtol=0, atol=2e-11)
    assert (sum(sizes) < 6 * 700 / 2) == is_interpolated


@pytest.mark.parametrize("can_project", [None, lambda lon, _lat: np.isfinite(lon)], ids=["own map", "another map"])
@pytest.mark.parametrize(
    ("across", "down"),
    [(0.001, 0.001), (0.001, 0.015), (0.022, 0.011)],
    ids=["one tile", "split tiles", "over the edge"],
)
def test_tiles_cover_every_pixel_once(across, down, can_project):
    def place(columns, rows):
        return locate(across * columns, 0.1 + down * rows)

    block = Tile(3, 5, 130, 90)
    values, counts = np.zeros((4, 90, 130)), np.zeros((90, 130))
    for tile, jacobian in jacobian_tiles(block, place, derivatives, can_project):
        values[(slice(None), *tile.within(block))] = jacobian
        counts[tile.within(block)] += 1
    assert (counts == 1).all()
    expected = derivatives(*place(*np.meshgrid(np.arange(3, 133), np.arange(5, 95))))
    np.testing.assert_allclose(values, expected, rtol=0, atol=3e-9)


@pytest.mark.parametrize("trace", [coverage, exact_coverage])
@pytest.mark.parametrize("seed", range(4))
def test_the_mask_of_a_random_disc(trace, seed):
    column, row = np.random.default_rng(seed).uniform(10, 60, 2)

    def is_on_map(columns, rows):
        return np.hypot(columns - column, rows - row) < (1.5, 15, 40, 200)[seed]

    assert np.array_equal(trace(is_on_map, 91, 67), is_on_map(*np.meshgrid(np.arange(91), np.arange(67))))
