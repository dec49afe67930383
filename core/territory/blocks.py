"""Very many points in blocks, so that the maximum error among them is found by branch and bound."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array, counted
from ..geobox import GeoBox
from ..thinning import grid_cells
from .points import Points

_SIDE = 40  # blocks to a side of the territory
_GEOID_BEND = 5e-7  # 3 m, by which the conversion of heights may depart from a plane within a block


class PointBlocks:
    """Points sorted into blocks. Scale is nearly linear in a block, so its corners bound the errors within it."""

    def __init__(self, points: Points, box: GeoBox) -> None:
        self.points = points
        cells = grid_cells(points.lon, points.lat, box, _SIDE).astype(np.int16)
        self._order = np.argsort(cells, kind="stable").astype(np.int32)
        counts = np.bincount(cells)
        self._counts = counts[counts > 0]
        self._starts = np.cumsum(self._counts) - self._counts
        middle = box.west + box.width / 2
        lon, lat = middle + self._ranges(wrap(points.lon - middle)), self._ranges(points.lat)
        widest_cosine = np.cos(np.radians(np.abs(lat).min(axis=0)))
        self._diagonals = np.radians(np.hypot((lon[1] - lon[0]) * widest_cosine, lat[1] - lat[0]))
        lon, lat, heights = wrap(lon[[0, 0, 1, 1]].ravel()), lat[[0, 1, 0, 1]].ravel(), None
        if points.heights is not None:
            lon, lat = np.tile(lon, 2), np.tile(lat, 2)
            heights = self._ranges(points.heights).repeat(4, axis=0).ravel()
        #: The corners of every block, at its minimum and at its maximum height.
        self.corners = Points(lon, lat, np.zeros(len(lon)), heights)

    def may_exceed(self, limit: float, corner_errors: Array) -> Array:
        """The indices of the points in those blocks where an error may be above `limit`."""
        greatest = corner_errors.reshape(-1, len(self._counts)).max(axis=0)
        # Four times the sag of a scale that grows as 1 + x²/2R², and more where the map is stretched.
        sag = self._diagonals**2 / 2 * (1 + greatest) ** 3 + (0 if self.points.heights is None else _GEOID_BEND)
        with np.errstate(invalid="ignore"):
            blocks = np.flatnonzero(~(greatest + sag <= limit))
        which, rank = counted(self._counts[blocks])
        return self._order[self._starts[blocks][which] + rank]

    def _ranges(self, values: Array) -> Array:
        """Two rows: each block's minimum of the values, and its maximum."""
        ordered = values[self._order]
        return np.array([pick.reduceat(ordered, self._starts) for pick in (np.fmin, np.fmax)])
