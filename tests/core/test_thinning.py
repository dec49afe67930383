"""Thinning against a plain search through all the points."""

import numpy as np

from projection_lab.core.angles import wrap
from projection_lab.core.geobox import GeoBox
from projection_lab.core.thinning import extremes_per_block, extremes_per_cell, greatest, grid_cells, one_per_cell

LON, LAT = np.random.default_rng(5).uniform((170, -10), (190, 10), (3000, 2)).T
CELLS = grid_cells(wrap(LON), LAT, GeoBox(170, -10, 190, 10), 11)
HILL = np.exp(-((LON - 183) ** 2 + (LAT - 2) ** 2) / 50)


def test_cells_run_on_across_the_antimeridian():
    assert np.array_equal(CELLS, (LON - 170) // 2 * 11 + (LAT + 10) // 2)
    assert np.array_equal(CELLS[one_per_cell(CELLS)], np.unique(CELLS))


def test_the_maximum_is_found_among_a_few_of_the_points():
    sizes = []

    def height_at(indices):
        sizes.append(indices.size)
        return HILL[indices]

    assert greatest(height_at, CELLS) == HILL.max() and sum(sizes) < HILL.size / 5


def test_the_extremes_of_every_cell():
    expected = {pick(HILL[cell == CELLS]) for cell in np.unique(CELLS) for pick in (np.min, np.max)}
    assert set(HILL[extremes_per_cell(CELLS, HILL)]) == expected


def test_the_extremes_of_every_block_pass_over_nan():
    grid = np.random.default_rng(6).normal(size=(8, 12))
    grid[::3, ::2] = np.nan
    blocks = [grid[row : row + 4, column : column + 4] for row in (0, 4) for column in (0, 4, 8)]
    assert grid[extremes_per_block(grid, 4)].tolist() == [list(map(pick, blocks)) for pick in (np.nanmax, np.nanmin)]
