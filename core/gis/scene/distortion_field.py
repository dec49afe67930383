"""The distortion at points of an area's plane. On a regional map, two hundred true values give all the others."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Pair, as_complex
from ...distortion.jacobian import Jacobian
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from ..projectors.extents import Extent
from .area import Area

_NODES, _TOLERANCE = 12, 1e-10
_FEWER_NODES, _SMALL = 9, 1.2e6  # which are tried first on a map of under so many metres
_ROUGH = 1e-5  # degrees, about a metre
_INWARD = 2.5e-5 * 2.0 ** np.arange(5)  # of the radius of a rim


class AreaInterpolation:
    """The distortion over an area, by Chebyshev interpolation.

    Where a series would not be good enough, every point is computed.
    """

    def __init__(self, area: Area) -> None:
        self._area, self._flat = area, area.rectangle
        self._patch: ChebyshevPatch | None = None
        if self._flat:
            is_small = max(self._flat.width, self._flat.height) * self._flat.projector.unit < _SMALL
            for count in (_FEWER_NODES, _NODES) if is_small else (_NODES,):
                self._count, self._nodes = count, np.array(area.locate(_nodes(self._flat, count)))
                self._patch = ChebyshevPatch.fitted(
                    np.array(area.study.measure(*self._nodes).jacobian), count, _TOLERANCE
                )
                if self._patch:
                    break

    def distortion(self, points: Array, tolerance: float = 0.0) -> Distortion:
        """The distortion at points of the area's plane. `tolerance` is that of `Projector.measure`."""
        if self._flat and self._patch:
            return Distortion(Jacobian(*self._patch.at(_in_patch(self._flat, points))))
        measured, rim = self._area.study.measure(*self._area.locate(points), tolerance), self._area.rim
        if not rim or self._area.study is not rim.projector:
            return measured
        # In the last kilometres before an antipode, rounding leaves some points without a derivative.
        derivatives = np.array(measured.jacobian)
        for inward in _INWARD:
            missing = np.isnan(derivatives[0]) & (np.abs(points - rim.centre) > rim.inner)
            if missing.any():
                moved = rim.centre + (points[missing] - rim.centre) * (1 - inward)
                derivatives[:, missing] = rim.projector.measure(*rim.locate(moved), tolerance).jacobian
        return Distortion(Jacobian(*derivatives))

    def roughly_located(self, points: Array, degrees: float = _ROUGH) -> Pair:
        """The longitudes and latitudes of points in the area's plane, right to so many `degrees`."""
        patch = self._flat and ChebyshevPatch.within(self._nodes, self._count, np.array([degrees]))
        lon, lat = patch.at(_in_patch(self._flat, points)) if self._flat and patch else self._area.locate(points)
        return lon, lat


def _nodes(flat: Extent, count: int) -> Array:
    shares = (sample_places(count) + 1 + 1j) / 2
    return as_complex(flat.left + shares.real * flat.width, flat.bottom + shares.imag * flat.height)


def _in_patch(flat: Extent, points: Array) -> Array:
    return 2 * as_complex((points.real - flat.left) / flat.width, (points.imag - flat.bottom) / flat.height) - 1 - 1j
