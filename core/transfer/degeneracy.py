"""Sets of identical points that determine no fit. Points are complex, in metres."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..errors import LabError
from ..text import tr

_COINCIDENT = 1e-3  # metres
#: A network's width over its length, below which its triangles are slivers.
THIN = 0.01


def refuse_too_few(count: int, least: int) -> None:
    if count < least:
        text = tr("Too few identical points: this method needs at least {least}, and the layers share {count}.")
        raise LabError(text.format(least=least, count=count))


def refuse_coincident(ids: Sequence[str], points: Array) -> None:
    # Along a slanting line, two points at one place are neighbours and others hardly ever come between.
    order = np.argsort((points * cmath.rect(1, 0.7)).real)
    close = np.flatnonzero(np.abs(np.diff(points[order])) < _COINCIDENT)
    if close.size:
        first, second = sorted(ids[number] for number in order[close[0] : close[0] + 2])
        text = tr("The identical points “{first}” and “{second}” are coincident. Remove one of them.")
        raise LabError(text.format(first=first, second=second))


def width_over_length(points: Array) -> float:
    centred = points - points.mean()
    length, width = np.linalg.svd([centred.real, centred.imag], compute_uv=False)
    return float(width / length)
