"""Lines along which a measure touches a level without crossing it, as scale 1 does on a tangent cone."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .continuity import runs
from .mesh import Mesh, chains
from .mesh_function import MeshFunction

_PROBE = 0.2  # of a cell, for the slope at a node
_OFF_NODE = 0.013 + 0.007j  # of a cell: a line may run exactly through nodes, where there is no slope
_SAMPLES = np.linspace(0, 1, 7)[:, None]  # along an edge
_PARABOLIC = 0.01  # of the second difference: a greater misfit means a kink
_KINK = 0.1  # of the step between samples, within which a kink is found
_LEAST_VERTICES = 7  # fewer than this surround a single lowest point
_WIDE = 0.03  # of the map
_ABRUPT = 100  # times the noise


def is_plateau(function: MeshFunction, level: float, noise: float) -> bool:
    """Whether the measure rests on `level` over an area. Its edge is then the line to draw."""
    departures = np.abs(function.values - level)[np.ascontiguousarray(function.mesh.triangles.T)]
    flat = departures.max(axis=0) <= noise
    if flat.sum() < _LEAST_VERTICES:
        return False
    areas = function.areas(np.arange(flat.size))
    if areas[flat].sum() > _WIDE * areas.sum():
        return True
    # A parabola is flat too where it is within the noise, but it does not leave the level so abruptly.
    is_resting = np.zeros(len(function.values), bool)
    is_resting[function.mesh.triangles[flat & (areas > 1)]] = True
    beside = is_resting[function.mesh.triangles].any(axis=1)
    return bool((departures[:, beside] > _ABRUPT * noise).any())


@np.errstate(invalid="ignore")
def tangency_lines(function: MeshFunction, level: float, side: int, tolerance: float, noise: float) -> list[Array]:
    """The lines of minima (`side` 1) or maxima (−1) that are within `tolerance` of `level`.

    Edges on which the gradient reverses are linked, and the extremum on each is interpolated.
    """
    mesh = function.mesh
    by_corner = np.ascontiguousarray(mesh.triangles.T)  # numpy reduces rows much faster than columns
    departures = side * (function.values - level)[by_corner]
    lowest, highest = np.minimum.reduce(departures), np.maximum.reduce(departures)
    # The values on both sides of a line may be equal, so the rise is taken from the neighbours too.
    # Where the measure soars, as at a pole, a great rise tells of no valley.
    rise = np.zeros(len(mesh.points))
    low_ones = np.flatnonzero(lowest <= tolerance + np.minimum(highest - lowest, np.median(highest)))
    low_ones = low_ones[np.argsort((highest - lowest)[low_ones])]
    rise[mesh.triangles[low_ones]] = (highest - lowest)[low_ones, None]  # the greatest is written last
    near = np.flatnonzero(lowest <= tolerance + np.maximum.reduce(rise[by_corner]))
    if len(near) < _LEAST_VERTICES:
        return []

    corners = mesh.triangles[near]
    cell = float(np.quantile(np.abs(mesh.span(corners[:, 0], corners[:, 1])), 0.25))
    nodes = np.unique(corners)
    probes = mesh.points[nodes] + cell * (_OFF_NODE + _PROBE * np.array([[0], [1], [-1], [1j], [-1j]]))
    here, east, west, north, south = function.evaluate(probes.ravel()).reshape(probes.shape)
    slopes = np.zeros(len(mesh.points), complex)
    slopes[nodes] = _difference(here, east, west) + 1j * _difference(here, north, south)

    # A line crosses the edges at whose ends the gradients are opposed.
    gradients = _on_map(slopes[corners], mesh, corners)
    flips = (gradients.conj() * np.roll(gradients, -1, axis=1)).real < 0
    passed = (flips.sum(axis=1) == 2) & (np.abs(slopes[corners]).max(axis=1) > noise / 100)
    edges, ends = np.unique(mesh.sides[near[passed]][flips[passed]], return_inverse=True)
    if len(edges) < _LEAST_VERTICES:
        return []
    shares, floors, doubts = _lowest_on(function, edges, level, side)
    images = function.images_on(edges, shares)
    on_level = (floors <= tolerance + doubts) & np.isfinite(images)
    pieces = (path[run] for path in chains(*_directed(ends.reshape(-1, 2))) for run in runs(on_level[path]))
    return [images[piece] for piece in pieces if len(piece) >= _LEAST_VERTICES]


def _on_map(gradients: Array, mesh: Mesh, corners: Array) -> Array:
    """The directions on the map of gradients in the plane, which near a pole are very different."""
    spans = [mesh.span(corners[:, :1], corners[:, [end]]) for end in (1, 2)]
    chords = [mesh.images[corners[:, [end]]] - mesh.images[corners[:, :1]] for end in (1, 2)]
    rises = [(gradients.conj() * span).real for span in spans]
    return 1j * (rises[1] * chords[0] - rises[0] * chords[1])


def _difference(here: Array, ahead: Array, behind: Array) -> Array:
    central = (ahead - behind) / 2
    return np.nan_to_num(np.where(np.isnan(ahead), here - behind, np.where(np.isnan(behind), ahead - here, central)))


@np.errstate(invalid="ignore", divide="ignore")
def _lowest_on(function: MeshFunction, edges: Array, level: float, side: int) -> tuple[Array, Array, Array]:
    """The share of each edge at which it is lowest, the departure from `level` there, and how much less that may be.

    Through the three lowest samples goes a parabola, or a V where the measure has a kink. The vertices of both are tried.
    """

    def departures_at(shares: Array) -> Array:
        values = function.evaluate(function.points_on(edges, shares).ravel()).reshape(-1, edges.size)
        return np.nan_to_num(side * (values - level), nan=np.inf, posinf=np.inf)

    step, columns = _SAMPLES[1, 0], np.arange(edges.size)
    first, last = side * (function.values[function.mesh.edges[edges]].T - level)
    samples = np.vstack([first, departures_at(_SAMPLES[1:-1]), last])
    lowest = samples.argmin(axis=0)
    at = np.clip(lowest, 1, len(samples) - 2)
    before, middle, after = samples[at + np.array([[-1], [0], [1]]), columns]
    bend, tilt, flank = before - 2 * middle + after, (before - after) / 2, np.maximum(before, after) - middle
    offsets = np.nan_to_num(np.array([tilt / bend, tilt / flank]))
    shares = np.vstack([np.clip((at + np.clip(offsets, -1, 1)) * step, 0, 1), lowest * step])
    tried = np.vstack([departures_at(shares[:2]), samples[lowest, columns]])
    # On a parabola the floor is as it was foretold. On a V it is known only as well as its place.
    misfit = np.abs(tried[0] - (middle - tilt * offsets[0] / 2))
    is_kink = (bend > 0) & ~(misfit < _PARABOLIC * bend)
    best = tried.argmin(axis=0), columns
    return shares[best], tried[best], np.nan_to_num(np.where(is_kink, _KINK * flank, misfit * (bend > 0)), posinf=0)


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
