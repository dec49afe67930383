"""Smoothing terrain until its contours can be read, by Gaussian filters of growing width."""

from __future__ import annotations

import math
from functools import cache, lru_cache

import numpy as np

from ..arrays import Array

#: A readable map's least radius of a typical bend, and its least room for the whole relief, as shares of its side.
_LEAST_BEND, _LEAST_SLOPE_LENGTH = 0.02, 0.3
_WIDTHS = (0.004, 0.006, 0.009, 0.013, 0.018)  # standard deviations, as such shares
_LEAST_SHARE = 0.1  # of the map. Heights that cover less are smoothed as for a smaller map, or nothing would be left
_BLOCK = 16  # rows


def generalised(grid: Array, flat: float) -> tuple[Array, float]:
    """The grid after the narrowest Gaussian filter that makes its contours readable, and the filter's σ in nodes.

    Voids stay as they are.

    A relief of less than `flat` needs no smoothing.
    """
    known = np.isfinite(grid)
    side = math.sqrt(min(grid.size, known.sum() / _LEAST_SHARE))
    if not known.any() or _is_readable(grid, side, flat):
        return grid, 0.0
    smoothed = cache(lambda number: _filtered(grid, known, _WIDTHS[number] * side))
    low, high = 0, len(_WIDTHS) - 1
    while low < high:  # by bisection, since each try is costly
        middle = (low + high) // 2
        low, high = (low, middle) if _is_readable(smoothed(middle), side, flat) else (middle + 1, high)
    return smoothed(low), _WIDTHS[low] * side


def extended(grid: Array) -> Array:
    """The grid with a rim of two nodes round its known ones filled in, by linear extrapolation where possible."""
    for _ in range(2):
        known = np.pad(np.isfinite(grid), 1)
        is_next = (known[:-2, 1:-1] | known[2:, 1:-1] | known[1:-1, :-2] | known[1:-1, 2:]) & np.isnan(grid)
        rows, columns = np.nonzero(is_next)
        if not rows.size:
            break
        padded = np.pad(grid, 2, constant_values=np.nan)
        down, across = np.array([[[1], [-1], [0], [0]], [[0], [0], [1], [-1]]])
        near, far = (padded[rows + 2 + steps * down, columns + 2 + steps * across] for steps in (1, 2))
        grid = padded[2:-2, 2:-2].copy()
        grid[rows, columns] = np.nanmean(np.where(np.isnan(far), near, 2 * near - far), axis=0)
    return grid


def _is_readable(grid: Array, side: float, flat: float) -> bool:
    relief = float(np.fmax.reduce(grid, axis=None) - np.fmin.reduce(grid, axis=None))
    # Every fourth row and column tell as much as all.
    slopes = [np.diff(grid[::4]), np.diff(grid.T[::4])]
    slope, bend = (sum(_mean_size(np.diff(differences, order)) for differences in slopes) for order in (0, 1))
    return relief < flat or (slope >= _LEAST_BEND * side * bend and relief >= _LEAST_SLOPE_LENGTH * side * slope / 2)


def _mean_size(values: Array) -> float:
    return float(np.nansum(np.abs(values))) / max(np.count_nonzero(~np.isnan(values)), 1)


@np.errstate(invalid="ignore", divide="ignore")
def _filtered(grid: Array, known: Array, sigma: float) -> Array:
    """The grid after a separable Gaussian filter. Among voids it is a normalised convolution."""
    is_whole = bool(known.all())
    down, across = (_weights(count, sigma, is_whole) for count in grid.shape)

    def both_ways(values: Array) -> Array:
        return _banded_product(down, _banded_product(across, values.T, _reach(sigma)).T, _reach(sigma))

    if is_whole:
        return both_ways(grid)
    return np.where(known, both_ways(np.where(known, grid, 0)) / both_ways(known.astype(float)), np.nan)


def _banded_product(weights: Array, values: Array, reach: int) -> Array:
    """The product `weights @ values`, skipping the zeros that lie more than `reach` from the diagonal."""
    product = np.empty(values.shape)
    for start in range(0, len(values), _BLOCK):
        rows, near = slice(start, start + _BLOCK), slice(max(start - reach, 0), start + _BLOCK + reach)
        np.matmul(weights[rows, near], values[near], out=product[rows])
    return product


def _reach(sigma: float) -> int:
    return math.ceil(4 * sigma)


@lru_cache(maxsize=24)
def _weights(count: int, sigma: float, keeps_slopes: bool) -> Array:
    """The Gaussian weights, with a row for each node. Local linear regression `keeps_slopes` at the ends too."""
    offsets = np.arange(count) - np.arange(float(count))[:, None]
    weights = np.where(np.abs(offsets) <= _reach(sigma), np.exp(-np.minimum((offsets / sigma) ** 2, 50) / 2), 0)
    if keeps_slopes:
        first, second = ((weights * offsets**order).sum(axis=1, keepdims=True) for order in (1, 2))
        weights = weights * (second - offsets * first)
    return weights / weights.sum(axis=1, keepdims=True)
