"""Lines and points kept to a rectangle. GEOS would also split a line wherever it crosses itself, and drop M."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .paths import Paths


@np.errstate(invalid="ignore", divide="ignore")
def clipped_line(line: Array, low: complex, high: complex) -> list[Array]:
    """The parts of a line that are between two corners, by Liang and Barsky's method."""
    start, span = line[:-1], np.diff(line, axis=0)
    limits = np.array([[low.real, low.imag], [high.real, high.imag]])
    shares = (limits[:, None] - start[:, :2]) / span[:, :2]
    shares = np.where(np.isnan(shares), np.array([-np.inf, np.inf])[:, None, None], shares)  # along a side
    enters = np.maximum(shares.min(axis=0).max(axis=1), 0)[:, None]
    leaves = np.minimum(shares.max(axis=0).min(axis=1), 1)[:, None]
    kept = np.flatnonzero(enters < leaves)
    first, last = start + enters * span, np.where(leaves == 1, line[1:], start + leaves * span)
    opens = np.append(True, (np.diff(kept) > 1) | (leaves[kept[:-1], 0] < 1))[: kept.size]
    rows = np.insert(last[kept], np.flatnonzero(opens), first[kept[opens]], axis=0)
    rows[:, :2] = np.clip(rows[:, :2], *limits)
    numbers = np.cumsum(opens)
    return [part for _, part in Paths(rows, np.insert(numbers, np.flatnonzero(opens), numbers[opens])).pieces()]
