"""The RMS that a site should reach, and the points that spoil a fit where they are too few to prove a blunder.

The search for blunders knows nothing of the noise but what the points show. Here it is known that site control is good
to a few centimetres. Points are complex, in metres.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..fitting.degeneracy import distances_from_median, is_isolated

_POOR_RMS, _POOR_STRAIN = 0.03, 1e-5  # metres, and a ratio of the site's radius
_LEAST_NOISE = 0.01  # metres of a point's error, which a few points may beat by luck
_MUCH_BETTER = 3  # a ratio of RMS
_STANDARD_ERRORS = 4


class Doubts(NamedTuple):
    """The points that site accuracy casts doubt on, by their indices."""

    #: The one point without which a poor fit is good, if there is one.
    suspects: list[int]
    #: The points far from the rest, and those of them that miss the fit of the rest.
    isolated: list[int]
    missing: list[int]
    #: The points that are neither suspect nor missing, and how far every point is from their fit.
    trusted: Array
    misfits: Array


def poor_rms(control: Array) -> float:
    """The RMS in metres beyond which a fit to these points is poor."""
    return _POOR_RMS + _POOR_STRAIN * float(np.median(distances_from_median(control)))


def find_doubts(local: Array, control: Array, good: Array, *, is_affine: bool) -> Doubts:
    """The doubts about the `good` points, the indices of those that are no outliers, by leave-one-out residuals."""
    scaled = (local - local[good].mean()) / local[good].std()
    design = np.transpose([scaled**0, scaled, *([scaled.conj()] if is_affine else [])])
    offsets, unknowns = control - control[good].mean(), design.shape[1]

    def fit_of(chosen: Array) -> tuple[Array, Array]:
        """The misfit and the leverage of every point."""
        basis, triangle = np.linalg.qr(design[chosen])
        whitened = design @ np.linalg.pinv(triangle)
        fitted = whitened @ (basis.conj().T @ offsets[chosen])
        return np.abs(offsets - fitted), np.sum(np.abs(whitened) ** 2, axis=1)

    is_far = is_isolated(control[good])
    is_far &= (~is_far).sum() > unknowns
    near, far = good[~is_far], good[is_far]
    suspects = []
    if len(near) > unknowns + 1:
        misfits, leverage = (values[near] for values in fit_of(near))
        suspects = near[_sole_cause(misfits, leverage, poor_rms(control[near]))].tolist()
        near = np.setdiff1d(near, suspects)
    misfits, leverage = fit_of(near)
    variance = max(float(np.sum(misfits[near] ** 2)) / max(len(near) - unknowns, 1), _LEAST_NOISE**2)
    missing = far[misfits[far] > _STANDARD_ERRORS * np.sqrt(variance * (1 + leverage[far]))].tolist()
    return Doubts(suspects, far.tolist(), missing, np.setdiff1d(good, [*suspects, *missing]), misfits)


def _sole_cause(misfits: Array, leverage: Array, limit: float) -> list[int]:
    """The point, if any, without which an RMS over `limit` is under it, and far less than without any other."""
    squares = float(np.sum(misfits**2))
    without = np.sqrt(np.maximum(squares - misfits**2 / np.maximum(1 - leverage, 1e-9), 0) / (len(misfits) - 1))
    best, second = np.argsort(without)[:2]
    is_poor = math.sqrt(squares / len(misfits)) > limit
    is_sole = without[second] > _MUCH_BETTER * max(without[best], _LEAST_NOISE / 2)
    return [int(best)] if is_poor and is_sole and without[best] <= limit else []
