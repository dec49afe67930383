"""Arcs that GDAL has stroked: runs of equal chords that each turn by the same angle, of over 2° and at most 4°."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...text import tr
from .edges import Edges

_LEAST_TURN, _MOST_TURN = np.radians(2.0001), np.radians(4.0001)
_SAME = 1e-5  # of a chord, which allows for the rounding of coordinates


class StrokedArcs:
    """Counts the features that have them, batch by batch, for a warning."""

    def __init__(self, is_from_cad: bool) -> None:
        """In a layer that is known to come from CAD, two chords are evidence enough."""
        self._least_chords, self.count = 2 if is_from_cad else 3, 0

    def add(self, edges: Edges, points: Array, is_exempt: Array) -> None:
        """`points` are complex, in a projected CRS. `is_exempt` is for each feature."""
        features = np.unique(edges.feature[_chords_of_arcs(edges, points, self._least_chords)])
        self.count += int((~is_exempt[features]).sum())

    @property
    def warning(self) -> str:
        text = tr(
            "Features that seem to have arcs which were turned into chords, as in a copy of a DXF: {count}. They are "
            "measured along the chords, by which a circle loses 200 ppm of its length and 800 ppm of its area. For "
            "the true arcs, use the DXF's own layer, or run Convert to curved geometries first."
        )
        return text.format(count=self.count) if self.count else ""


@np.errstate(invalid="ignore", divide="ignore")
def _chords_of_arcs(edges: Edges, points: Array, least_chords: int) -> Array:
    """The numbers of some edges of every such run of `least_chords` or more, which is 2 or 3."""
    chords = points[edges.end] - points[edges.start]
    ratios = chords[1:] / chords[:-1]
    corners = np.flatnonzero((np.abs(np.abs(ratios) - 1) < _SAME) & (np.diff(edges.run) == 0))
    angles = np.angle(ratios[corners])
    is_bent = (np.abs(angles) > _LEAST_TURN) & (np.abs(angles) < _MOST_TURN)
    corners, angles = corners[is_bent], angles[is_bent]
    if least_chords == 2:
        return corners
    return corners[:-1][(np.diff(corners) == 1) & (np.abs(np.diff(angles)) < _SAME)]
