"""The mask of the pixels that are on a map, found by boundary tracing so that few pixels need be tried."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array

_STRIDE = 8  # pixels between those that are tried first
_ROWS = 32  # that are tried at once


def exact_coverage(is_on_map: Callable[[Array, Array], Array], width: int, height: int) -> Array:
    """The mask for one map drawn on another, where a gap may lie anywhere. If one is seen, every pixel is tried."""
    across, down = np.arange(width), np.arange(height)
    lines = ((across[::_STRIDE], down[::_STRIDE]), (across, down[[0, -1]]), (across[[0, -1]], down))
    if all(is_on_map(*np.meshgrid(*line)).all() for line in lines):
        return np.ones((height, width), bool)
    return np.vstack([is_on_map(*np.meshgrid(across, down[at : at + _ROWS])) for at in range(0, height, _ROWS)])


def coverage(is_on_map: Callable[[Array, Array], Array], width: int, height: int) -> Array:
    """The mask by row and column, found by boundary tracing. `is_on_map` takes columns and rows."""
    flags, tried = np.ones((height, width), bool), np.zeros((height, width), bool)

    def attempt(rows: Array, columns: Array) -> None:
        flags[rows, columns], tried[rows, columns] = is_on_map(columns, rows), True

    # A gap in a map always reaches the border, however thin it is.
    across, down = np.arange(width), np.arange(height)
    border = (
        np.concatenate([np.repeat([0, height - 1], width), down, down]),
        np.concatenate([across, across, np.repeat([0, width - 1], height)]),
    )
    attempt(*border)
    on_border = flags[border]
    if on_border.all():
        return flags
    coarse = is_on_map(*np.meshgrid(across[::_STRIDE], down[::_STRIDE]))
    if not coarse.any() and not on_border.any():  # the map may be a speck
        return is_on_map(*np.meshgrid(across, down))
    nearest_rows, nearest_columns = (
        np.minimum((pixels + _STRIDE // 2) // _STRIDE, last - 1) for pixels, last in zip((down, across), coarse.shape)
    )
    flags[:] = coarse[nearest_rows][:, nearest_columns]
    flags[border], tried[::_STRIDE, ::_STRIDE] = on_border, True

    # Until both pixels of every pair that differs have been tried.
    suspects = np.zeros((height, width), bool)
    for ahead, behind in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        differs = flags[ahead] != flags[behind]
        suspects[ahead] |= differs
        suspects[behind] |= differs
    rows, columns = np.nonzero(suspects & ~tried)
    steps = np.array([(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]).T[:, :, None]
    while rows.size:
        attempt(rows, columns)
        near_rows, near_columns = (rows + steps[0]).clip(0, height - 1), (columns + steps[1]).clip(0, width - 1)
        is_next = (flags[near_rows, near_columns] != flags[rows, columns]) & ~tried[near_rows, near_columns]
        rows, columns = np.divmod(np.unique(near_rows[is_next].astype(np.int64) * width + near_columns[is_next]), width)
    return flags
