"""Distortion at many points of a plane, by Chebyshev interpolation from a few hundred computed values."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array, PointMap, as_complex
from .jacobian import Jacobian
from .measures import Distortion
from .patches import ChebyshevPatch, sample_places

Measuring = Callable[[Array, Array], Distortion]

_NODES = 14
_TOLERANCE = 2e-11  # of a scale, and in radians: about ten times the noise of a derivative
_SIDE = np.linspace(-1, 1, 50, endpoint=False) + 1j
_BORDER = np.concatenate([_SIDE * 1j**turn for turn in range(4)])
_WORTH_FITTING = 1000  # points: a fit costs as much as measuring 300
_MARGIN = 0.05


class RegionalSeries:
    """A Chebyshev series for the geographic position and the Jacobian over a rectangle of the plane.

    The rectangle's `middle` and its `half` diagonal are complex numbers.
    """

    def __init__(self, patch: ChebyshevPatch, middle: complex, half: complex) -> None:
        self._patch, self._middle, self._half = patch, middle, half

    @classmethod
    def fitted(cls, locate: PointMap, measure: Measuring, low: complex, high: complex) -> RegionalSeries | None:
        """The series between the corners `low` and `high`, or None if it is not accurate enough.

        That happens where a cut, an edge or a datum's grid is in the rectangle, or where the rectangle is too large.
        """
        middle, half, nodes = (low + high) / 2, (high - low) / 2, sample_places(_NODES)
        shares = np.concatenate([nodes, _BORDER])  # a gap in a map always reaches the border
        places = np.array(locate(middle.real + shares.real * half.real, middle.imag + shares.imag * half.imag))
        if not np.isfinite(places).all():
            return None
        inside, border = places[:, : len(nodes)], places[:, len(nodes) :]
        patch = ChebyshevPatch.fitted(np.vstack([measure(*inside).jacobian, np.radians(inside)]), _NODES, _TOLERANCE)
        if patch is None or np.abs(patch.at(_BORDER)[4:] - np.radians(border)).max() > _TOLERANCE:
            return None
        return cls(patch, middle, half)

    def contains(self, x: Array, y: Array) -> Array:
        return (np.abs(x - self._middle.real) <= self._half.real) & (np.abs(y - self._middle.imag) <= self._half.imag)

    def at(self, x: Array, y: Array) -> Array:
        """Six rows: the four derivatives, and the longitude and the latitude in degrees."""
        shares = as_complex((x - self._middle.real) / self._half.real, (y - self._middle.imag) / self._half.imag)
        values = self._patch.at(shares)
        np.degrees(values[4:], out=values[4:])
        return values


class Interpolation:
    """A measurer of points that arrive in batches, which fits a series once there are enough, and as they spread."""

    def __init__(self, locate: PointMap, measure: Measuring) -> None:
        self._locate, self._measure = locate, measure
        self._series: RegionalSeries | None = None
        self._low, self._high = np.full(2, np.inf), np.full(2, -np.inf)
        self._computed, self._next_fit = 0, _WORTH_FITTING

    @np.errstate(invalid="ignore")
    def __call__(self, x: Array, y: Array, locate: PointMap | None = None) -> tuple[Array, Array, Distortion]:
        """The longitudes, latitudes and distortion. Points that no series covers go through `locate`, if given."""
        covered = self._covered(x, y)
        if not covered.all():
            self._notice(np.array([x, y])[:, ~covered & np.isfinite(x + y)])
            covered = self._covered(x, y)
        values = np.empty((6, x.size))
        if self._series and covered.all():
            values = self._series.at(x, y)
        else:
            if self._series:
                values[:, covered] = self._series.at(x[covered], y[covered])
            lon, lat = (locate or self._locate)(x[~covered], y[~covered])
            values[:, ~covered] = [*self._measure(lon, lat).jacobian, lon, lat]
        return values[4], values[5], Distortion(Jacobian(*values[:4]))

    def _covered(self, x: Array, y: Array) -> Array:
        return self._series.contains(x, y) if self._series else np.zeros(x.shape, bool)

    def _notice(self, points: Array) -> None:
        self._low = np.minimum(self._low, points.min(axis=1, initial=np.inf))
        self._high = np.maximum(self._high, points.max(axis=1, initial=-np.inf))
        self._computed += points.shape[1]
        margin = _MARGIN * float((self._high - self._low).max())
        if self._computed >= self._next_fit and margin > 0:
            low, high = complex(*(self._low - margin)), complex(*(self._high + margin))
            series = RegionalSeries.fitted(self._locate, self._measure, low, high)
            self._series = series or self._series
            # After a failure the next try waits ever longer, so that trying costs little in all.
            self._next_fit = self._computed + _WORTH_FITTING if series else 4 * self._computed
