"""Many lines and rings in one array, and the plane geometry that cutting needs of them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, as_complex

_MOST_PAIRS = 1_000_000  # of a point and a segment, at once


@dataclass(frozen=True, eq=False)
class Paths:
    """Vertices as rows of x, y and then any Z and M, with the rising number of the path that each belongs to.

    A vertex whose x is NaN breaks its path in two.
    """

    vertices: Array
    path: Array

    @classmethod
    def of_lines(cls, lines: Array) -> Paths:
        """A path for each row of complex points."""
        return cls(as_rows(lines.ravel()), np.repeat(np.arange(len(lines)), lines.shape[1]))

    @cached_property
    def points(self) -> Array:
        return points_of(self.vertices)

    @cached_property
    def segments(self) -> Array:
        """The numbers of the vertices from which a segment runs to the next."""
        return np.flatnonzero(self.path[1:] == self.path[:-1])

    def starts(self, count: int) -> Array:
        """The first row of each of `count` paths, and then the number of rows."""
        return np.searchsorted(self.path, np.arange(count + 1))

    def only(self, is_wanted: Array) -> Paths:
        """The paths that are flagged, under the same numbers."""
        rows = is_wanted[self.path]
        return Paths(self.vertices[rows], self.path[rows])

    def signed_areas(self, count: int) -> Array:
        """The area of each ring, which is positive if it runs anticlockwise."""
        offsets = self.points - self.points[self.starts(count)[self.path]]
        doubled = (offsets[:-1].conj() * offsets[1:]).imag  # from one ring to the next it is 0
        return np.bincount(self.path[1:], doubled, count) / 2

    def pieces(self) -> list[tuple[int, Array]]:
        """The unbroken stretches that have any length, each with the number of its path."""
        is_known = ~np.isnan(self.vertices[:, 0])
        is_linked = is_known[1:] & is_known[:-1] & (self.path[1:] == self.path[:-1])
        changes = np.flatnonzero(np.diff(is_linked, prepend=False, append=False)).reshape(-1, 2).tolist()
        stretches = ((int(self.path[first]), self.vertices[first : last + 1]) for first, last in changes)
        return [(number, rows) for number, rows in stretches if (rows[:, :2] != rows[0, :2]).any()]


def points_of(vertices: Array) -> Array:
    """The x + iy of rows of vertices."""
    return as_complex(vertices[:, 0], vertices[:, 1])


def as_rows(points: Array, extras: Array | None = None) -> Array:
    """Rows of vertices from complex points, and any columns of Z and M."""
    return np.column_stack([points.real, points.imag, *([] if extras is None else [extras])])


def ring_area(ring: Array) -> float:
    """The signed area of a closed ring of complex points."""
    offsets = ring - ring[0]
    return float((offsets[:-1].conj() * offsets[1:]).imag.sum()) / 2


@np.errstate(invalid="ignore", divide="ignore")
def encloses(ring: Array, points: Array) -> Array:
    """A mask of the points inside a closed ring, by the even-odd rule."""
    is_above = ring.imag > points.imag[:, None]
    point, segment = np.nonzero(is_above[:, 1:] != is_above[:, :-1])
    start, span = ring[segment], ring[segment + 1] - ring[segment]
    is_ahead = start.real + span.real * (points.imag[point] - start.imag) / span.imag > points.real[point]
    return np.bincount(point[is_ahead], minlength=len(points)) % 2 == 1


@np.errstate(invalid="ignore", divide="ignore")
def nearest_on_segments(start: Array, span: Array, points: Array) -> Pair:
    """The segment that is nearest to each point, as its number plus the share along it, and the distance."""
    places, distances = np.empty((2, len(points)))
    step = 1 + _MOST_PAIRS // len(start)
    for part in (slice(first, first + step) for first in range(0, len(points), step)):
        shares, misses = foot_on_segment(start, span, points[part, None])
        nearest = np.arange(len(misses)), misses.argmin(axis=1)
        places[part], distances[part] = nearest[1] + np.minimum(shares[nearest], 1 - 1e-9), misses[nearest]
    return places, distances


@np.errstate(invalid="ignore", divide="ignore")
def foot_on_segment(start: Array, span: Array, points: Array) -> Pair:
    """The share of each segment at which it is nearest to its point, and the distance there."""
    offsets = points - start
    shares = np.clip((offsets * np.where(span == 0, 0, 1 / span)).real, 0, 1)
    return shares, np.abs(offsets - shares * span)
