"""The distortion at points of an area's plane. On a regional map, two hundred true values give all the others."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Pair, as_complex
from ...distortion.jacobian import Jacobian
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from ..crs.extents import Extent
from .area import Area

_NODES, _TOLERANCE = 12, 1e-10
_ROUGH = 1e-5  # degrees, about a metre


class AreaInterpolation:
    """Where a series would not be good enough, every point is computed."""

    def __init__(self, area: Area) -> None:
        self._area, self._flat = area, area.rectangle
        self._nodes = np.array(area.locate(_nodes(self._flat))) if self._flat else np.empty((2, 0))
        self._patch = self._flat and ChebyshevPatch.fitted(
            np.array(area.study.measure(*self._nodes).jacobian), _NODES, _TOLERANCE
        )

    def distortion(self, points: Array) -> Distortion:
        if self._flat and self._patch:
            return Distortion(Jacobian(*self._patch.at(_in_patch(self._flat, points))))
        return self._area.study.measure(*self._area.locate(points))

    def roughly_located(self, points: Array) -> Pair:
        patch = self._flat and ChebyshevPatch.within(self._nodes, _NODES, np.array([_ROUGH]))
        lon, lat = patch.at(_in_patch(self._flat, points)) if self._flat and patch else self._area.locate(points)
        return lon, lat


def _nodes(flat: Extent) -> Array:
    shares = (sample_places(_NODES) + 1 + 1j) / 2
    return as_complex(flat.left + shares.real * flat.width, flat.bottom + shares.imag * flat.height)


def _in_patch(flat: Extent, points: Array) -> Array:
    return 2 * as_complex((points.real - flat.left) / flat.width, (points.imag - flat.bottom) / flat.height) - 1 - 1j
