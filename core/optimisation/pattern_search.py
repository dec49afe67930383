"""Global minimising of a cost that has no slope to follow, such as a count, over any number of parameters."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import Array

_TRIALS = 120  # times the square of the number of parameters
_FOLLOWED = 5
_FIRST_STEP, _ROUGH_STEP, _LAST_STEP = 0.08, 0.01, 1e-3  # of the ranges that are tried
_MOST_MOVES = 60
_EVENEST = 0.7548776662, 0.5698402910, 0.4142135624  # 1/ρ and 1/ρ² of the plastic number, and √2 − 1

Cost = Callable[[Array], float]


def global_minimum(rough: Cost, exact: Cost, starts: Sequence[Array], ranges: Array) -> Array:
    """The best parameters that a multistart pattern search finds, within about `ranges` of the first start.

    It begins at `starts`, and at the best points of a Kronecker sequence. `rough` is a cheaper estimate of `exact`.
    """
    size = len(ranges)
    shares = np.arange(1, _TRIALS * size**2)[:, None] * _irrationals(size) % 1
    tried = sorted(starts[0] + (2 * shares - 1) * ranges, key=rough)[:_FOLLOWED]
    minima = [_pattern_search(rough, start, ranges, _FIRST_STEP, _ROUGH_STEP) for start in (*starts, *tried)]
    return _pattern_search(exact, min([*minima, *starts], key=exact), ranges, 2 * _ROUGH_STEP, _LAST_STEP)


def _pattern_search(cost: Cost, x: Array, ranges: Array, step: float, last_step: float) -> Array:
    """Compass search. The directions rotate as the step shrinks, since the best often lies along a narrow ridge."""
    best, generator = cost(x), np.random.default_rng(0)
    axes = np.eye(len(x))
    for _ in range(_MOST_MOVES):
        for trial in x + step * ranges * np.vstack([axes, -axes]):
            if (trial_cost := cost(trial)) < best:
                x, best = trial, trial_cost
                break
        else:
            step, axes = step * 0.7, np.linalg.qr(generator.normal(size=axes.shape))[0]
            if step < last_step:
                break
    return x


def _irrationals(count: int) -> Array:
    """The steps of a Kronecker sequence. After the first three, they are the square roots of the odd primes."""
    primes = (n for n in itertools.count(3) if all(n % factor for factor in range(2, math.isqrt(n) + 1)))
    return np.fromiter(itertools.chain(_EVENEST, map(math.sqrt, primes)), float, count)
