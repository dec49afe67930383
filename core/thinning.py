"""Thinning of large sets of points to one in each cell of a grid, and the search for extremes through it."""

from __future__ import annotations

from typing import Callable

import numpy as np

from .arrays import Array, Pair
from .geobox import GeoBox

_WORST_SHARE = 0.03  # of the cells, whose every point is then looked at
_MOST_LOOKED_AT = 4000


def grid_cells(lon: Array, lat: Array, box: GeoBox, side: int) -> Array:
    """The number of each point's cell, in a grid of `side` × `side` over `box`."""
    from_west = lon - box.west
    from_west -= 360 * np.floor(from_west / 360 + 1e-12)
    return _steps(from_west, box.width, side) * side + _steps(lat - box.south, box.height, side)


def _steps(offsets: Array, length: float, side: int) -> Array:
    # Limited before the cast, since what becomes of NaN or of a huge number depends on the platform.
    return np.fmin(np.fmax(offsets * ((side - 1) / (length or 1)), 0), side - 1).astype(np.int64)


def one_per_cell(cells: Array) -> Array:
    """The index of a point in each occupied cell."""
    table = np.full(cells.max(initial=0) + 1, -1)
    table[cells] = np.arange(cells.size)
    return table[table >= 0]


def worst_points(cells: Array, chosen: Array, errors: Array) -> Array:
    """The points that share a cell with the worst of the `chosen` ones, which have these `errors`."""
    worst = np.zeros(cells.max(initial=0) + 1, bool)
    worst[cells[chosen[np.argsort(-errors)[: 8 + int(_WORST_SHARE * chosen.size)]]]] = True
    indices = np.flatnonzero(worst[cells])
    return indices[:: 1 + indices.size // _MOST_LOOKED_AT]


def greatest(error_at: Callable[[Array], Array], cells: Array) -> float:
    """The maximum of a smooth function of points, sought at one point per cell and then within the worst cells.

    `error_at` takes the indices of the points.
    """
    chosen = one_per_cell(cells)
    return float(np.nan_to_num(error_at(worst_points(cells, chosen, error_at(chosen)))).max(initial=0))


def extremes_per_cell(cells: Array, values: Array) -> Array:
    """The indices of the minimum and the maximum value in each occupied cell."""
    order = np.lexsort((values, cells))
    changes = np.diff(cells[order]) != 0
    return order[np.append(True, changes) | np.append(changes, True)]


def extremes_per_block(grid: Array, side: int) -> Pair:
    """The rows and the columns of the extremes of each square block: first the maxima, then the minima.

    NaN is picked only where a block has nothing else.
    """
    down, across = (length // side for length in grid.shape)
    blocks = grid.reshape(down, side, across, side).swapaxes(1, 2).reshape(down * across, -1)
    at = np.array([np.nan_to_num(sign * blocks, nan=-np.inf).argmax(axis=1) for sign in (1, -1)])
    row, column = np.divmod(np.arange(down * across, dtype=np.int64), across)
    return row * side + at // side, column * side + at % side
