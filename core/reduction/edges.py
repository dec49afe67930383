"""The topology of some features: the edges that join their vertices, and the rings that the edges make."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Pair, counted


class Edges(NamedTuple):
    """The edges of some features, in the features' order. All the fields but `features` have an entry for each edge."""

    #: The numbers of its two vertices.
    start: Array
    end: Array
    #: The number of its line or ring.
    run: Array
    #: 1 in an outer ring, −1 in a hole, and 0 in a line.
    role: Array
    feature: Array
    #: How many features there are, with or without edges.
    features: int

    @classmethod
    def of(cls, points: Array, run: Array, roles: Array, owner: Array, features: int) -> Edges:
        """The edges between complex `points`. `run` and `owner` are given for each point, and `roles` for each run."""
        first, last = np.flatnonzero(np.diff(run, prepend=-1)), np.flatnonzero(np.diff(run, append=-1))
        following = np.arange(1, run.size + 1)
        is_open = (roles[run[first]] != 0) & (points[first] != points[last])  # files do hold unclosed rings
        following[last] = np.where(is_open, first, -1)
        start = np.flatnonzero(following >= 0)
        return cls(start, following[start], run[start], roles[run[start]], owner[start], features)

    @property
    def numbers(self) -> Array:
        """The number of each edge within its feature, from 1."""
        return counted(np.bincount(self.feature))[1] + 1

    def total(self, values: Array) -> Array:
        """The sum for each feature of `values` for its edges."""
        return totals(self.feature, values, self.features)


class Rings:
    """The edges of polygons. A polygon is an outer ring with its holes, and a feature may have several."""

    def __init__(self, edges: Edges) -> None:
        #: The edges of the rings, each with its number among all edges, its two vertices and its ring.
        self.edges = np.flatnonzero(edges.role)
        self.start, self.end = edges.start[self.edges], edges.end[self.edges]
        is_first = np.diff(edges.run[self.edges], prepend=-1) > 0
        self.ring = np.cumsum(is_first) - 1
        #: The first edge, the role, the feature and the polygon of each ring.
        self.first = np.flatnonzero(is_first)
        self.role, self.feature = edges.role[self.edges[self.first]], edges.feature[self.edges[self.first]]
        is_outer = (self.role > 0) | (np.diff(self.feature, prepend=-1) > 0)
        self.polygon = np.cumsum(is_outer) - 1
        #: The first ring of each polygon.
        self.outer = np.flatnonzero(is_outer)

    @property
    def origin(self) -> Array:
        """The vertex at which the ring of each edge starts."""
        return self.start[self.first][self.ring]

    def total(self, values: Array) -> Array:
        """The sum for each ring of `values` for its edges."""
        return np.bincount(self.ring, values, self.first.size)


def totals(owners: Array, values: Array, count: int) -> Array:
    """The sum of the `values` of each of `count` owners, with NaN for one that has no values or an unknown one."""
    return np.where(np.bincount(owners, minlength=count) > 0, np.bincount(owners, values, count), np.nan)


def counted_in_blocks(counts: Array, size: int = 16_384) -> Iterator[Pair]:
    """The owners and ranks of `counted`, so many at a time, which bounds the memory and suits the cache."""
    ends = np.cumsum(counts, dtype=np.int64)
    starts = ends - counts
    for low in range(0, int(ends[-1]) if ends.size else 0, size):
        first, last = np.searchsorted(ends, low, "right"), np.searchsorted(starts, low + size)
        skipped = np.maximum(low - starts[first:last], 0)
        owners, ranks = counted(np.minimum(ends[first:last], low + size) - starts[first:last] - skipped)
        yield owners + first, ranks + skipped[owners]
