"""Polygons from the pieces that a map's edges leave of their rings, closed along the map's outline.

Everything goes by the even-odd rule, so no ring needs an orientation, and two ends in the wrong order spoil only the
stretch between them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import Array
from .paths import as_rows, encloses, nearest_on_segments, points_of, ring_area

#: The rings of a polygon as rows of vertices, the outer one first.
Polygon = list[Array]


def rejoined(
    pieces: Sequence[tuple[int, Array]],
    outline: Callable[[], Array],
    probes: Array,
    holds: Array,
    crack: float,
    extras: Array,
) -> tuple[list[Polygon], bool]:
    """The polygons that the pieces bound, and whether any of them reaches the outline.

    Each piece comes with the number of its ring. `holds` says which of the `probes` on the map are inside, which tells
    the polygons from the rest of the map. `extras` are the Z and M for an outline that no piece touches.
    """
    lines = [rows for _, rows in pieces]
    # End 2i is the first vertex of piece i, and end 2i + 1 its last.
    ends = np.array([complex(*rows[end, :2]) for rows in lines for end in (0, -1)])
    partners = _continuations(np.array([ring for ring, _ in pieces], int), ends, crack)
    loose, places = np.flatnonzero(partners < 0), np.empty(0)
    if loose.size:
        places, distances = nearest_on_segments(outline()[:-1], np.diff(outline()), ends[loose])
        _pair_inland(partners, loose[distances > crack], ends, distances[distances > crack])
        order = np.flatnonzero(partners[loose] < 0)
        order = order[np.argsort(places[order], kind="stable")]
        loose, places = loose[order], places[order]

    def closed(shift: int) -> list[Array]:
        arcs = {}
        for (first, second), (start, end) in zip(*(np.roll(part, -shift).reshape(-1, 2) for part in (loose, places))):
            is_last = shift == 1 and second == loose[0]
            arcs[first] = _arc(outline(), start, end + is_last * (len(outline()) - 1))
            arcs[second], partners[first], partners[second] = arcs[first][::-1], second, first
        return _rings(lines, partners, arcs)

    rings = closed(0)
    inside = np.zeros(len(probes), bool)
    for ring in rings:
        inside ^= encloses(points_of(ring), probes)
    is_inverted = np.count_nonzero(inside != holds) > len(probes) / 2
    if is_inverted:
        rings = closed(1) if loose.size else [as_rows(outline(), np.tile(extras, (len(outline()), 1))), *rings]
    return _nested(rings), bool(loose.size or is_inverted)


def _continuations(rings: Array, ends: Array, crack: float) -> Array:
    """The end that each end goes on in, or −1. A ring goes on where it was broken by no more than a crack."""
    partners, numbers = np.full(len(ends), -1), np.arange(len(rings), dtype=np.intp)
    is_last = np.append(rings[1:] != rings[:-1], True)[: len(rings)]
    following = np.where(is_last, np.searchsorted(rings, rings), numbers + 1)
    goes_on = np.abs(ends[2 * following] - ends[2 * numbers + 1]) <= crack
    partners[2 * numbers[goes_on] + 1], partners[2 * following[goes_on]] = (
        2 * following[goes_on],
        2 * numbers[goes_on] + 1,
    )
    return partners


def _pair_inland(partners: Array, inland: Array, ends: Array, from_outline: Array) -> None:
    """Pairs the ends that are nearer to each other than to the outline, as at a seam, the nearest first."""
    apart = np.abs(ends[inland] - ends[inland, None])
    first, second = np.nonzero(np.triu(apart < from_outline + from_outline[:, None], 1))
    order = np.argsort(apart[first, second], kind="stable")
    for one, other in zip(inland[first[order]].tolist(), inland[second[order]].tolist()):
        if partners[one] < 0 and partners[other] < 0:
            partners[one], partners[other] = other, one


def _arc(outline: Array, start: float, end: float) -> Array:
    """The outline's vertices between two places on it, each a segment's number plus a share."""
    return outline[np.arange(int(start) + 1, int(end) + 1) % (len(outline) - 1)]


def _rings(lines: Sequence[Array], partners: Array, arcs: dict[int, Array]) -> list[Array]:
    rings, is_used = [], np.zeros(len(lines), bool)
    for first in range(len(lines)):
        parts, entry = [], 2 * first
        while not is_used[entry // 2]:
            is_used[entry // 2] = True
            parts.append(lines[entry // 2][:: -1 if entry % 2 else 1])
            arc, entry = arcs.get(entry ^ 1), partners[entry ^ 1]
            if arc is not None and arc.size:
                parts.append(_with_extras(arc, parts[-1][-1], lines[entry // 2][-(entry % 2)]))
        if parts:
            ring = np.concatenate([*parts, parts[0][:1]])
            rings.append(ring[np.append(True, (np.diff(ring[:, :2], axis=0) != 0).any(axis=1))])
    return rings


def _with_extras(arc: Array, before: Array, after: Array) -> Array:
    """The arc as rows, with Z and M interpolated by length between the rows `before` and `after` it."""
    along = np.cumsum(np.abs(np.diff(arc, prepend=complex(*before[:2]), append=complex(*after[:2]))))
    return as_rows(arc, before[2:] + along[:-1, None] / (along[-1] or 1) * (after[2:] - before[2:]))


def _nested(rings: Sequence[Array]) -> list[Polygon]:
    """The rings as polygons. One that lies in an odd number of others is a hole of the smallest of them."""
    rings = [ring for ring in rings if len(ring) > 3]
    loops = [points_of(ring) for ring in rings]
    areas = np.abs([ring_area(loop) for loop in loops])
    samples = np.array([loop[[len(loop) // 4, len(loop) // 2, 3 * len(loop) // 4]] for loop in loops]).reshape(-1, 3)
    parents = np.full(len(rings), -1)
    polygons: dict[int, Polygon] = {}
    for number in np.argsort(-areas)[: np.count_nonzero(areas)].tolist():
        if parents[number] in polygons:
            polygons[parents[number]].append(rings[number])
        else:
            polygons[number] = [rings[number]]
        (left, bottom), (right, top) = rings[number][:, :2].min(axis=0), rings[number][:, :2].max(axis=0)
        x, y = samples[:, 1].real, samples[:, 1].imag
        within = np.flatnonzero((areas < areas[number]) & (left <= x) & (x <= right) & (bottom <= y) & (y <= top))
        # Rings may touch, so three vertices vote.
        parents[within[encloses(loops[number], samples[within].ravel()).reshape(-1, 3).sum(axis=1) > 1]] = number
    return [polygons[number] for number in sorted(polygons)]
