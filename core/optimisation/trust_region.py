"""Minimising the maximum or the RMS of many residuals over a few parameters, by a trust-region method."""

from __future__ import annotations

import math
from enum import Enum, auto
from typing import Callable

import numpy as np

from ..arrays import Array
from .simplex import linear_minimax

#: A function from parameters to residuals, with a column for each point and a row for each of its components.
Residuals = Callable[[Array], Array]

#: The usual limit on the number of iterations.
STEPS = 80
_PROBE = 1e-6  # parameters are scaled so that a change of 1 is large
_SETTLED = 1e-4  # of the objective


class Norm(Enum):
    """How the errors of many points make one number."""

    MAXIMUM = auto()
    RMS = auto()


def objective(residuals: Array, weights: Array, norm: Norm) -> float:
    """The norm of the points' errors, of which each is the point's largest residual. It is infinite if one is NaN."""
    errors = np.abs(residuals).max(axis=0)
    value = errors.max() if norm is Norm.MAXIMUM else math.sqrt(errors**2 @ weights / weights.sum())
    return float(value) if np.isfinite(value) else math.inf


@np.errstate(all="ignore")
def trust_region_minimum(
    residuals: Residuals, start: Array, weights: Array, norm: Norm, steps: int = STEPS
) -> tuple[Array, float]:
    """A local minimum and its objective.

    The method is sequential linear programming for the maximum, and Levenberg–Marquardt for the RMS.
    """
    x, here = start, residuals(start)
    best, trust = objective(here, weights, norm), 0.3
    slopes = None
    for _ in range(steps if 0 < best < math.inf else 0):
        if slopes is None:
            slopes = np.stack([residuals(x + probe) - here for probe in _PROBE * np.eye(len(x))], axis=-1) / _PROBE
            if not np.isfinite(slopes).all():
                break
        if norm is Norm.MAXIMUM:
            step = linear_minimax(slopes.reshape(-1, len(x)) / best, here.ravel() / best, trust)
        else:
            step = _levenberg_step(slopes, here, weights, trust)
        predicted = best - objective(here + slopes @ step, weights, norm)
        if not predicted > _SETTLED * best * min(1, 10 * trust) or trust < _PROBE:
            break
        there = residuals(x + step)
        gained = best - objective(there, weights, norm)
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
