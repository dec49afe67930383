"""Tests of whether a Helmert fit could be that between two surveys of the same points, both in metres."""

from __future__ import annotations

import math

from .helmert import Similarity

# Old triangulations are out by tens of parts in a million and by arc seconds, so these limits are far beyond them.
_DOUBTFUL, _ABSURD = 1e-3, 1e-2  # ratios. Between the two, the noise of a small site is allowed for
_NOISE = 0.5  # metres
_STANDARD_ERRORS = 5
_ROTATION = 1.0  # degrees
_FOOT = 0.3048
_LIKE_A_FOOT = 0.02  # a ratio, wide enough for the scale of the projection in which the units were mistaken


def is_loose(fit: Similarity) -> bool:
    """True if the RMS is large against the size of the network."""
    return fit.rms > min(max(_DOUBTFUL * fit.radius, _NOISE), _ABSURD * fit.radius)


def is_off_scale(fit: Similarity) -> bool:
    """True if the scale is further from 1 than any survey or its noise explains."""
    standard_error = math.sqrt(fit.variance / (2 * fit.count)) / fit.radius
    return abs(abs(fit.factor) - 1) > min(max(_DOUBTFUL, _STANDARD_ERRORS * standard_error), _ABSURD)


def is_feet_for_metres(fit: Similarity) -> bool:
    return any(abs(abs(fit.factor) / ratio - 1) < _LIKE_A_FOOT for ratio in (_FOOT, 1 / _FOOT))


def is_rotated(degrees: float) -> bool:
    """True if a rotation is too large for two georeferenced networks. A local grid may face any way."""
    return abs(degrees) > _ROTATION
