"""The height of a geometry at one of its points, from the Z of its vertices."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ..geometry.shapes import Shapes


@np.errstate(invalid="ignore", divide="ignore")
def z_at_points(x: Array, y: Array, shapes: Shapes, z: Array) -> Array:
    """The Z at one point of each geometry: that of its vertex there, or else by inverse distance weighting."""
    owner = shapes.owner
    weights = 1 / ((shapes.x - x[owner]) ** 2 + (shapes.y - y[owner]) ** 2 + 1e-40)
    weights[:-1][~shapes.joined & (shapes.roles[shapes.run[:-1]] != 0)] = 0  # a ring ends on its first vertex again
    weights[-1:] *= shapes.roles[shapes.run[-1:]] == 0
    return np.bincount(owner, weights * z, len(x)) / np.bincount(owner, weights, len(x))
