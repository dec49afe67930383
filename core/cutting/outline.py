"""The outline of a map, from a mesh over the globe that is refined wherever an edge of the map crosses it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import NOWHERE, Array
from ..contours.continuity import LEAST_JUMP, Place, intact_share, may_be_torn
from ..contours.mesh import Mesh, chains, split_edges
from ..geobox import GeoBox
from .paths import nearest_on_segments, ring_area
from .resampling import SKETCH, Precision

_FINER = 4  # times more closely than shapes, the outline is followed
_CELLS, _FEWER_CELLS = 48, 28
_MOST_CHORDS = 20  # times the root of size over tolerance. Goode's map needs 13, and a noisy edge never has enough
_MOST_OF_RING = 0.9  # of its area: the first mesh cuts the corners short
_REFINEMENTS = 24  # they close in on a singular corner to 10⁻⁷°


class _Crossings(NamedTuple):
    """The mesh's edges that are torn, by their keys in rising order, and the last images from either end."""

    keys: Array
    images: Array


class _Rim(NamedTuple):
    """A closed ring on the map, with the triangle of each of its chords, and whether a cut ends in that."""

    points: Array
    triangles: Array
    is_tip: Array


@np.errstate(invalid="ignore", divide="ignore")
def find_outline(place: Place, box: GeoBox, precision: Precision, likely: Array | None = None) -> Array:
    """The closed ring round the map, as complex points. It is empty if no cut, horizon or pole line is found.

    A `likely` ring is returned if the rim of the first mesh lies on it, as it does when a map has only been recentred.
    """
    mesh = Mesh.over_box(place, box, _FEWER_CELLS if precision.tolerance > SKETCH * precision.size else _CELLS)
    crossings, old_nodes = _Crossings(np.empty(0, np.int64), np.empty((0, 2), complex)), 0
    for remaining in range(_REFINEMENTS, -1, -1):
        crossings = _with_new_crossings(crossings, mesh, old_nodes, place, precision)
        rim = _main_rim(mesh, crossings)
        if likely is not None and remaining == _REFINEMENTS and _lies_on(rim.points, likely, precision):
            return likely
        coarse = rim.triangles[_is_coarse(rim, precision)]
        if (
            not remaining
            or not coarse.size
            or len(rim.points) > _MOST_CHORDS * (precision.size / precision.tolerance) ** 0.5
        ):
            break
        old_nodes, mesh = len(mesh.points), _refined(mesh, coarse, place)
    return rim.points


def _lies_on(rim: Array, ring: Array, precision: Precision) -> bool:
    if len(rim) < _FEWER_CELLS or abs(ring_area(rim)) < _MOST_OF_RING * abs(ring_area(ring)):
        return False
    return bool((nearest_on_segments(ring[:-1], np.diff(ring), rim)[1] < precision.tolerance).all())


def _keys(edges: Array) -> Array:
    return (edges[:, 0].astype(np.int64) << 32) + edges[:, 1]


def _with_new_crossings(
    known: _Crossings, mesh: Mesh, old_nodes: int, place: Place, precision: Precision
) -> _Crossings:
    """The crossings of the mesh's old edges and of its new ones, which end at a new node."""
    size = precision.crack / 2 / LEAST_JUMP  # as the search takes it, so that it finds every cut that shapes meet
    edges = np.flatnonzero(mesh.edges[:, 1] >= old_nodes)
    first, second = mesh.images[mesh.edges[edges]].T
    edges = edges[may_be_torn(first, place(mesh.halfway(edges)), second, size)]
    start, end = mesh.edges[edges].T
    origins, span = mesh.points[np.concatenate([start, end])], mesh.span(start, end)
    ways = np.concatenate([span, -span])
    # Each round of the search divides by 8.
    rounds = int(np.clip(np.log(np.abs(span).max(initial=1e-9) / precision.shortest) / np.log(8) - 1, 3, 9))
    shares = intact_share(place, origins, ways, size, rounds)
    is_torn = shares.reshape(2, -1).min(axis=0) < 1
    images = place((origins + shares * ways).reshape(2, -1)[:, is_torn].T.ravel()).reshape(-1, 2)
    keys = np.append(known.keys, _keys(mesh.edges[edges[is_torn]]))
    order = np.argsort(keys, kind="stable")
    return _Crossings(keys[order], np.concatenate([known.images, images])[order])


