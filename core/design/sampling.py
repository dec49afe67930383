"""Points that stand for a territory's lines and points, evenly or by the weights of its features."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array
from .territory import INSIDE_POINTS, Points

MOST_POINTS = 4 * INSIDE_POINTS


def edge_lengths(edge: Points, joined: Array) -> Array:
    """From each vertex to the next, in degrees of arc, and 0 where no edge joins them."""
    across, along = wrap(np.diff(edge.lon)), np.diff(edge.lat)
    return np.hypot(across * np.cos(np.radians(edge.lat[1:] - along / 2)), along) * joined


def along_edges(edge: Points, masses: Array, count: int) -> Points:
    """Points of equal weight, on each edge in step with its mass. Their heights are linear between the vertices'."""
    ends = np.cumsum(masses)
    distances = (np.arange(count) + 0.5) / count * ends[-1]
    at = np.searchsorted(ends, distances)
    share = 1 - (ends[at] - distances) / np.diff(ends, prepend=0)[at]
    lon = wrap(edge.lon[at] + share * wrap(np.diff(edge.lon))[at])
    heights = None if edge.heights is None else edge.heights[at] + share * np.diff(edge.heights)[at]
    return Points(lon, edge.lat[at] + share * np.diff(edge.lat)[at], np.ones(count), heights)


def at_vertices(edge: Points) -> Points:
    chosen = edge.take(slice(None, None, 1 + len(edge.lon) // MOST_POINTS))
    return Points(chosen.lon, chosen.lat, np.ones(len(chosen.lon)), chosen.heights)
