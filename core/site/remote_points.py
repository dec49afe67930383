"""Control points so far from the others that their misfit may come from the choice of projection, and be no blunder.

Two map planes are similar only over a small area. If the local grid was derived from another projection than the base,
they part by b·z² and smaller terms, where z counts from the site and |b| is d / 2R² at the distance d from a line of
true scale: by metres at 35 km. Points are complex, in metres.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..fitting.helmert import NEGLIGIBLE

_RADIUS = 6.371e6  # metres
#: The greatest coefficients of the second and the third degree. The first is that 700 km from a central meridian.
_QUADRATIC, _CUBIC = 700e3 / (2 * _RADIUS**2), 1 / (3 * _RADIUS**2)
_STANDARD_ERRORS = 3


def explained_by_projection(
    local: Array, control: Array, good: Array, suspects: Sequence[int], *, is_affine: bool
) -> list[int]:
    """The `suspects` that another projection could bring into agreement with the `good` points, which are indices.

    This is least squares collocation: the curved terms are random, and the good points narrow down what they can be.
    """
    offsets = control - control[good].mean()
    scaled = offsets / offsets[good].std()
    trend = np.transpose([scaled**0, scaled, *([scaled.conj()] if is_affine else [])])
    coefficients = np.linalg.lstsq(trend[good], local[good], rcond=None)[0]
    misfits = (local - trend @ coefficients) * offsets[good].std() / abs(coefficients[1])

    curved = np.transpose([_QUADRATIC * offsets**2, _CUBIC * offsets**3, _CUBIC * offsets**2 * offsets.conj()])
    curved -= trend @ np.linalg.lstsq(trend[good], curved[good], rcond=None)[0]
    is_within_reach = np.abs(misfits) <= np.abs(curved).sum(axis=1)

    spare = max(len(good) - trend.shape[1], 1)
    noise = max(float(np.sum(np.abs(misfits[good]) ** 2)) / spare, NEGLIGIBLE**2)
    terms = curved / _STANDARD_ERRORS
    covariance = np.linalg.inv(np.eye(terms.shape[1]) + terms[good].conj().T @ terms[good] / noise)
    predicted = terms @ covariance @ terms[good].conj().T @ misfits[good] / noise
    leverage = np.sum(np.abs(trend @ np.linalg.pinv(np.linalg.qr(trend[good])[1])) ** 2, axis=1)
    variance = np.sum((terms @ covariance) * terms.conj(), axis=1).real + noise * (1 + leverage)
    agrees = np.abs(misfits - predicted) <= _STANDARD_ERRORS * np.sqrt(variance)
    return [number for number in suspects if is_within_reach[number] and agrees[number]]
