"""Lines along which a measure touches a level without crossing it, as scale 1 does on a tangent cone."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .continuity import runs
from .mesh import Mesh, chains
from .mesh_function import MeshFunction
from .refinement import Refinement

_PROBE = 0.2  # of a cell, for the slope at a node
_WIDENINGS = np.array([1, 4, 16])  # of the probe, on a floor so flat that its slope is lost in the noise
_OFF_NODE = 0.013 + 0.007j  # of a cell: a line may run exactly through nodes, where there is no slope
_SAMPLES = np.linspace(0, 1, 7)[:, None]  # along an edge
_STEP = float(_SAMPLES[1, 0])
_PARABOLIC = 0.01  # of the second difference: a greater misfit means a kink
_KINK = 0.4  # of the step between samples, within which a kink is found
_CLOSER_LOOKS = 2  # at a kink, each with a third of the last step
_LEAST_VERTICES = 7  # fewer than this surround a single lowest point
_BESIDE = 0.05  # pixels
_SPECK = 3  # pixels
_POINT = 1e-3  # pixels: a parallel with such short edges is a pole that the map shows as a point
_JUNCTION = 24  # pixels: loose ends that are nearer than this meet
_WIDE = 0.03  # of the map
_ABRUPT = 100  # times the noise


class _Floors(NamedTuple):
    """The lowest point of each of some edges."""

    shares: Array
    #: The distance of each lowest value from the level.
    departures: Array
    #: The amount by which each departure may be too great.
    doubts: Array


def is_plateau(function: MeshFunction, level: float, noise: float) -> bool:
    """True if the measure rests on `level` over an area. The edge of that area is then the line to draw."""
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


@np.errstate(invalid="ignore", divide="ignore")
def tangency_lines(refinement: Refinement, level: float, side: int, tolerance: float, noise: float) -> list[Array]:
    """The lines of minima (`side` 1) or maxima (−1) that are within `tolerance` of `level`.

    Edges on which the gradient reverses are linked, and the extremum on each is interpolated.
    """
    function, mesh = refinement.function, refinement.function.mesh
    near = np.flatnonzero(refinement.is_near_tangency[mesh.triangles.T].all(axis=0))
    departures = side * (function.values[mesh.triangles[near]] - level)
    # The flags are for all levels, and this one may be far from most of them.
    near = near[departures.min(axis=1) <= tolerance + 10 * np.ptp(departures, axis=1).max(initial=0)]
    if not near.size:
        return []

    corners = mesh.triangles[near]
    cell = float(np.quantile(np.abs(mesh.span(corners[:, 0], corners[:, 1])), 0.25))
    nodes, slopes = np.unique(corners), np.zeros(len(mesh.points), complex)
    slopes[nodes] = _slopes(function, mesh.points[nodes] + cell * _OFF_NODE, cell, noise)
    flips = _opposed(slopes, mesh, corners)
    # A line cannot end in a triangle. It seems to if the probe of one corner has landed right on it.
    odd = corners[flips.sum(axis=1) % 2 == 1]
    if odd.size:
        nodes = np.unique(odd[np.arange(len(odd)), np.abs(slopes[odd]).argmin(axis=1)])
        slopes[nodes] = _slopes(function, mesh.points[nodes] + cell * _OFF_NODE * 1j, cell, noise)
        flips = _opposed(slopes, mesh, corners)
    passed = (flips.sum(axis=1) == 2) & (np.abs(slopes[corners]).max(axis=1) > noise / 100)
    edges, ends = np.unique(mesh.sides[near[passed]][flips[passed]], return_inverse=True)
    if not edges.size:
        return []
    shares, floors, doubts = _floors(function, edges, level, side, tolerance)
    images = function.images_on(edges, shares)
    if function.has_kinks:  # an edge may run right beside one
        probes_per_pixel = np.abs(mesh.span(*mesh.edges[edges].T)) / (_PROBE * cell * function.lengths(edges))
        doubts = np.fmax(doubts, _BESIDE * probes_per_pixel * np.abs(slopes[mesh.edges[edges]]).max(axis=1))
    on_level = (floors <= tolerance + doubts) & np.isfinite(images)
    pieces = (path[run] for path in chains(*_directed(ends.reshape(-1, 2))) for run in runs(on_level[path]))
    on_rim = np.isin(edges, mesh.rim[0])
    lines = [piece for piece in pieces if len(piece) >= (2 if on_rim[piece[[0, -1]]].any() else _LEAST_VERTICES)]
    lines = [line for line in lines if np.abs(images[line] - images[line[0]]).max() > _SPECK * function.pixel]
    rim, start, _ = mesh.rim
    poles = mesh.images[start[(function.lengths(rim) < _POINT) & (np.abs(mesh.points[start].imag) == 90)]]
    return _joined(lines, images, on_rim, poles, _JUNCTION * function.pixel)


def _slopes(function: MeshFunction, points: Array, cell: float, noise: float) -> Array:
    """The gradient in the plane, as the rise over the length of a probe."""
    slopes, todo = np.zeros(points.size, complex), np.arange(points.size)
    for reach in cell * _PROBE * _WIDENINGS:
        probes = points[todo] + reach * np.array([[0], [1], [-1], [1j], [-1j]])
        here, east, west, north, south = function.evaluate(probes.ravel()).reshape(probes.shape)
        slopes[todo] = _difference(here, east, west) + 1j * _difference(here, north, south)
        todo = todo[np.abs(slopes[todo]) <= noise / 100]
        if not todo.size:
            break
    return slopes


def _opposed(slopes: Array, mesh: Mesh, corners: Array) -> Array:
    """The sides of each triangle at whose ends the gradients are opposed. A line crosses those."""
    gradients = _on_map(slopes[corners], mesh, corners)
    return (gradients.conj() * np.roll(gradients, -1, axis=1)).real < 0


def _joined(lines: list[Array], images: Array, on_rim: Array, poles: Array, reach: float) -> list[Array]:
    """The images of `lines`. Where several cross, and at a pole, no gradient tells the way, so loose ends meet."""
    ends = np.array([line[[0, -1]] for line in lines], int).reshape(-1, 2)
    loose = ends[~on_rim[ends] & (ends[:, :1] != ends[:, 1:])]

    def onward(end: int) -> Array:
        around, pole = (places[np.abs(places - images[end]) < reach] for places in (images[loose], poles))
        if end in loose and pole.size:
            return pole[:1]
        return around.mean(keepdims=True) if end in loose and around.size > 1 else np.empty(0, complex)

    return [np.concatenate([onward(line[0]), images[line], onward(line[-1])]) for line in lines]


def _on_map(gradients: Array, mesh: Mesh, corners: Array) -> Array:
    """The directions on the map of gradients in the plane, which near a pole are very different."""
    spans = [mesh.span(corners[:, :1], corners[:, [end]]) for end in (1, 2)]
    chords = [mesh.images[corners[:, [end]]] - mesh.images[corners[:, :1]] for end in (1, 2)]
    rises = [(gradients.conj() * span).real for span in spans]
    return 1j * (rises[1] * chords[0] - rises[0] * chords[1])


def _difference(here: Array, ahead: Array, behind: Array) -> Array:
    central = (ahead - behind) / 2
    return np.nan_to_num(np.where(np.isnan(ahead), here - behind, np.where(np.isnan(behind), ahead - here, central)))


def _floors(function: MeshFunction, edges: Array, level: float, side: int, tolerance: float) -> _Floors:
    """The lowest point of each whole edge.

    From afar a steep valley looks as if it reached `level`, so one in doubt is looked at again.
    """
    shares, floors, doubts = _lowest_on(function, edges, level, side, np.zeros(edges.size), 1.0)
    centres, width = shares.copy(), 1.0
    for _ in range(_CLOSER_LOOKS if function.has_kinks else 0):
        unsure, width = np.flatnonzero((floors > tolerance) & (floors <= tolerance + doubts)), 2 * _STEP * width
        if not unsure.size:
            break
        closer = _lowest_on(function, edges[unsure], level, side, centres[unsure] - width / 2, width)
        centres[unsure], floors[unsure], doubts[unsure] = closer
    return _Floors(shares, floors, doubts)


@np.errstate(invalid="ignore", divide="ignore")
def _lowest_on(function: MeshFunction, edges: Array, level: float, side: int, starts: Array, width: float) -> _Floors:
    """The lowest point of the part of each edge that begins at its share in `starts`, and may run past its ends.

    Through the three lowest samples goes a parabola, or a V if the measure has a kink. Both vertices are tried.
    """

    def departures_at(shares: Array) -> Array:
        values = function.evaluate(function.points_on(edges, starts + width * shares).ravel()).reshape(-1, edges.size)
        return np.nan_to_num(side * (values - level), nan=np.inf, posinf=np.inf)

    samples, columns = departures_at(_SAMPLES), np.arange(edges.size)
    if width == 1:  # a node at a pole has a value, though the pole has none
        samples[[0, -1]] = side * (function.values[function.ends(edges)] - level)
    lowest = samples.argmin(axis=0)
    at = np.clip(lowest, 1, len(samples) - 2)
    before, middle, after = samples[at + np.array([[-1], [0], [1]]), columns]
    bend, tilt, flank = before - 2 * middle + after, (before - after) / 2, np.maximum(before, after) - middle
    offsets = np.nan_to_num(np.array([tilt / bend, tilt / flank]))
    shares = np.vstack([np.clip((at + np.clip(offsets, -1, 1)) * _STEP, 0, 1), lowest * _STEP])
    tried = np.vstack([departures_at(shares[:2]), samples[lowest, columns]])
    # On a parabola the floor is as it was foretold. A kink is known only as well as its place, even just past an end.
    misfit = np.abs(tried[0] - (middle - tilt * offsets[0] / 2))
    is_parabolic = misfit < _PARABOLIC * bend
    doubts = np.where(function.has_kinks & ~is_parabolic, _KINK * flank, np.where(bend > 0, misfit, 0))
    best = tried.argmin(axis=0), columns
    doubts = np.nan_to_num(np.minimum(doubts, flank), posinf=0).clip(min=0)
    return _Floors(starts + width * shares[best], tried[best], doubts)


def _directed(links: Array) -> tuple[Array, Array]:
    """The starts and ends of undirected links, at most two to a vertex, ordered so that each line runs one way."""
    neighbours: dict[int, list[int]] = {}
    for first, second in links.tolist():
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    directed = []
    for vertex in sorted(neighbours, key=lambda number: len(neighbours[number])):
        while neighbours[vertex]:
            onward = neighbours[vertex].pop()
            neighbours[onward].remove(vertex)
            directed.append((vertex, onward))
            vertex = onward
    start, end = np.array(directed).T
    return start, end
