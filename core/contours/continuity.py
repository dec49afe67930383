"""The search for the cuts and bends of a map, from its function alone. Points are complex numbers, x + iy."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np

from ..arrays import Array

#: A function from points of some plane to their images on the map, with NaN where they cannot be projected.
Place = Callable[[Array], Array]

_PARTS = 8  # each round of the search costs one call, so it splits an edge in more than two
_ROUNDS = 8  # leaves 6·10⁻⁸ of the edge, a centimetre on a world map
LEAST_JUMP = 2e-4  # of the map's size: less than a pixel
_SUSPECT = 0.02  # of an edge's length: a midpoint this far astray may mean a tear


def map_size(images: Array) -> float:
    """The size of a map, ignoring the few points that run off to infinity."""
    known = images[np.isfinite(images)]
    if not known.size:
        return 0.0
    known = known[:: 1 + known.size // 2000]
    low, high = np.quantile([known.real, known.imag], [0.05, 0.95], axis=1)
    return float(np.hypot(*(high - low)))


def sag(first: Array, middle: Array, second: Array) -> Array:
    """The distance between the image of an edge's midpoint and the midpoint of its ends' images."""
    return np.abs(middle - (first + second) / 2)


def may_be_torn(first: Array, middle: Array, second: Array, size: float) -> Array:
    """Flags the edges that may cross a cut, judged by the images of their ends and midpoints."""
    allowed = np.clip(_SUSPECT * np.abs(second - first), LEAST_JUMP * size / 2, 10 * LEAST_JUMP * size)
    return ~(sag(first, middle, second) <= allowed) & (np.isfinite(first) | np.isfinite(second))


def intact_shares(place: Place, start: Array, span: Array, size: float) -> Array:
    """The unbroken share of each edge, from its start (row 0) and from its end (row 1), by repeated subdivision.

    A share of 1 means the whole edge.
    """
    origin, way = np.concatenate([start, start + span]), np.concatenate([span, -span])
    return intact_share(place, origin, way, size).reshape(2, -1)


def intact_share(place: Place, origin: Array, way: Array, size: float, rounds: int = _ROUNDS) -> Array:
    """The share of each `way` that can be gone from its `origin` before a cut or the edge of the map."""
    reached = _first_trouble(place, origin, way, size, rounds)
    # An edge may cross a cut before it leaves the map, and the second hides the first.
    again = np.flatnonzero((reached > 0) & (reached < 1))
    reached[again] *= _first_trouble(place, origin[again], reached[again] * way[again], size, rounds)
    return reached


def _first_trouble(place: Place, origin: Array, way: Array, size: float, rounds: int) -> Array:
    reached = np.zeros(origin.size)
    todo = np.arange(origin.size)
    width = 1.0
    for _ in range(rounds):
        if not todo.size:
            break
        width /= _PARTS
        shares = reached[todo] + width * np.arange(_PARTS + 1)[:, None]
        images = place((origin[todo] + shares * way[todo]).ravel()).reshape(shares.shape)
        chords = np.diff(images, axis=0)
        lost = ~np.isfinite(chords)
        chords[lost] = 0
        # A bend shrinks with the chords, and a jump does not.
        usual = np.sort(chords.real, axis=0)[_PARTS // 2] + 1j * np.sort(chords.imag, axis=0)[_PARTS // 2]
        oddness = np.abs(chords - usual)
        gap = lost.any(axis=0)
        torn = gap | (oddness.max(axis=0) > LEAST_JUMP * size)
        reached[todo] += width * np.where(gap, lost.argmax(axis=0), oddness.argmax(axis=0))
        reached[todo[~torn]] = 1
        todo = todo[torn & np.isfinite(images[0])]
    return reached


def is_bent(first: Array, middle: Array, second: Array, tolerance: float) -> Array:
    """Flags the edges that sag too much. A midpoint that is farther off than the edge is long lies across a cut."""
    off = sag(first, middle, second)
    return (off > tolerance) & (off < 2 * np.abs(second - first))


def runs(flags: Array) -> Iterator[slice]:
    """The slices of the stretches of consecutive true flags."""
    changes = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return (slice(start, stop) for start, stop in changes.reshape(-1, 2).tolist())
