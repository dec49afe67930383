"""Arcs that were turned into chords, against the circle's own formulas."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.reduction.edges import Edges
from projection_lab.core.reduction.stroked_arcs import STROKED, USE_THE_DXF, StrokedArcs, area_beyond_chords


def arc(step, chords):
    return 100 * np.exp(1j * np.radians(step) * np.arange(chords + 1))


@pytest.mark.parametrize("sense", [1, -1])
def test_the_segments_beyond_the_chords_make_up_the_circle(sense):
    inscribed = 360 * 100**2 * np.sin(np.radians(1)) / 2
    assert inscribed + area_beyond_chords(arc(sense, 360), np.radians(1)) == pytest.approx(np.pi * 100**2, rel=1e-9)


@pytest.mark.parametrize(
    ("step", "chords", "is_from_cad", "is_exempt", "count"),
    [
        (4, 3, False, False, 1),
        (4, 2, False, False, 0),
        (3, 2, True, False, 1),
        (5, 9, True, False, 0),
        (4, 9, True, True, 0),
    ],
)
def test_only_gdals_chords_are_counted(step, chords, is_from_cad, is_exempt, count):
    points, zeros, arcs = arc(step, chords), np.zeros(chords + 1, int), StrokedArcs(is_from_cad)
    arcs.add(Edges.of(points, zeros, zeros[:1], zeros, 1), points, np.array([is_exempt]))
    assert arcs.count == count == bool(said(arcs.warning(is_copy_of_dxf=False), STROKED))
    assert said(arcs.warning(is_copy_of_dxf=True), USE_THE_DXF)
