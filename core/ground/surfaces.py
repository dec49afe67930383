"""Interpolation of heights: bilinear in the cells of a grid, and by inverse distance among scattered points."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import Array, as_complex

#: A function that gives heights in metres at longitudes and latitudes in degrees.
Surface = Callable[[Array, Array], Array]

_MOST_ANCHORS = 1000
_MOST_PAIRS = 500_000  # of a point and an anchor, at one time


def bilinear(corners: Sequence[Array], across: Array, down: Array) -> Array:
    """The bilinear interpolation between `corners`: the upper left and right ones, and then the lower ones.

    As in GDAL, a void counts only if it is the nearest corner. Otherwise the others share its weight.
    """
    upper, lower = (left + (right - left) * across for left, right in (corners[:2], corners[2:]))
    heights = upper + (lower - upper) * down
    near_void = np.flatnonzero(np.isnan(heights))
    if near_void.size:
        u, v, known = across[near_void], down[near_void], np.array([corner[near_void] for corner in corners])
        weights = np.array([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        nearest = np.take_along_axis(known, weights.argmax(axis=0)[None], 0)[0]
        weights *= np.isfinite(known)
        heights[near_void] = np.nansum(weights * known, axis=0) / (weights.sum(axis=0) + 0 * nearest)
    return heights


@np.errstate(invalid="ignore")
def in_grid(grid: Array, columns: Array, rows: Array) -> Array:
    """The bilinear interpolation in a grid with nodes at whole coordinates, extrapolated just beyond its edge."""
    height, width = grid.shape
    left, top = np.clip(columns.astype(np.intp), 0, width - 2), np.clip(rows.astype(np.intp), 0, height - 2)
    at = top * width + left
    return bilinear([grid.ravel()[start:].take(at) for start in (0, 1, width, width + 1)], columns - left, rows - top)


class ScatteredHeights:
    """A surface through scattered heights: exact at their points, and by inverse distance weighting elsewhere."""

    def __init__(self, lon: Array, lat: Array, heights: Array) -> None:
        """Keeps the points whose height is known, of which there must be at least one."""
        known = np.isfinite(lon + lat + heights)
        self._places, first = np.unique(as_complex(lon[known], lat[known]), return_index=True)
        self._heights = heights[known][first]
        self._stride = 1 + (len(first) - 1) // _MOST_ANCHORS

    def __call__(self, lon: Array, lat: Array) -> Array:
        places = as_complex(lon, lat).ravel()
        at = np.minimum(np.searchsorted(self._places, places), len(self._places) - 1)
        interpolated, between = self._heights[at], np.flatnonzero(self._places[at] != places)
        anchors, heights = _directions(self._places[:: self._stride]), self._heights[:: self._stride]
        step = _MOST_PAIRS // len(heights)
        for part in (between[start : start + step] for start in range(0, between.size, step)):
            dx, dy, dz = map(np.subtract.outer, _directions(places[part]), anchors)
            squares = dx * dx + dy * dy + dz * dz
            weights = 1 / (squares * squares + 1e-60)  # the fourth power, so that far points do not outvote near ones
            interpolated[part] = weights @ heights / weights.sum(axis=1)
        return interpolated.reshape(np.shape(lon))


def _directions(places: Array) -> Array:
    lam, phi = np.radians(places.real), np.radians(places.imag)
    return np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
