"""The inside of polygons as horizontal spans, for even samples and point-in-polygon tests on whole arrays."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, counted

_MOST_ROWS, _FEWEST_ROWS = 8192, 16
_MOST_CROSSINGS = 500_000  # of rows with edges, which take 100 bytes each while they are sorted
_GOLDEN = (math.sqrt(5) - 1) / 2
_Spans = tuple[Array, Array, Array, Array]  # row, left end, length and owner


@dataclass(frozen=True, eq=False)
class ScanlineFill:
    """A scanline fill of rings, which may overlap or cross themselves. The fields are those of `Outlines`."""

    x: Array
    y: Array
    run: Array
    roles: Array
    owners: Array

    def contains(self, x: Array, y: Array) -> Array:
        """Flags the points that lie in a polygon. The answer is right to within the height of a row."""
        row, start, length, _ = self._spans
        rows = np.floor((y - self.y.min()) * (self._rows / (np.ptp(self.y) or 1)))
        width = 2 * float(np.ptp(self.x)) or 1.0
        place = np.clip((x - self.x.min()) / width, -0.2, 0.7)
        span = np.searchsorted(row + (start - self.x.min()) / width, rows + place) - 1
        return (row[span] == rows) & (x >= start[span]) & (x <= start[span] + length[span]) if row.size else x != x

    def inside(self, count: int) -> Pair:
        """The x and y of `count` points spread evenly over the polygons, however small or scattered those are."""
        row, start, length, _ = self._spans
        return self._spread(count, row, start, length, length)[:2]

    def inside_by_weight(self, count: int, weights: Array) -> tuple[Array, Array, Array]:
        """The x, y and feature number of `count` points, shared among the features in proportion to their weights.

        A feature that slips between two rows gets none.
        """
        row, start, length, owner = self._spans_of_features
        widths = np.bincount(owner, length, len(weights))
        x, y, span = self._spread(count, row, start, length, length * (weights / np.where(widths, widths, 1))[owner])
        return x, y, owner[span]

    def fills_a_row(self, count: int) -> Array:
        """Flags, among `count` features, the polygons that at least one row crosses."""
        _, _, length, owner = self._spans_of_features
        return np.bincount(owner, length, count) > 0

    def _spread(self, count: int, row: Array, start: Array, length: Array, mass: Array) -> tuple[Array, Array, Array]:
        """Points over spans that are sorted by row, and the number of each one's span."""
        if not mass.sum() > 0:
            return np.empty(0), np.empty(0), np.empty(0, np.intp)
        ends = np.cumsum(mass)
        row_mass = np.bincount(row, mass)
        row_ends = np.cumsum(row_mass)
        # A Fibonacci lattice: even steps choose the row, and golden ones the place along it.
        number = np.arange(count) + 0.5
        rows = np.searchsorted(row_ends, number / count * row_ends[-1])
        along = row_ends[rows] - row_mass[rows] * (number * _GOLDEN % 1)
        span = np.searchsorted(ends, along).clip(0, len(ends) - 1)
        left = (ends[span] - along) * (length[span] / np.where(mass[span], mass[span], np.inf))
        return start[span] + length[span] - left, self._y_of(row[span]), span

    def _y_of(self, row: Array) -> Array:
        return self.y.min() + (row + 0.5) * np.ptp(self.y) / self._rows

    @cached_property
    def _rows(self) -> int:
        """The number of scanlines. There are fewer where each would cross very many edges."""
        rises = np.abs(np.diff(self.y))[(self.run[1:] == self.run[:-1]) & (self.roles != 0)[self.run[1:]]].sum()
        crossings_in_a_row = float(rises / (np.ptp(self.y) or 1))
        return int(np.clip(_MOST_CROSSINGS / max(crossings_in_a_row, 1), _FEWEST_ROWS, _MOST_ROWS))

    @cached_property
    def _spans(self) -> _Spans:
        return self._spans_of(np.zeros(len(self.roles), np.int64))

    @cached_property
    def _spans_of_features(self) -> _Spans:
        return self._spans_of(self.owners)

    def _spans_of(self, owners: Array) -> _Spans:
        """The stretches of evenly spaced rows in each owner's polygons, by scanline fill."""
        level = np.floor((self.y - self.y.min()) * (self._rows / (np.ptp(self.y) or 1)) + 0.5).astype(np.int64)
        rises = np.diff(level) * (self.run[1:] == self.run[:-1])
        edges = np.flatnonzero(rises)
        edges = edges[self.roles[self.run[edges]] != 0]
        which, rank = counted(np.abs(rises[edges]))
        edge = edges[which]
        row = np.minimum(level[edge], level[edge + 1]) + rank
        share = (self._y_of(row) - self.y[edge]) / (self.y[edge + 1] - self.y[edge])
        x = self.x[edge] + share * (self.x[edge + 1] - self.x[edge])
        # Each ring's own crossings alternate in and out, whichever way it runs and even if it crosses itself.
        order = np.lexsort((x, row, self.run[edge]))
        row, x = row[order], x[order]
        steps = self.roles[self.run[edge[order]]] * (1 - 2 * (np.arange(order.size, dtype=np.int64) % 2))
        owner = owners[self.run[edge[order]]]
        order = np.lexsort((x, owner, row))
        row, x, covered = row[order], x[order], np.cumsum(steps[order])[:-1] > 0
        return row[:-1][covered], x[:-1][covered], np.diff(x)[covered], owner[order][:-1][covered]
