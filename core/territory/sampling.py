"""Points that stand for a territory's lines and points, and a smaller sample of any territory."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..thinning import grid_cells, one_per_cell, worst_points
from .points import Points
from .territory import INSIDE_POINTS, Territory

MOST_POINTS = 4 * INSIDE_POINTS
_LIGHT_STRIDE = 4  # which leaves a golden lattice even
_LIGHT_CELLS, _LIGHT_WORST = 24, 100


class LightSample:
    """A small sample for world projections, which are many, and whose errors are too large to need many digits."""

    all_points, blocks = None, ()

    def __init__(self, territory: Territory) -> None:
        self.is_worldwide = territory.is_worldwide
        self._edge, inside = territory.edge, territory.inside
        self._cells = grid_cells(self._edge.lon, self._edge.lat, territory.box, _LIGHT_CELLS).astype(np.int16)
        self._chosen = one_per_cell(self._cells)
        is_lattice = territory.even is None and territory.joined.any()
        self.assessed = self._edge.take(self._chosen) + inside.take(
            slice(None, None, _LIGHT_STRIDE if is_lattice else 1)
        )

    def near_worst(self, errors: Array) -> Points:
        worst = worst_points(self._cells, self._chosen, errors[: len(self._chosen)])
        return self._edge.take(worst[:: 1 + worst.size // _LIGHT_WORST])


def edge_lengths(edge: Points, joined: Array) -> Array:
    """The distance from each vertex to the next, in degrees of arc, or 0 where no edge joins them."""
    across, along = wrap(np.diff(edge.lon)), np.diff(edge.lat)
    return np.hypot(across * np.cos(np.radians(edge.lat[1:] - along / 2)), along) * joined


def along_edges(edge: Points, masses: Array, count: int) -> Points:
    """Points of equal weight, shared among the edges by their masses, with linearly interpolated heights."""
    ends = np.cumsum(masses)
    distances = (np.arange(count) + 0.5) / count * ends[-1]
    at = np.searchsorted(ends, distances)
    share = 1 - (ends[at] - distances) / np.diff(ends, prepend=0)[at]
    lon = wrap(edge.lon[at] + share * wrap(np.diff(edge.lon))[at])
    heights = None if edge.heights is None else edge.heights[at] + share * np.diff(edge.heights)[at]
    return Points(lon, edge.lat[at] + share * np.diff(edge.lat)[at], np.ones(count), heights)


def at_vertices(edge: Points) -> Points:
    """The vertices as points of equal weight, thinned if they are very many."""
    chosen = edge.take(slice(None, None, 1 + len(edge.lon) // MOST_POINTS))
    return Points(chosen.lon, chosen.lat, np.ones(len(chosen.lon)), chosen.heights)
