"""The greatest share of a territory within a tolerance: a count, which has no slope to follow."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import Array

# Shares of the tolerance. A city must not be counted by a hair's breadth, which another DEM reader would deny it.
_COUNTED, _AIMED_AT = 0.995, 0.99
_TIE = 1e-5  # the most by which the RMS error counts, so that it decides between equal shares
_TRIALS = 120  # for each parameter
_FOLLOWED = 5
_FIRST_STEP, _ROUGH_STEP, _LAST_STEP = 0.08, 0.01, 1e-3  # of the ranges that are tried
_MOST_MOVES = 60

Cost = Callable[[Array], float]


def share_cost(residuals: Array, weights: Array, tolerance: float) -> float:
    """The share that is outside the tolerance."""
    errors, total = np.abs(residuals).max(axis=0), weights.sum()
    rms = math.sqrt(errors**2 @ weights / total)
    outside = float((errors > _COUNTED * tolerance) @ weights / total)
    return outside + _TIE * rms / (rms + tolerance) if math.isfinite(rms) else math.inf


def scale_for_share(scales: Array, weights: Array, tolerance: float, usual: float) -> float:
    """Each point allows an interval of factors. A sweep finds where most overlap, and there the nearest to `usual`."""
    low, high = (1 - _AIMED_AT * tolerance) / scales.min(axis=0), (1 + _AIMED_AT * tolerance) / scales.max(axis=0)
    possible = np.flatnonzero((low <= high) & (weights > 0))
    if not possible.size:
        return usual
    ends = np.append(low[possible], high[possible])
    order = np.argsort(ends)
    best = int(np.cumsum(np.append(weights[possible], -weights[possible])[order]).argmax())
    return float(np.clip(usual, ends[order[best]], ends[order[best + 1]]))


def global_minimum(rough: Cost, exact: Cost, starts: Sequence[Array], ranges: Array) -> Array:
    """Multistart pattern search, from `starts` and from the best of a Kronecker sequence round the first of them."""
    size = len(ranges)
    steps = np.array([0.7548776662, 0.5698402910, 0.4142135624])[:size]  # irrationals that spread the points evenly
    shares = np.arange(1, _TRIALS * size**2)[:, None] * steps % 1
    tried = sorted(starts[0] + (2 * shares - 1) * ranges, key=rough)[:_FOLLOWED]
    found = [_pattern_search(rough, each, ranges, _FIRST_STEP, _ROUGH_STEP) for each in (*starts, *tried)]
    return _pattern_search(exact, min([*found, *starts], key=exact), ranges, 2 * _ROUGH_STEP, _LAST_STEP)


def _pattern_search(cost: Cost, x: Array, ranges: Array, step: float, last_step: float) -> Array:
    """Its directions turn with each halving, since the best often lies along a narrow ridge."""
    best, generator = cost(x), np.random.default_rng(0)
    axes = np.eye(len(x))
    for _ in range(_MOST_MOVES):
        for trial in x + step * ranges * np.vstack([axes, -axes]):
            if (found := cost(trial)) < best:
                x, best = trial, found
                break
        else:
            step, axes = step * 0.7, np.linalg.qr(generator.normal(size=axes.shape))[0]
            if step < last_step:
                break
    return x
