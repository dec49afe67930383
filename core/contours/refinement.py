"""Adaptive refinement of a mesh, until the values at its nodes tell where each level runs, to a pixel or so."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Pair
from ..progress import Progress
from .error_estimates import TriangleSamples, holds_level
from .mesh import Mesh
from .mesh_function import MeshFunction

#: The longest edge, in pixels, of a triangle that is not split again. No point of that edge is over 3 from a corner.
SHORTEST = 6.0
_SMALLEST = 3.0  # square pixels. Round an antipode, splitting ever thinner slivers would never end
_SHRINKING = 0.85  # of its parent's length: a quarter that is longer than this spans a tear
_INHERITED = 1 / 16  # of a triangle's bend, by its quarters. A parabola passes on 1/4, and an inflection may hide it
_SHARED = 1 / 8  # and by its neighbours, since three samples of a wave may lie in a line by chance
_SHARED_AT_KINKS = 1 / 2  # a kink may cancel the bend of the ridge next to it
_BESIDE = 0.2  # of a triangle's rise: a line of tangency that is so near may be found in it
_ROUNDS = 10
_MOST_NODES = 600_000
_HALVINGS = 9  # of an edge, in the search for its extremum: a valley of a hundredth of a pixel is still found


class NarrowEdges(NamedTuple):
    """Edges that are left whole, though the function may reach a level and turn back."""

    edges: Array
    #: The function at their midpoints.
    middles: Array

    def sample(self, count: int) -> NarrowEdges:
        """An evenly spread sample of about `count` of the edges."""
        step = 1 + len(self.edges) // count
        return NarrowEdges(self.edges[::step], self.middles[::step])


class Refinement(NamedTuple):
    """A function on its refined mesh, with the places where a level may still be hidden."""

    function: MeshFunction
    narrow: NarrowEdges
    #: Flags the corners of the triangles in which the function may touch a level.
    is_near_tangency: Array


def refined(
    function: MeshFunction, crossed: Array, touched: Array, tolerance: float, noise: float, progress: Progress
) -> Refinement:
    """The function on a mesh whose triangles are quartered wherever a level may be hidden or misplaced.

    The function passes the levels `crossed`, and is thought only to reach those `touched`, within `tolerance`.
    """
    is_near_tangency = np.zeros(len(function.values), bool)
    active = np.arange(len(function.mesh.triangles) if len(crossed) + len(touched) else 0)
    inherited, was_simple, before = np.zeros(active.size), np.zeros(active.size, bool), np.full(active.size, np.inf)
    narrow_keys, narrow_middles = [np.empty(0, np.int64)], [np.empty(0)]
    for remaining in range(_ROUNDS, -1, -1):
        if not active.size:
            break
        progress(0)
        mesh = function.mesh
        edges, sides = _distinct(_columns(mesh.sides, active), len(mesh.edges))
        middles, nodes = _at_midpoints(function, edges), _columns(mesh.triangles, active)
        samples = TriangleSamples(function.values[nodes], middles[sides], inherited, function.has_kinks)
        shared = (_SHARED_AT_KINKS if function.has_kinks else _SHARED) * _greatest_around(samples.bend, nodes)
        samples = replace(samples, least_bend=np.maximum(inherited, shared))
        may_cross = samples.may_hold(crossed)
        is_beside = samples.may_hold(touched, tolerance + _BESIDE * np.ptp(samples.corners, axis=0))

        # Most triangles are far from every level, and need no closer look.
        kept = np.flatnonzero(may_cross | is_beside)
        active, samples, sides = active[kept], samples.take(kept), sides.take(kept, axis=1)
        may_cross, is_beside, was_simple, before = (row[kept] for row in (may_cross, is_beside, was_simple, before))
        lengths = function.lengths(edges[sides].ravel()).reshape(sides.shape)
        is_near, is_simple = samples.may_hold(touched, tolerance), np.zeros(active.size, bool)
        if is_near.any():
            nearest = touched[np.searchsorted((touched[:-1] + touched[1:]) / 2, samples.corners[0])]
            is_simple = samples.is_simple_tangency(nearest, lengths)
        in_doubt = may_cross & ~samples.is_linear_enough(lengths, function.highest_kink)
        is_narrow = in_doubt | is_near
        # Three samples of two kinks may pass for one by chance, but not at two sizes in a row.
        in_doubt |= is_near & (samples.bend > tolerance) & ~(is_simple & (was_simple | (not function.has_kinks)))
        in_doubt, is_narrow = (flags & (samples.bend > noise / 20) for flags in (in_doubt, is_narrow))

        longest = lengths.max(axis=0)
        finer = np.where(is_near & function.has_kinks, 2.0, 1.0)  # or two close kinks would give only one of them
        is_large = (finer * longest > SHORTEST) & (finer**2 * function.areas(active) > _SMALLEST)
        is_large &= longest < _SHRINKING * before
        is_large &= bool(remaining and len(mesh.points) < _MOST_NODES)
        is_halved = np.zeros(edges.size, bool)
        is_halved[sides[:, in_doubt & is_large]] = True
        # A small triangle goes along with its neighbour, or its new edges would never be looked at.
        is_halved[sides[:, in_doubt & is_halved[sides].any(axis=0)]] = True
        narrow, halved = np.unique(sides[:, is_narrow & ~(in_doubt & is_large)]), np.flatnonzero(is_halved)
        narrow_keys.append(_keys(mesh.edges[edges[narrow]]))
        narrow_middles.append(middles[narrow])
        is_near_tangency[mesh.triangles[active[is_beside & ~(in_doubt & is_large)]]] = True
        is_near_tangency = np.append(is_near_tangency, is_near_tangency[mesh.edges[edges[halved]]].all(axis=1))
        function = function.split(edges[halved], np.full(halved.size, 0.5), middles[halved])

        active, parents = _quarters(mesh, function.mesh, edges[halved], active, in_doubt)
        inherited, was_simple, before = _INHERITED * samples.bend[parents], is_simple[parents], longest[parents]
    narrow_edges = _still_whole(function.mesh, np.concatenate(narrow_keys), np.concatenate(narrow_middles))
    return Refinement(function, narrow_edges, is_near_tangency)


def _at_midpoints(function: MeshFunction, edges: Array) -> Array:
    """The function at the midpoints of edges. Where it has no value, as on a pole, an edge counts as straight."""
    middles = function.evaluate(function.points_on(edges, np.array(0.5)))
    unknown = np.flatnonzero(~np.isfinite(middles))
    middles[unknown] = function.values[function.ends(edges[unknown])].mean(axis=0)
    return middles


def _still_whole(mesh: Mesh, keys: Array, middles: Array) -> NarrowEdges:
    """The edges with `keys` that later rounds have not split."""
    keys, first = np.unique(keys, return_index=True)
    all_keys = _keys(mesh.edges)  # which are in order
    edges = np.minimum(np.searchsorted(all_keys, keys), len(all_keys) - 1)
    is_whole = all_keys[edges] == keys
    return NarrowEdges(edges[is_whole], middles[first[is_whole]])


@np.errstate(invalid="ignore")
def turning_points(function: MeshFunction, narrow: NarrowEdges, levels: Array) -> tuple[Array, Array, Array]:
    """The (edges, shares, values) of the extrema that pass a level between two nodes on the same side of that level.

    Nodes there join up along the floor of a valley or the crest of a ridge, however thin, and so keep its lines whole.
    The search halves a bracket, and ends when no further level can be reached.
    """
    first, second = function.values[function.ends(narrow.edges)]
    sign = np.where(2 * narrow.middles <= first + second, 1, -1)  # turns a ridge into a valley
    bracket = sign * np.array([first, narrow.middles, second])
    lower_end, centre = bracket[::2].min(axis=0), np.full(sign.size, 0.5)
    best, shares = bracket[1].copy(), centre.copy()
    todo, reach = np.arange(sign.size), 0.25
    for _ in range(_HALVINGS):
        # Between three samples, a convex function dips by less than their second difference.
        lowest = bracket.min(axis=0)
        ends = sign[todo] * np.array([lowest - 2 * np.abs(bracket[0] - 2 * bracket[1] + bracket[2]), lowest])
        may_pass = holds_level(levels, ends.min(axis=0), ends.max(axis=0))
        todo, bracket = todo[may_pass], bracket[:, may_pass]
        if not todo.size:
            break
        probes = function.points_on(narrow.edges[todo], centre[todo] + reach * np.array([[-1], [1]]))
        left, right = np.nan_to_num(sign[todo] * function.evaluate(probes.ravel()).reshape(2, -1), nan=np.inf)
        samples, columns = np.array([bracket[0], left, bracket[1], right, bracket[2]]), np.arange(todo.size)
        at = samples.argmin(axis=0)
        best[todo], shares[todo] = samples[at, columns], centre[todo] + reach * (at - 2)
        at = np.clip(at, 1, 3)
        centre[todo] += reach * (at - 2)
        bracket, reach = samples[at + np.array([[-1], [0], [1]]), columns], reach / 2
    passes = (best < lower_end) & (np.searchsorted(levels, sign * best) != np.searchsorted(levels, sign * lower_end))
    return narrow.edges[passes], shares[passes], (sign * best)[passes]


def _quarters(before: Mesh, after: Mesh, halved: Array, triangles: Array, chosen: Array) -> Pair:
    """The quarters of the `chosen` ones of `triangles`, and for each the place of its parent among those."""
    places, is_halved = np.full(len(before.triangles), -1), np.zeros(len(before.edges), bool)
    places[triangles[chosen]], is_halved[halved] = np.flatnonzero(chosen), True
    first, second, third = is_halved[before.sides].T
    parents = np.tile(places[first & second & third], 4)
    return len(after.triangles) - parents.size + np.flatnonzero(parents >= 0), parents[parents >= 0]


def _greatest_around(values: Array, nodes: Array) -> Array:
    """The maximum, for each triangle, of the `values` of the triangles that share one of its `nodes`."""
    at_nodes = np.zeros(nodes.max() + 1)
    for corners in nodes:
        offered = values
        # Of several values for one node, only the last is written. This is faster than a sort, or `np.maximum.at`.
        while (greater := np.flatnonzero(offered > at_nodes[corners])).size:
            corners, offered = corners[greater], offered[greater]
            at_nodes[corners] = offered
    return at_nodes[nodes].max(axis=0)


def _columns(table: Array, triangles: Array) -> Array:
    """The corners or sides of `triangles`, with a column for each, since numpy reduces rows much faster."""
    return np.ascontiguousarray(table.take(triangles, axis=0).T)


def _distinct(numbers: Array, limit: int) -> tuple[Array, Array]:
    """The result of `np.unique` with its inverse, for whole numbers below `limit`, found without sorting."""
    is_used = np.zeros(limit, bool)
    is_used[numbers] = True
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[numbers]


def _keys(edges: Array) -> Array:
    """A number for each pair of nodes, which stays the same as the mesh is split."""
    return (edges[:, 0].astype(np.int64) << 32) + edges[:, 1]
