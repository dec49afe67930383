"""Heights between known ones: in the cells of a grid, and among scattered points."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import Array, as_complex

#: From longitudes and latitudes to metres.
Surface = Callable[[Array, Array], Array]

_MOST_ANCHORS = 1000
_MOST_PAIRS = 500_000  # of a point and an anchor, at one time


def bilinear(corners: Sequence[Array], across: Array, down: Array) -> Array:
    """`corners` are the upper left and right and then the lower ones.

    As in GDAL, a void counts only if it is the nearest corner. Otherwise the others share its weight.
    """
    upper, lower = (left + (right - left) * across for left, right in (corners[:2], corners[2:]))
    found = upper + (lower - upper) * down
    near_void = np.flatnonzero(np.isnan(found))
    if near_void.size:
        u, v, known = across[near_void], down[near_void], np.array([each[near_void] for each in corners])
        weights = np.array([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        nearest = np.take_along_axis(known, weights.argmax(axis=0)[None], 0)[0]
        weights *= np.isfinite(known)
        found[near_void] = np.nansum(weights * known, axis=0) / (weights.sum(axis=0) + 0 * nearest)
    return found


@np.errstate(invalid="ignore")
def in_grid(grid: Array, columns: Array, rows: Array) -> Array:
    """Bilinearly, with its nodes at whole coordinates. Just beyond its edge it goes on straight."""
    height, width = grid.shape
    left, top = np.clip(columns.astype(np.intp), 0, width - 2), np.clip(rows.astype(np.intp), 0, height - 2)
    at = top * width + left
    return bilinear([grid.ravel()[start:].take(at) for start in (0, 1, width, width + 1)], columns - left, rows - top)


class ScatteredHeights:
    """Exact at the given points, and by inverse distance weighting elsewhere."""

    def __init__(self, lon: Array, lat: Array, heights: Array) -> None:
        """At least one height must be known."""
        known = np.isfinite(lon + lat + heights)
        self._places, first = np.unique(as_complex(lon[known], lat[known]), return_index=True)
        self._heights = heights[known][first]
        self._stride = 1 + (len(first) - 1) // _MOST_ANCHORS

    def __call__(self, lon: Array, lat: Array) -> Array:
        places = as_complex(lon, lat).ravel()
        at = np.minimum(np.searchsorted(self._places, places), len(self._places) - 1)
        found, others = self._heights[at], np.flatnonzero(self._places[at] != places)
        anchors, heights = _directions(self._places[:: self._stride]), self._heights[:: self._stride]
        step = _MOST_PAIRS // len(heights)
        for part in (others[start : start + step] for start in range(0, others.size, step)):
            dx, dy, dz = map(np.subtract.outer, _directions(places[part]), anchors)
            squares = dx * dx + dy * dy + dz * dz
            weights = 1 / (squares * squares + 1e-60)  # the fourth power, so that far points do not outvote near ones
            found[part] = weights @ heights / weights.sum(axis=1)
        return found.reshape(np.shape(lon))


def _directions(places: Array) -> Array:
    lam, phi = np.radians(places.real), np.radians(places.imag)
    return np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
