"""Lines along which a measure touches a level without crossing it, as scale 1 does on a tangent cone."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .continuity import runs
from .mesh import chains
from .mesh_function import MeshFunction

_PROBE = 0.2  # of a cell, for the slope at a node
_OFF_NODE = 0.013 + 0.007j  # of a cell: a line may run exactly through nodes, where there is no slope
_SAMPLES = np.linspace(-1, 1, 7)[:, None]
_ZOOMS = 4
_FIT = np.linalg.pinv(_SAMPLES ** np.arange(3))
_PARABOLIC = 2e-3  # of the greatest rise: a misfit that moves its vertex by less than the last zoom's step
_LEAST_VERTICES = 7  # fewer than this surround a single lowest point


@np.errstate(invalid="ignore")
def tangency_lines(function: MeshFunction, level: float, side: int, tolerance: float, noise: float) -> list[Array]:
    """The lines of minima (`side` 1) or maxima (−1) that are within `tolerance` of `level`.

    Edges on which the gradient reverses are linked, and the extremum on each is found by a parabola or a grid search.
    """
    mesh = function.mesh
    by_corner = np.ascontiguousarray(mesh.triangles.T)  # numpy reduces rows much faster than columns
    departures = side * (function.values - level)[by_corner]
    lowest, highest = np.minimum.reduce(departures), np.maximum.reduce(departures)
    # The values on both sides of a line may be equal, so the rise is taken from the neighbours too.
    rise, low_ones = np.zeros(len(mesh.points)), np.flatnonzero(lowest <= 100 * tolerance)
    low_ones = low_ones[np.argsort((highest - lowest)[low_ones])]
    rise[mesh.triangles[low_ones]] = (highest - lowest)[low_ones, None]  # the greatest is written last
    near = np.flatnonzero(lowest <= tolerance + np.maximum.reduce(rise[by_corner]))
    if len(near) < _LEAST_VERTICES:
        return []

    corners = mesh.triangles[near]
    cell = float(np.median(np.abs(mesh.span(corners[:, 0], corners[:, 1]))))
    nodes = np.unique(corners)
    probes = mesh.points[nodes] + cell * (_OFF_NODE + _PROBE * np.array([[0], [1], [-1], [1j], [-1j]]))
    here, east, west, north, south = function.evaluate(probes.ravel()).reshape(probes.shape)
    slopes = np.zeros(len(mesh.points), complex)
    slopes[nodes] = _difference(here, east, west) + 1j * _difference(here, north, south)

    # A line crosses the edges at whose ends the gradients are opposed.
    flips = (slopes[corners].conj() * slopes[np.roll(corners, -1, axis=1)]).real < 0
    passed = (flips.sum(axis=1) == 2) & (np.abs(slopes[corners]).max(axis=1) > noise / 100)
    edges, ends = np.unique(mesh.sides[near[passed]][flips[passed]], return_inverse=True)
    if len(edges) < _LEAST_VERTICES:
        return []
    shares, floors = _lowest_on(function, edges, level, side)
    images = function.images_on(edges, shares)
    on_level = (np.abs(floors) <= tolerance) & np.isfinite(images)
    pieces = (path[run] for path in chains(*_directed(ends.reshape(-1, 2))) for run in runs(on_level[path]))
    return [images[piece] for piece in pieces if len(piece) >= _LEAST_VERTICES]


def _difference(here: Array, ahead: Array, behind: Array) -> Array:
    central = (ahead - behind) / 2
    return np.nan_to_num(np.where(np.isnan(ahead), here - behind, np.where(np.isnan(behind), ahead - here, central)))


def _lowest_on(function: MeshFunction, edges: Array, level: float, side: int) -> tuple[Array, Array]:
    best, reach = np.full(edges.size, 0.5), 0.5
    for zoom in range(_ZOOMS):
        shares = np.clip(best + reach * _SAMPLES, 0, 1)
        values = function.evaluate(function.points_on(edges, shares).ravel()).reshape(shares.shape)
        departures = np.where(np.isnan(values), np.inf, side * (values - level))
        if not zoom and (vertices := _of_parabolas(departures)):
            return vertices
        best, reach = shares[departures.argmin(axis=0), np.arange(edges.size)], reach / 3
    return best, departures.min(axis=0)


def _of_parabolas(departures: Array) -> tuple[Array, Array] | None:
    """The lowest point of each edge, if the samples on all of them lie on parabolas, as they do without a kink."""
    powers = _SAMPLES ** np.arange(3)
    constant, slope, bend = terms = _FIT @ departures
    if not (np.abs(powers @ terms - departures).max() < _PARABOLIC * bend.max() and bend.min() > 0):
        return None
    at = np.clip(-slope / (2 * bend), -1, 1)
    return (at + 1) / 2, constant + (slope + bend * at) * at


def _directed(links: Array) -> tuple[Array, Array]:
    """Undirected links, at most two to a vertex, turned so that each line runs one way."""
    neighbours: dict[int, list[int]] = {}
    for one, other in links.tolist():
        neighbours.setdefault(one, []).append(other)
        neighbours.setdefault(other, []).append(one)
    directed = []
    for vertex in sorted(neighbours, key=lambda each: len(neighbours[each])):
        while neighbours[vertex]:
            onward = neighbours[vertex].pop()
            neighbours[onward].remove(vertex)
            directed.append((vertex, onward))
            vertex = onward
    start, end = np.array(directed).T
    return start, end
