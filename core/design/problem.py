"""What a design is for, and its points as the formulas for scale want them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..ellipsoid import Ellipsoid
from .optimise import MINIMAX
from .territory import Points, Territory


@dataclass(frozen=True)
class DesignProblem:
    """What a design is for, and what it minimises."""

    territory: Territory
    ellipsoid: Ellipsoid
    criterion: int = MINIMAX
    #: The ellipsoidal height at which the scale is to be true, in metres.
    height: float = 0.0

    def height_of(self, points: Points) -> Array | float:
        """Where the territory has heights of its own, `height` is their mean."""
        return self.height if points.heights is None else points.heights


class FitPoints:
    """Points, with what the formulas for scale need of each."""

    def __init__(self, points: Points, problem: DesignProblem) -> None:
        self.points, self.weights = points, points.weights
        self.lon, self.lat = points.lon, np.clip(points.lat, -89.999999, 89.999999)
        self.phi = np.radians(self.lat)
        self.q, self.r = (problem.ellipsoid.isometric_latitude(self.phi), problem.ellipsoid.parallel_radius(self.phi))
        self.ground = problem.ellipsoid.ground_factor(self.phi, problem.height_of(points))
