"""Polygons cut into the unit squares of a plane, for integrating over them.

As in a rasteriser of glyphs, each piece of an outline adds what lies to its right, so the areas are exact for any
shape. A value taken at each centroid then integrates a linear function exactly.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Array, counted
from .edges import counted_in_blocks

_NOTHING = 1e-9  # of a square: what rounding leaves of a running sum


class Outline(NamedTuple):
    """Straight pieces of closed rings, in any order. They count negatively where they run clockwise."""

    polygon: Array
    x1: Array
    y1: Array
    x2: Array
    y2: Array


class Patches(NamedTuple):
    """The parts of squares that polygons cover, with their centroids."""

    polygon: Array
    x: Array
    y: Array
    area: Array


def patches(outline: Outline) -> Iterator[Patches]:
    """Yields the parts of unit squares that an outline covers, in blocks, so that only the outline is held at once."""
    of_row, row, y1, x1, y2, x2 = _split(outline.y1, outline.x1, outline.y2, outline.x2)
    of_piece, column, x1, y1, x2, y2 = _split(x1, y1, x2, y2)
    polygon, row = outline.polygon[of_row][of_piece], row[of_piece]
    if not polygon.size:
        return
    fall, x, y = y1 - y2, (x1 + x2) / 2, (y1 + y2) / 2
    means = 1 - x, (1 - (x1 * x1 + x1 * x2 + x2 * x2) / 3) / 2, y - x * y - (x2 - x1) * (y2 - y1) / 12, 1, y
    keys = polygon.astype(np.int64)
    for index in (row, column):
        keys = keys * int(np.ptp(index) + 1) + (index - index.min()).astype(np.int64)
    order = np.argsort(keys, kind="stable")
    firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    area, moment_x, moment_y, cover, cover_y = (np.add.reduceat((fall * mean)[order], firsts) for mean in means)
    polygon, row, column = (label[order[firsts]] for label in (polygon, row, column))
    # A row's pieces fall as far as they rise, so one running sum serves all rows.
    beyond, beyond_y = np.cumsum(cover), np.cumsum(cover_y)
    area, moment_x, moment_y = area + beyond - cover, moment_x + (beyond - cover) / 2, moment_y + beyond_y - cover_y
    for at, _ in counted_in_blocks((np.abs(area) > _NOTHING).astype(np.int64)):
        x, y = (np.clip(moment[at] / area[at], 0, 1) for moment in (moment_x, moment_y))
        yield Patches(polygon[at], column[at] + x, row[at] + y, area[at])
    goes_on = (np.diff(polygon) == 0) & (np.diff(row) == 0) & (np.abs(beyond[:-1]) > _NOTHING)
    middle = row[:-1] + np.clip(beyond_y[:-1] / np.where(goes_on, beyond[:-1], 1), 0, 1)
    for at, rank in counted_in_blocks(np.where(goes_on, np.diff(column) - 1, 0).astype(np.int64)):
        yield Patches(polygon[at], column[at] + rank + 1.5, middle[at], beyond[at])


def _split(u1: Array, v1: Array, u2: Array, v2: Array) -> tuple[Array, Array, Array, Array, Array, Array]:
    """Splits straight pieces at every whole u.

    Each part has its piece, its whole u, and its two ends with u counted from that.
    """
    low = np.floor(np.minimum(u1, u2))
    piece, rank = counted(np.maximum(np.ceil(np.maximum(u1, u2)) - low, 1).astype(np.int64))
    whole, slope = low[piece] + rank, ((v2 - v1) / np.where(u1 == u2, 1, u2 - u1))[piece]
    u1, u2 = u1[piece] - whole, u2[piece] - whole
    start, end = np.clip(u1, 0, 1), np.clip(u2, 0, 1)
    return piece, whole, start, v1[piece] + (start - u1) * slope, end, v2[piece] + (end - u2) * slope
