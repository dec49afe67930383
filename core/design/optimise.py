"""Minimising the greatest or the mean square of many residuals, over a few parameters."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..arrays import Array

#: The CRITERION enum. The share is not smooth, and has a search of its own.
MINIMAX, LEAST_SQUARES, SHARE, AIRY = range(4)

#: Parameters to residuals: a column for each point, and a row for each of its scales.
Residuals = Callable[[Array], Array]

_PROBE = 1e-6  # parameters are scaled so that a change of 1 is large
_SETTLED = 1e-4  # of the objective
_STEPS = 80
_PIVOTS = 60  # for each unknown; about 8 are usual


def objective(residuals: Array, weights: Array, criterion: int) -> float:
    errors = np.sqrt(np.mean(np.log1p(residuals) ** 2, axis=0)) if criterion == AIRY else np.abs(residuals).max(axis=0)
    value = errors.max() if criterion == MINIMAX else math.sqrt(errors**2 @ weights / weights.sum())
    return float(value) if np.isfinite(value) else math.inf


def geometric_mean(scales: Array, weights: Array) -> float:
    """Of all the rows. It is the overall scale against which Airy and Kavrayskiy's index is least."""
    return float(np.exp(np.average(np.log(scales).mean(axis=0), weights=weights)))


def linear_minimax(slopes: Array, values: Array, limit: float, constraints: tuple[Array, Array] | None = None) -> Array:
    """The x within ±`limit` for which the greatest |values + slopes·x| is least, by the dual simplex method.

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


@np.errstate(all="ignore")
def trust_region_minimum(
    residuals: Residuals, start: Array, weights: Array, criterion: int, steps: int = _STEPS
) -> tuple[Array, float]:
    """A local minimum and its objective: sequential linear programming for minimax, or else Levenberg–Marquardt."""
    x, here = start, residuals(start)
    if criterion == AIRY:  # which is the least squares of every scale's logarithm
        weights = np.tile(weights, len(here))
        return trust_region_minimum(lambda x: np.log1p(residuals(x)).reshape(1, -1), x, weights, LEAST_SQUARES, steps)
    best, trust = objective(here, weights, criterion), 0.3
    slopes = None
    for _ in range(steps if 0 < best < math.inf else 0):
        if slopes is None:
            slopes = np.stack([residuals(x + probe) - here for probe in _PROBE * np.eye(len(x))], axis=-1) / _PROBE
            if not np.isfinite(slopes).all():
                break
        if criterion == MINIMAX:
            step = linear_minimax(slopes.reshape(-1, len(x)) / best, here.ravel() / best, trust)
        else:
            step = _levenberg_step(slopes, here, weights, trust)
        predicted = best - objective(here + slopes @ step, weights, criterion)
        if not predicted > _SETTLED * best * min(1, 10 * trust) or trust < _PROBE:
            break
        there = residuals(x + step)
        gained = best - objective(there, weights, criterion)
        if gained > 0:
            x, here, best, slopes = x + step, there, best - gained, None
        length = np.abs(step).max()
        trust = (
            max(trust, 2 * length) if gained > 0.6 * predicted else length / 3 if gained < 0.2 * predicted else trust
        )
    return x, best


def _levenberg_step(slopes: Array, residuals: Array, weights: Array, trust: float) -> Array:
    """Levenberg's step for each point's larger residual, damped until it is within `trust`."""
    larger = np.abs(residuals).argmax(axis=0), np.arange(residuals.shape[1])
    weighted = slopes[larger].T * weights
    strengths, axes = np.linalg.eigh(weighted @ slopes[larger])
    right_side = -axes.T @ (weighted @ residuals[larger])
    dampings = max(strengths[-1], 1e-300) * 4.0 ** np.arange(-24, 12)
    steps = (right_side / (np.abs(strengths) + dampings[:, None])) @ axes.T
    return steps[np.argmax(np.abs(steps).max(axis=1) <= trust)]
