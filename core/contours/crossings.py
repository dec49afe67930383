"""The place on an edge at which a function passes a value, by false position with Anderson and Björck's rule."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Pair
from .mesh_function import MeshFunction
from .refinement import SHORTEST

_PLACED = 0.2  # pixels: a vertex that is so near its place need not come nearer
_CLOSER = 0.02  # of the miss at the nearer end of an edge
_STEPS = 24
_LEAST_GAIN = 0.1  # with less, as on a plateau, the next step would land on the other end
_CREEPING = 0.7  # of the miss at the end that moves
_CROWDED = 3  # crossings on one short edge, which may then hold a jump
_JUMP_HALVINGS = 5
_JUMP = 0.8  # of an edge's rise: so much of it in what those halvings leave is a jump


@np.errstate(invalid="ignore", divide="ignore")
def crossings(function: MeshFunction, edges: Array, targets: Array, aims: Array, noise: float) -> Pair:
    """The share of each edge at which the function has its target, and the value there.

    The value is within its aim, unless the function jumps past the target.
    """
    bounds = np.array([np.zeros(edges.size), np.ones(edges.size)])
    misses = function.values[function.mesh.edges[edges]].T - targets
    lengths, weights = function.lengths(edges), np.ones(bounds.shape)
    # On a long edge the slope tells how far off a vertex is. A short one may begin on the floor of a valley.
    by_slope = np.where(lengths > SHORTEST, _PLACED * np.abs(misses[1] - misses[0]) / lengths, noise / 100)
    nearer = np.abs(misses).min(axis=0)
    close = np.clip(by_slope, _CLOSER * nearer, np.maximum(nearer / 2, noise / 100))  # an end may be on a plateau
    shares, miss = _jumps(function, edges, targets), np.full(edges.size, np.inf)
    todo = np.flatnonzero(np.isnan(shares))
    bisects = np.zeros(edges.size, bool)
    for step in range(_STEPS):
        if not todo.size:
            break
        (low, high), (at_low, at_high) = bounds[:, todo], weights[:, todo] * misses[:, todo]
        shares[todo] = low + (high - low) * np.where(bisects[todo], 0.5, at_low / (at_low - at_high))
        miss[todo] = function.evaluate(function.points_on(edges[todo], shares[todo])) - targets[todo]
        off, is_placed = np.abs(miss[todo]), (high - low) * lengths[todo] < _PLACED
        todo = todo[(off > aims[todo]) | ((off > close[todo]) & ~is_placed)]
        moved = ((miss[todo] > 0) != (misses[0, todo] > 0)).astype(int)
        # The end that stays counts for less, the less the other one has gained.
        gain = 1 - miss[todo] / misses[moved, todo]
        weights[1 - moved, todo] *= np.where(gain > _LEAST_GAIN, gain, 0.5)
        bounds[moved, todo], misses[moved, todo], weights[moved, todo] = shares[todo], miss[todo], 1
        weights[:, todo[bisects[todo]]] = 1
        # False position creeps where the function is steep or flat, so a late step that gains little is followed by
        # a bisection.
        bisects[todo] = (step > 1) & ~bisects[todo] & (gain < _CREEPING)
    return shares, targets + miss


def _jumps(function: MeshFunction, edges: Array, targets: Array) -> Array:
    """The share at which the function jumps past each target, or NaN. One bisection serves all that an edge has."""
    distinct, owners, counts = np.unique(edges, return_inverse=True, return_counts=True)
    suspects = np.flatnonzero((counts >= _CROWDED) & (function.lengths(distinct) <= 2 * SHORTEST))
    if not suspects.size:
        return np.full(edges.size, np.nan)
    ends, low = function.values[function.mesh.edges[distinct]].T, np.zeros(distinct.size)
    least_jump = _JUMP * np.abs(ends[1] - ends[0])
    for width in 0.5 ** np.arange(1, _JUMP_HALVINGS + 1):
        middles = function.evaluate(function.points_on(distinct[suspects], low[suspects] + width))
        is_later = np.abs(ends[1, suspects] - middles) > np.abs(middles - ends[0, suspects])
        ends[1 - is_later, suspects] = middles
        low[suspects] += width * is_later
        suspects = suspects[np.abs(ends[1, suspects] - ends[0, suspects]) > least_jump[suspects]]
        if not suspects.size:
            break
    is_passed = np.isin(owners, suspects) & ((ends[0, owners] < targets) != (ends[1, owners] < targets))
    return np.where(is_passed, low[owners] + width / 2, np.nan)
