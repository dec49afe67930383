"""Estimates of the error of linear interpolation in a triangle, on which marching triangles relies.

The bend of a side is how far the function at its midpoint is from the mean of its ends. The bends bound the values that
a triangle may hide. Over the slope, they bound how far a line may be misplaced.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Pair

#: The number of bends by which the function may pass its values at the corners. A parabola goes 4/3, and a kink 2.
#: The rest is for what is sharper still, such as the apex of a cone.
_OVERSHOOT = 4
_MONOTONIC = 4  # bends: a parabola that rises by more than this has no extremum on the way
_MISPLACED = 1.2  # pixels
_ACROSS = 1 / 3  # of the greatest bend. Vertices are solved for, so a bend across the lines does little harm
_NEXT = [1, 2, 0]


def holds_level(levels: Array, least: Array, greatest: Array) -> Array:
    """Flags the ranges from `least` to `greatest` that hold one of the rising `levels`."""
    return np.searchsorted(levels, least) < np.searchsorted(levels, greatest, side="right")


@dataclass(frozen=True, eq=False)
class TriangleSamples:
    """A function at six points of each triangle. A triangle is a column, and side k joins corner k to the next."""

    corners: Array
    middles: Array
    #: The bend that each triangle is taken to have, however straight its sides look.
    least_bend: Array
    has_kinks: bool

    def take(self, columns: Array) -> TriangleSamples:
        corners, middles = self.corners.take(columns, axis=1), self.middles.take(columns, axis=1)
        return TriangleSamples(corners, middles, self.least_bend[columns], self.has_kinks)

    @cached_property
    def bend(self) -> Array:
        """The greatest bend of each triangle."""
        return np.maximum(np.abs(self._bends).max(axis=0), self.least_bend)

    def may_hold(self, levels: Array, tolerance: float | Array = 0.0) -> Array:
        """Flags the triangles that may come within `tolerance` of one of `levels`."""
        return holds_level(levels, self._bounds[0] - tolerance, self._bounds[1] + tolerance)

    @np.errstate(invalid="ignore", divide="ignore")
    def is_linear_enough(self, lengths: Array, highest_kink: float) -> Array:
        """Flags the triangles with no extremum, whose lines are straight to a pixel. `lengths` are in pixels."""
        rises = self.corners[_NEXT] - self.corners
        rise = np.abs(rises).max(axis=0)
        # The longest chord along which the corners' plane is level, in barycentric coordinates.
        chord = rises[_NEXT] / rise
        along = np.abs((self._bends * chord * chord[_NEXT]).sum(axis=0))
        allowed = _MISPLACED * np.fmax.reduce(np.abs(rises) / lengths)
        may_kink = self._bounds[0] <= highest_kink
        across = self.bend * np.where(may_kink, 1, _ACROSS)  # a kink may cut off a corner, in any direction
        return (_MONOTONIC * self.bend < rise) & (np.maximum(along, across) < allowed)

    @np.errstate(invalid="ignore", divide="ignore")
    def is_simple_tangency(self, levels: Array, lengths: Array) -> Array:
        """Flags the triangles with at most one straight line on which the function touches their own of `levels`.

        The departure from the level is then the square of a linear function, or at a kink its absolute value.
        Two kinks that are close together look like a square from afar, so that will not do where there may be kinks.
        """
        first, middle = np.abs(np.array([self.corners, self.middles]) - levels) ** (1 if self.has_kinks else 0.5)
        second = first[_NEXT]
        beside, across = np.abs(middle - (first + second) / 2), np.abs(middle - np.abs(first - second) / 2)
        slopes = np.where(across < beside, first + second, np.abs(first - second)) / lengths
        return np.minimum(beside, across).max(axis=0) < _MISPLACED * np.fmax.reduce(slopes)

    @cached_property
    def _bends(self) -> Array:
        return _bends(self.corners, self.middles)

    @cached_property
    def _bounds(self) -> Pair:
        """The least and the greatest value that each triangle may have."""
        least, greatest, slack = self.corners.min(axis=0), self.corners.max(axis=0), self.bend / _OVERSHOOT
        slack = np.maximum(slack, self.least_bend)
        floor = least - _OVERSHOOT * np.maximum(-self._bends.min(axis=0), slack)
        # Where a scale soars towards a pole, its reciprocal is nearly linear, and bounds it far better.
        soars = np.flatnonzero(
            (greatest > 2 * least) & (least > 1) & (self.middles.min(axis=0) > 1) & (not self.has_kinks)
        )
        bends = np.abs(_bends(1 / self.corners[:, soars], 1 / self.middles[:, soars])).max(axis=0)
        floor[soars] = np.maximum(floor[soars], 1 / (1 / least[soars] + _OVERSHOOT * bends))
        return floor, greatest + _OVERSHOOT * np.maximum(self._bends.max(axis=0), slack)


def _bends(corners: Array, middles: Array) -> Array:
    return middles - (corners + corners[_NEXT]) / 2
