"""Sets of identical points that determine no fit. Points are complex, in metres."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..errors import LabError
from ..text import mark, tr

TOO_FEW = mark("Too few identical points: this method needs at least {least}, and the layers share {count}.")
COINCIDENT = mark("The identical points “{first}” and “{second}” are coincident. Remove one of them.")
_SAME_PLACE = 1e-3  # metres
#: A network's width over its length, below which its triangles are slivers.
THIN = 0.01
_ISOLATED = 6  # times the usual distance from the middle


def refuse_too_few(count: int, least: int) -> None:
    if count < least:
        raise LabError(tr(TOO_FEW).format(least=least, count=count))


def refuse_coincident(ids: Sequence[str], points: Array) -> None:
    # Along a slanting line, two points at one place are neighbours and others hardly ever come between.
    order = np.argsort((points * cmath.rect(1, 0.7)).real)
    close = np.flatnonzero(np.abs(np.diff(points[order])) < _SAME_PLACE)
    if close.size:
        first, second = sorted(ids[number] for number in order[close[0] : close[0] + 2])
        raise LabError(tr(COINCIDENT).format(first=first, second=second))


def distances_from_median(points: Array) -> Array:
    return np.abs(points - complex(np.median(points.real), np.median(points.imag)))


def is_isolated(points: Array) -> Array:
    """A mask of the points that lie far outside the cluster that most of them form."""
    distances = distances_from_median(points)
    return distances > _ISOLATED * np.median(distances)


def is_thin(points: Array) -> bool:
    """True if the points lie along a line. A remote point does not make a line of a broad cluster."""
    cluster = points[~is_isolated(points)]
    return width_over_length(points) < THIN and (len(cluster) < 3 or width_over_length(cluster) < THIN)


def width_over_length(points: Array) -> float:
    """The ratio of the points' spread along their two principal axes, by singular value decomposition."""
    centred = points - points.mean()
    length, width = np.linalg.svd([centred.real, centred.imag], compute_uv=False)
    return float(width / length)