def _main_rim(mesh: Mesh, crossings: _Crossings) -> _Rim:
    """The largest ring of the chords that join crossings within a triangle, and of the mesh's own border."""
    keys, is_on_map = _keys(mesh.edges), np.isfinite(mesh.images)
    found = np.minimum(np.searchsorted(keys, crossings.keys), len(keys) - 1)
    is_current = keys[found] == crossings.keys
    ends = np.full((len(keys), 2), NOWHERE)
    ends[found[is_current]] = crossings.images[is_current]
    is_torn = ~is_on_map[mesh.edges].all(axis=1)
    is_torn[found[is_current]] = True
    is_border = np.bincount(mesh.sides.ravel(), minlength=len(keys)) == 1

    # A ring's vertices are the nodes, and after them each edge's two crossings.
    touched = np.flatnonzero((is_torn | is_border)[mesh.sides].any(axis=1))
    corners, sides = mesh.triangles[touched], mesh.sides[touched]
    following, torn, border = np.roll(corners, -1, axis=1), is_torn[sides], is_border[sides]
    ahead, back = (len(mesh.points) + 2 * sides + flag for flag in (corners > following, corners < following))
    earlier = np.where(np.roll(torn, 2, axis=1), np.roll(back, 2, axis=1), back)
    earlier = np.where(np.roll(torn, 1, axis=1), np.roll(back, 1, axis=1), earlier)
    links = (
        (torn & is_on_map[corners], ahead, earlier),
        (border & is_on_map[corners], corners, np.where(torn, ahead, following)),
        (border & torn & is_on_map[following], back, following),
    )
    start, end = (np.concatenate([link[column][link[0]] for link in links]) for column in (1, 2))
    owners = np.concatenate([np.nonzero(link[0])[0] for link in links])
    images = np.append(mesh.images, ends.ravel())
    rings = chains(start, end)
    if not rings:
        return _Rim(images[:0], owners[:0], torn[:0, 0])
    ring = max(rings, key=lambda numbers: abs(ring_area(images[numbers])))
    order = np.argsort(start)
    owners = owners[order[np.searchsorted(start[order], ring[:-1])]]
    return _Rim(images[ring], touched[owners], (torn.sum(axis=1) == 1)[owners] & ~border.any(axis=1)[owners])


def _is_coarse(rim: _Rim, precision: Precision) -> Array:
    """Flags the chords that may stray too far from the edge, as the turns at their ends suggest."""
    chords, allowed = np.diff(rim.points), precision.allowed_at(rim.points[1:]) / _FINER
    is_coarse, long = np.zeros(len(chords), bool), np.abs(chords) > allowed / 4  # a shorter one has no direction
    turns = np.abs(np.angle(chords[long] / np.roll(chords[long], 1)))
    is_coarse[long] = np.abs(chords[long]) * np.maximum(turns, np.roll(turns, -1)) > 6 * (allowed + 0 * long)[long]
    is_coarse &= np.abs(chords) > _FINER * allowed  # no corner is cut short by more than half of that
    return is_coarse & ~(rim.is_tip & (np.abs(chords) < precision.crack))


def _refined(mesh: Mesh, triangles: Array, place: Place) -> Mesh:
    """The mesh with these triangles quartered. Their neighbours are bisected by the longest edge, so none gets thin."""
    longest = np.abs(mesh.span(*mesh.edges.T))[mesh.sides].argmax(axis=1)
    rows, turned = np.arange(len(longest))[:, None], (longest[:, None] + np.arange(3)) % 3
    sides = mesh.sides[rows, turned]
    is_split = np.zeros(len(mesh.edges), bool)
    due = mesh.sides[triangles].ravel()
    while due.size:
        is_split[due] = True
        first, second, third = is_split[sides.T]
        due = sides[(second | third) & ~first, 0]
    edges = np.flatnonzero(is_split)
    mesh = Mesh(mesh.points, mesh.images, mesh.triangles[rows, turned], mesh.period, (mesh.edges, sides))
    middles = mesh.halfway(edges)
    return split_edges(mesh, edges, middles, place(middles))
