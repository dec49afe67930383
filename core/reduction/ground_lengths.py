"""The heights under some features, and what they add to the lengths of geodesics."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, Values
from ..progress import Progress
from .edges import Edges, counted_in_blocks
from .geodesics import GeodesicLines, Waypoints, gauss_legendre

_LONGEST_STEP = 25_000.0  # metres, which follows the geoid
_FINE_STEP, _ALONG = 150.0, 80  # metres, over which no kink matters; and steps
_MOST_STEPS = 1_000_000  # to an edge


class EllipsoidalHeights(NamedTuple):
    """The ellipsoidal heights under some features: a surface plus a part at each vertex. NaN in either is unknown."""

    #: The function that gives the surface's height in metres at longitudes and latitudes.
    surface: Callable[[Array, Array], Values]
    #: The size of the surface's finest detail, in metres.
    cell: float = math.inf
    #: The metres to add at each vertex, which run linearly along the edges.
    at_vertices: Array | None = None

    @property
    def step(self) -> float:
        """The spacing in metres at which the surface is sampled."""
        return min(self.cell / 2, _LONGEST_STEP)

    def step_within(self, sizes: Array, count: int) -> Array:
        """The sampling step in metres for features of these `sizes`.

        A feature of only a few cells gets `count` steps, since the surface has a kink between any two cells.
        """
        finer = np.fmax(sizes / count, _FINE_STEP) if math.isfinite(self.cell) else sizes + np.inf
        return np.fmin(finer, self.step)

    def along(self, edges: Edges, lines: GeodesicLines, which: Array, points: Waypoints) -> Array:
        """The heights in metres at `points` of the edges with the numbers `which`."""
        heights = self.surface(wrap(lines.lon1[which] + points.east), points.lat) + 0 * points.lat
        if self.at_vertices is None:
            return heights
        first, last = self.at_vertices[edges.start[which]], self.at_vertices[edges.end[which]]
        return heights + first + (last - first) * points.along


def length_gains(
    edges: Edges, lines: GeodesicLines, terrain: EllipsoidalHeights, is_known: Array, progress: Progress
) -> Array:
    """The metres that heights add to each edge, ∫ h / R_α ds, by two-point Gauss quadrature.

    An edge without a height at both ends gets NaN.
    """
    step = terrain.step_within(edges.total(lines.length), _ALONG)[edges.feature]
    steps = np.where(is_known, np.clip(np.ceil(lines.length / step), 1, _MOST_STEPS), 0).astype(np.int64)
    gains, (nodes, _) = np.where(is_known, 0.0, np.nan), gauss_legendre(2)
    for which, rank in counted_in_blocks(2 * steps):
        progress(0)
        points = lines.at(which, (rank // 2 + nodes[rank % 2]) / steps[which])
        rates = terrain.along(edges, lines, which, points) * points.turning
        gains[which[0] : which[-1] + 1] += np.bincount(which - which[0], rates / (2 * steps[which]))
    return np.where(lines.is_on_pole, 0 * gains, gains)
