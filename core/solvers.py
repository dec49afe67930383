"""Root finding: one number by bisection, and a projection's inverse by Newton's method."""

from __future__ import annotations

from typing import Callable

import numpy as np

from .arrays import Array, Pair, PointMap, as_complex

_BISECTIONS = 60  # more than a double has bits
_PROBE = 1e-6  # degrees, for the slopes
_LONGEST_STEP = 15.0  # degrees: a poor first guess must not leap off the map
_SETTLED = 1e-7  # degrees: after so short a step, the error is below 10⁻¹³


def bisect(function: Callable[[float], float], low: float, high: float) -> float:
    """A root of `function` by bisection. The signs at `low` and `high` must differ."""
    negative_at_low = function(low) < 0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        if (function(middle) < 0) == negative_at_low:
            low = middle
        else:
            high = middle
    return (low + high) / 2


@np.errstate(all="ignore")
def newton_inverse(
    forward: PointMap, x: Array, y: Array, guess: Pair, steps: int = 30, *, is_smooth: bool = False
) -> Pair:
    """The (lon, lat) that `forward` maps to (x, y), by Newton's method from `guess`, with finite differences.

    The result is the last iterate, so only a round trip tells whether it is a solution. A map that `is_smooth` has no
    cuts or edges, so forward differences are enough for it.
    """
    lon, lat = (np.array(part, float).ravel() for part in guess)
    target = np.ravel(x) + 1j * np.ravel(y)

    def image(at_lon: Array, at_lat: Array) -> Array:
        return as_complex(*forward(at_lon, at_lat))

    def slope(at_lon: Array, at_lat: Array, here: Array, east: float, north: float) -> Array:
        ahead = image(at_lon + east, at_lat + north) - here
        if not is_smooth:
            # Across a cut or an edge the difference is huge or NaN, so the smaller one is the true one.
            behind = here - image(at_lon - east, at_lat - north)
            ahead = np.where(np.isnan(behind) | (np.abs(ahead) < np.abs(behind)), ahead, behind)
        return ahead / _PROBE

    todo = np.flatnonzero(np.isfinite(lon + lat) & np.isfinite(target))
    for _ in range(steps):
        if not todo.size:
            break
        u, v = lon[todo], lat[todo]
        here = image(u, v)
        per_lon, per_lat = slope(u, v, here, _PROBE, 0), slope(u, v, here, 0, _PROBE)
        miss = target[todo] - here
        determinant = (per_lon.conj() * per_lat).imag
        du, dv = (miss.conj() * per_lat).imag / determinant, (per_lon.conj() * miss).imag / determinant
        length = np.hypot(du, dv)
        shrink = np.minimum(1, _LONGEST_STEP / length)
        moving = np.isfinite(length)
        lon[todo[moving]] = (u + shrink * du)[moving]
        # A step past a pole goes half the way there.
        stepped = v + shrink * dv
        lat[todo[moving]] = np.where(np.abs(stepped) > 90, (v + 90 * np.sign(stepped)) / 2, stepped)[moving]
        todo = todo[moving & (length > _SETTLED)]
    return lon.reshape(np.shape(x)), lat.reshape(np.shape(x))
