"""The vertices of a layer's shapes, in the layer's own plane, where its edges are straight."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array, counted
from .scanline_fill import ScanlineFill

_PIECES = 2000  # into which the whole outline is cut, at least
_MOST_ADDED = 200_000  # vertices, however many edges are long
_SHORTCUT = 0.75  # of a turn: a longer edge, short of a whole turn, is taken to cross the antimeridian
_WHOLE = 1 - 7e-8  # of a turn, to single precision


@dataclass(frozen=True, eq=False)
class Outlines:
    """The vertices of many shapes in flat arrays. A run is the vertices of one point, line or ring."""

    x: Array
    y: Array
    #: The number of the run that each vertex belongs to.
    run: Array
    #: The role of each run: 1 for an outer ring, −1 for a hole, and 0 for a line or a point.
    roles: Array
    #: The number of the feature that each run belongs to.
    owners: Array
    z: Array | None = None

    @cached_property
    def joined(self) -> Array:
        """Flags the vertices that an edge joins to the next."""
        return self.run[1:] == self.run[:-1]

    @property
    def has_area(self) -> bool:
        return bool(self.roles.any())

    def leaps(self, turn: float) -> Array:
        """The indices of the edges that are taken to cross the antimeridian. Longitudes repeat after `turn`."""
        spans = np.abs(np.diff(self.x))
        return np.flatnonzero(self.joined & (spans > _SHORTCUT * turn) & (spans < _WHOLE * turn))

    def unwrapped(self, turn: float) -> Outlines:
        """The outlines with no jump at the antimeridian, and with any ring round a pole closed over that pole.

        Longitudes repeat after `turn`, which is 360 in degrees.
        """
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
        """The outlines with long edges divided evenly, so that they keep their course in another CRS."""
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

    @cached_property
    def fill(self) -> ScanlineFill:
        """The inside of the polygons."""
        return ScanlineFill(self.x, self.y, self.run, self.roles, self.owners)
