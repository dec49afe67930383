"""Linear minimax (Chebyshev) approximation by the dual simplex method."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

_PIVOTS = 60  # for each unknown; about 8 are usual


def linear_minimax(slopes: Array, values: Array, limit: float, constraints: tuple[Array, Array] | None = None) -> Array:
    """The x within ±`limit` that minimises the maximum of |values + slopes·x|.

    `constraints` are a matrix and a vector, of further constraints matrix·x ≤ vector.
    """
    count, size = slopes.shape
    # The unknowns are x and the bound t. Each row of `table` times them is at most its entry of `bounds`.
    matrix = np.vstack([np.eye(size), -np.eye(size), slopes, -slopes, *(constraints[:1] if constraints else ())])
    bounds = np.concatenate([np.full(2 * size, limit), -values, values, *(constraints[1:] if constraints else ())])
    table = np.column_stack([matrix, np.zeros(len(matrix))])
    table[2 * size : 2 * size + 2 * count, size] = -1
    first = 2 * size + int(np.argmin(bounds[2 * size : 2 * size + 2 * count]))
    basis = np.append(np.arange(size) + size * (matrix[first] > 0), first)
    tolerance = 1e-7 * np.abs(values).max()
    for _ in range(_PIVOTS * (size + 1)):
        inverse = np.linalg.inv(table[basis])
        solution = inverse @ bounds[basis]
        excess = table @ solution - bounds
        entering = excess.argmax()
        if excess[entering] <= tolerance:
            break
        direction = table[entering] @ inverse
        usable = direction > 1e-9 * np.abs(direction).max()
        if not usable.any():
            break
        # The small constant prefers a large pivot among ties, which symmetric territories are full of.
        basis[np.where(usable, (1e-12 - inverse[size]) / np.where(usable, direction, 1), np.inf).argmin()] = entering
    return solution[:size]
