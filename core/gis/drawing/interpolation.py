"""The distortion at points of an area's plane. On a regional map, two hundred true values give all the others."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Array, as_complex
from ...distortion.jacobian import Jacobian
from ...distortion.measures import Distortion
from ...distortion.patches import ChebyshevPatch, sample_places
from .area import Area

_NODES, _TOLERANCE = 12, 1e-10


def distortion_over(area: Area) -> Callable[[Array], Distortion]:
    def computed(points: Array) -> Distortion:
        return area.study.measure(*area.locate(points))

    flat = area.rectangle
    if flat is None:
        return computed
    shares = (sample_places(_NODES) + 1 + 1j) / 2
    nodes = as_complex(flat.left + shares.real * flat.width, flat.bottom + shares.imag * flat.height)
    patch = ChebyshevPatch.fitted(np.array(computed(nodes).jacobian), _NODES, _TOLERANCE)
    if patch is None:
        return computed

    def interpolated(points: Array) -> Distortion:
        shares = as_complex((points.real - flat.left) / flat.width, (points.imag - flat.bottom) / flat.height)
        return Distortion(Jacobian(*patch.at(2 * shares - 1 - 1j)))

    return interpolated
