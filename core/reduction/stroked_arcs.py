"""Arcs that GDAL has stroked: runs of equal chords that each turn by the same angle, of over 2° and at most 4°."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..text import mark, tr
from .edges import Edges

_LEAST_TURN, _MOST_TURN = np.radians(2.0001), np.radians(4.0001)
_SAME = 1e-5  # of a chord, which allows for the rounding of coordinates

STROKED = mark(
    "Features that seem to have arcs which were turned into chords, as in a copy of a DXF: {count}. They are measured"
    " along the chords, by which a circle loses 200 ppm of its length and 800 ppm of its area."
)
USE_THE_DXF = mark("For the true arcs, run this on the DXF's own layer, with [[CLOSED_LINES]].")


class StrokedArcs:
    """Counts, batch by batch, the features whose arcs were turned into chords, for a warning."""

    def __init__(self, is_from_cad: bool) -> None:
        """Starts the count. In a layer that is known to come from CAD, two chords are evidence enough."""
        self._least_chords, self.count = 2 if is_from_cad else 3, 0

    def add(self, edges: Edges, points: Array, is_exempt: Array) -> None:
        """Takes in edges between complex `points` of a projected CRS. A feature that `is_exempt` is not counted."""
        features = np.unique(edges.feature[_chords_of_arcs(edges, points, self._least_chords)])
        self.count += int((~is_exempt[features]).sum())

    def warning(self, *, is_copy_of_dxf: bool) -> str:
        """The warning, or an empty string.

        A copy of a DXF always gets one, since a flat arc becomes a single chord, which nothing can recognise or
        restore.
        """
        counted = tr(STROKED)
        hidden = tr(
            "This layer seems to be a copy of a DXF. An arc of under 4° is a straight edge in such a copy, which "
            "nothing can recognise or restore."
        )
        advice = tr(USE_THE_DXF)
        findings = [counted.format(count=self.count)] * bool(self.count) + [hidden] * is_copy_of_dxf
        return " ".join([*findings, advice]) if findings else ""


@np.errstate(invalid="ignore", divide="ignore")
def area_beyond_chords(ring: Array, step: float) -> float:
    """What a ring of complex points gains in area if the chords that GDAL made at this `step`, in radians, are arcs.

    However short the step, a long flat arc has few chords, and they lose parts in a million of a parcel.
    """
    chords = np.diff(ring)
    ratios = chords[1:] / chords[:-1]
    turns = np.angle(ratios)
    is_on_arc = (np.abs(np.abs(ratios) - 1) < _SAME) & (np.abs(turns) > 0.499 * step) & (np.abs(turns) < 1.001 * step)
    turns = np.where(is_on_arc, turns, 0)
    after, before = np.append(turns, 0), np.append(0, turns)
    orientation = np.sign(np.sum((ring[:-1] - ring[0]).conj() * chords).imag)
    return float(orientation * np.sum(np.abs(chords) ** 2 * np.where(after, after, before)) / 12)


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
