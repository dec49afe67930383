"""The seam along which a layer was split, at ±180° or at 0° and 360°, which is no border of its shapes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array

_SLACK = 3e-9  # of the way round the globe, a decimetre: files round Web Mercator's limit to centimetres


def seam_of(x: Array, period: float) -> Array | None:
    """The side of a feature's seam that each x is on: −1 west, 1 east, and 0 neither. None if it has no seam."""
    west, east = x.min(), x.max()
    if not period or abs(east - west - period) > _SLACK * period:
        return None
    return (x >= east - _SLACK * period).astype(int) - (x <= west + _SLACK * period)


def without_seam(rings: Sequence[Array], sides: Sequence[Array]) -> list[Array]:
    """The lines that are left of rings when the stretches of the seam with land on both sides are taken out."""
    lines, corners = [], []
    for ring, side in zip(rings, sides):
        along = np.flatnonzero((side[1:] == side[:-1]) & (side[1:] != 0))
        lines += [line for line in np.split(ring, along + 1) if len(line) > 1]
        corners += [ring[along], ring[along + 1]]
    # By the even-odd rule, the seam is a border between the first corner and the second, the third and the fourth…
    ends = np.concatenate(corners)
    ends = ends[np.argsort(ends[:, 1], kind="stable")]
    ends[1::2, 0] = ends[::2, 0]
    return lines + [pair for pair in ends.reshape(-1, 2, ends.shape[1]) if pair[0, 1] != pair[1, 1]]


def linked_across_seam(lines: Sequence[Array], on_seam: Sequence[bool], crack: float) -> list[Array]:
    """The lines on the map, each continued by one that starts where it ends, if it ends `on_seam`."""
    linked, is_open = list(lines), list(on_seam)
    for number in range(len(linked)):
        while is_open[number]:
            end = linked[number][-1, :2]
            starts = (other for other, line in enumerate(linked) if len(line) and np.hypot(*line[0, :2] - end) <= crack)
            following = next((other for other in starts if other != number), None)
            is_open[number] = following is not None and is_open[following]
            if following is not None:
                linked[number] = np.concatenate([linked[number], linked[following][1:]])
                linked[following], is_open[following] = linked[following][:0], False
    return [line for line in linked if len(line)]
