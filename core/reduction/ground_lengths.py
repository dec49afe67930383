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
    """A height above the ellipsoid is the sum of two parts. NaN in either means that it is unknown."""

    #: Metres, from longitudes and latitudes.
    surface: Callable[[Array, Array], Values]
    #: The size of the surface's finest detail, in metres.
    cell: float = math.inf
    #: Metres at each vertex, which run linearly along the edges.
    at_vertices: Array | None = None

    @property
    def step(self) -> float:
        """The metres at which it is sampled."""
        return min(self.cell / 2, _LONGEST_STEP)

    def step_within(self, sizes: Array, count: int) -> Array:
        """A feature of only a few cells gets `count` steps, since the surface has a kink between any two of them."""
        finer = np.fmax(sizes / count, _FINE_STEP) if math.isfinite(self.cell) else sizes + np.inf
        return np.fmin(finer, self.step)

    def along(self, edges: Edges, lines: GeodesicLines, which: Array, points: Waypoints) -> Array:
        """At points of these edges."""
        found = self.surface(wrap(lines.lon1[which] + points.east), points.lat) + 0 * points.lat
        if self.at_vertices is None:
            return found
        first, last = self.at_vertices[edges.start[which]], self.at_vertices[edges.end[which]]
        return found + first + (last - first) * points.along


def length_gains(
    edges: Edges, lines: GeodesicLines, terrain: EllipsoidalHeights, is_known: Array, progress: Progress
) -> Array:
    """∫ h / R_α ds along the edges that have a height at both ends, and NaN for the others."""
    step = terrain.step_within(edges.total(lines.length), _ALONG)[edges.feature]
    steps = np.where(is_known, np.clip(np.ceil(lines.length / step), 1, _MOST_STEPS), 0).astype(np.int64)
    gains, (nodes, _) = np.where(is_known, 0.0, np.nan), gauss_legendre(2)
    for which, rank in counted_in_blocks(2 * steps):
        progress(0)
        points = lines.at(which, (rank // 2 + nodes[rank % 2]) / steps[which])
        rates = terrain.along(edges, lines, which, points) * points.turning
        gains[which[0] : which[-1] + 1] += np.bincount(which - which[0], rates / (2 * steps[which]))
    return np.where(lines.is_on_pole, 0 * gains, gains)
