"""Lines as one route, such as a railway that is stored in many pieces."""

from __future__ import annotations

import numpy as np

from ..angles import wrap
from ..arrays import Array
from ..ellipsoid import Ellipsoid
from ..projections.gauss_sphere import unit_vectors
from .points import Points
from .territory import Territory

_MOST_PIECES = 3000  # more keep the layer's order
_TOUCHING = 5.0  # metres


def route_of(territory: Territory, ellipsoid: Ellipsoid) -> tuple[Points, Array, Array]:
    """The vertices in order, their chainage in metres, and flags for the first after a gap, which has no length."""
    edge, starts = territory.edge, np.flatnonzero(np.append(True, ~territory.joined))
    ends = np.append(starts[1:], len(edge.lon)) - 1
    starts, ends = starts[ends > starts], ends[ends > starts]
    tips = np.column_stack([starts, ends])
    if len(tips) <= _MOST_PIECES:
        tips = _end_to_end(tips, unit_vectors(*np.radians([edge.lon[tips], edge.lat[tips]])))
    pieces = [np.arange(first, last + 1) if last > first else np.arange(first, last - 1, -1) for first, last in tips]
    route = edge.take(np.concatenate(pieces))
    phi = np.radians(route.lat[1:] + route.lat[:-1]) / 2
    east, north = np.radians([wrap(np.diff(route.lon)), np.diff(route.lat)])
    steps = np.append(0, np.hypot(east * ellipsoid.parallel_radius(phi), north * ellipsoid.meridian_radius(phi)))
    is_first = np.zeros(len(steps), bool)
    is_first[np.cumsum([len(piece) for piece in pieces[:-1]], dtype=np.intp)] = True
    after_gap = is_first & (steps > _TOUCHING)
    return route, np.cumsum(np.where(after_gap, 0, steps)), after_gap


def _end_to_end(tips: Array, places: Array) -> Array:
    """The pieces' first and last vertices in route order, by greedy nearest neighbour from the first piece."""
    order, is_used = [tips[0]], np.arange(len(tips)) == 0
    head, tail = places[:, 0, 0], places[:, 0, 1]
    while not is_used.all():
        gaps = np.array([((places - end[:, None, None]) ** 2).sum(axis=0) for end in (tail, head)])
        gaps[:, is_used] = np.inf
        at_head, piece, tip = np.unravel_index(gaps.argmin(), gaps.shape)
        is_used[piece] = True
        if at_head:
            order, head = [tips[piece, [1 - tip, tip]], *order], places[:, piece, 1 - tip]
        else:
            order, tail = [*order, tips[piece, [tip, 1 - tip]]], places[:, piece, 1 - tip]
    return np.array(order)
