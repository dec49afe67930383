"""The distortion at points of an area's plane. On a regional map, two hundred true values give all the others."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Array, Pair, as_complex
from ...distortion.jacobian import Jacobian
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from ..crs.extents import Extent
from .area import Area

_NODES, _TOLERANCE = 12, 1e-10
_ROUGH = 1e-5  # degrees, about a metre


def distortion_over(area: Area) -> Callable[[Array], Distortion]:
    def computed(points: Array) -> Distortion:
        return area.study.measure(*area.locate(points))

    flat = area.rectangle
    if flat is None:
        return computed
    patch = ChebyshevPatch.fitted(np.array(computed(_nodes(flat)).jacobian), _NODES, _TOLERANCE)
    if patch is None:
        return computed

    def interpolated(points: Array) -> Distortion:
        return Distortion(Jacobian(*patch.at(_in_patch(flat, points))))

    return interpolated


def roughly_located(area: Area, points: Array) -> Pair:
    flat = area.rectangle
    patch = flat and ChebyshevPatch.within(np.array(area.locate(_nodes(flat))), _NODES, np.array([_ROUGH]))
    lon, lat = patch.at(_in_patch(flat, points)) if flat and patch else area.locate(points)
    return lon, lat


def _nodes(flat: Extent) -> Array:
    shares = (sample_places(_NODES) + 1 + 1j) / 2
    return as_complex(flat.left + shares.real * flat.width, flat.bottom + shares.imag * flat.height)


def _in_patch(flat: Extent, points: Array) -> Array:
    return 2 * as_complex((points.real - flat.left) / flat.width, (points.imag - flat.bottom) / flat.height) - 1 - 1j
