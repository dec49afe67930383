"""Points on and inside a layer's shapes, in the layer's own plane, where its edges are straight."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair, counted

_MOST_ROWS, _FEWEST_ROWS = 8192, 16
_MOST_CROSSINGS = 500_000  # of rows with edges, which take 100 bytes each while they are sorted
_GOLDEN = (math.sqrt(5) - 1) / 2
_PIECES = 2000  # into which the whole outline is cut, at least
_MOST_ADDED = 200_000  # vertices, however many edges are long
_SHORTCUT = 0.75  # of a turn: a longer edge, short of a whole turn, is taken to cross the antimeridian
_WHOLE = 1 - 7e-8  # of a turn, to single precision
_Spans = tuple[Array, Array, Array, Array]  # row, left end, length and owner


@dataclass(frozen=True, eq=False)
class Outlines:
    x: Array
    y: Array
    #: For each vertex, the number of its point, line or ring.
    run: Array
    #: For each run: 1 for an outer ring, −1 for a hole, and 0 for a line or a point.
    roles: Array
    #: For each run, the number of its feature.
    owners: Array
    z: Array | None = None

    @cached_property
    def joined(self) -> Array:
        return self.run[1:] == self.run[:-1]

    @property
    def has_area(self) -> bool:
        return bool(self.roles.any())

    def leaps(self, turn: float) -> Array:
        """The indices of the edges that are taken to cross the antimeridian. Longitudes repeat after `turn`."""
        spans = np.abs(np.diff(self.x))
        return np.flatnonzero(self.joined & (spans > _SHORTCUT * turn) & (spans < _WHOLE * turn))

    def unwrapped(self, turn: float) -> Outlines:
        """For longitudes that repeat after `turn`: edges take the short way, and a ring round a pole closes over it."""
        leaps = self.leaps(turn)
        if not leaps.size:
            return self
        turns = np.zeros(self.x.size)
        turns[leaps + 1] = -np.sign(self.x[leaps + 1] - self.x[leaps])
        turns = np.cumsum(turns)
        first, last = np.searchsorted(self.run, self.run), np.searchsorted(self.run, self.run, "right") - 1
        x = self.x + turn * (turns - turns[first])
        x += turn * (np.bincount(self.run, x)[self.run] < 0)  # so that a hole stays with its outer ring
        ends = np.unique(last[(turns[first] != turns[last]) & (self.roles[self.run] != 0)])
        poles, at = np.sign(self.y[ends]) * turn / 4, np.repeat(ends + 1, 3)
        new_x = np.column_stack([x[ends], x[first[ends]], x[first[ends]]]).ravel()
        new_y = np.column_stack([poles, poles, self.y[ends]]).ravel()
        z = None if self.z is None else np.insert(self.z, at, self.z[at - 1])
        run = np.insert(self.run, at, self.run[at - 1])
        return replace(self, x=np.insert(x, at, new_x), y=np.insert(self.y, at, new_y), run=run, z=z)

    def densified(self) -> Outlines:
        dx, dy = np.diff(self.x) * self.joined, np.diff(self.y) * self.joined
        lengths = np.abs(dx) + np.abs(dy)
        step = min(lengths.sum() / _PIECES, (np.ptp(self.x) + np.ptp(self.y)) / 300)
        step = max(step, lengths.sum() / _MOST_ADDED)
        long = np.flatnonzero(lengths > step)
        if not long.size:
            return self
        pieces = np.ceil(lengths[long] / step).astype(int)
        which, rank = counted(pieces - 1)
        edge, share = long[which], (rank + 1) / pieces[which]
        new = self.x[edge] + share * dx[edge], self.y[edge] + share * dy[edge], self.run[edge]
        x, y, run = (np.insert(old, edge + 1, added) for old, added in zip((self.x, self.y, self.run), new))
        z = None if self.z is None else np.insert(self.z, edge + 1, self.z[edge] + share * np.diff(self.z)[edge])
        return replace(self, x=x, y=y, run=run, z=z)

    def contains(self, x: Array, y: Array) -> Array:
        """To within a row of the scanline fill."""
        row, start, length, _ = self._spans
        rows = np.floor((y - self.y.min()) * (self._rows / (np.ptp(self.y) or 1)))
        width = 2 * float(np.ptp(self.x)) or 1.0
        place = np.clip((x - self.x.min()) / width, -0.2, 0.7)
        span = np.searchsorted(row + (start - self.x.min()) / width, rows + place) - 1
        return (row[span] == rows) & (x >= start[span]) & (x <= start[span] + length[span]) if row.size else x != x

    def inside(self, count: int) -> Pair:
        """`count` points spread evenly over the polygons, however small or scattered those are."""
        row, start, length, _ = self._spans
        return self._spread(count, row, start, length, length)[:2]

    def inside_by_weight(self, count: int, weights: Array) -> tuple[Array, Array, Array]:
        """Each feature has points in step with its weight, and they come with its number.

        A feature that slips between two rows gets none.
        """
        row, start, length, owner = self._spans_of_features
        widths = np.bincount(owner, length, len(weights))
        x, y, span = self._spread(count, row, start, length, length * (weights / np.where(widths, widths, 1))[owner])
        return x, y, owner[span]

    def fills_a_row(self, count: int) -> Array:
        """For each of `count` features."""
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
        return start[span] + length[span] - left, self._height_of(row[span]), span

    def _height_of(self, row: Array) -> Array:
        return self.y.min() + (row + 0.5) * np.ptp(self.y) / self._rows

    @cached_property
    def _rows(self) -> int:
        """The number of scanlines. There are fewer where each would cross very many edges."""
        rises = np.abs(np.diff(self.y))[self.joined & (self.roles != 0)[self.run[1:]]].sum()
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
        rises = np.diff(level) * self.joined
        edges = np.flatnonzero(rises)
        edges = edges[self.roles[self.run[edges]] != 0]
        which, rank = counted(np.abs(rises[edges]))
        edge = edges[which]
        row = np.minimum(level[edge], level[edge + 1]) + rank
        share = (self._height_of(row) - self.y[edge]) / (self.y[edge + 1] - self.y[edge])
        x = self.x[edge] + share * (self.x[edge + 1] - self.x[edge])
        # Each ring's own crossings alternate in and out, whichever way it runs and even if it crosses itself.
        order = np.lexsort((x, row, self.run[edge]))
        row, x = row[order], x[order]
        steps = self.roles[self.run[edge[order]]] * (1 - 2 * (np.arange(order.size, dtype=np.int64) % 2))
        owner = owners[self.run[edge[order]]]
        order = np.lexsort((x, owner, row))
        row, x, covered = row[order], x[order], np.cumsum(steps[order])[:-1] > 0
        return row[:-1][covered], x[:-1][covered], np.diff(x)[covered], owner[order][:-1][covered]
