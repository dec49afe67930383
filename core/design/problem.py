"""What a design is for, and its points as the formulas for scale want them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..ellipsoid import Ellipsoid
from ..territory.territory import Points, Territory
from ..text import mark
from .optimise import AIRY, MINIMAX, SHARE, geometric_mean, objective
from .share import scale_for_share, share_cost

PPM = 1e-6
USUAL_TOLERANCE = 20 * PPM
#: In the order of the CRITERION enum.
CRITERIA = (
    mark("Least greatest error"),
    mark("Least squares"),
    mark("Greatest share within the tolerance"),
    mark("Airy–Kavrayskiy, for a continent or the world"),
)

#: The PURPOSE enum.
ANY, CONFORMAL, EQUAL_AREA, SURVEYING = range(4)
PURPOSES = mark("Any"), mark("Conformal: true shapes"), mark("Equal-area: true sizes"), mark("Surveying")


@dataclass(frozen=True)
class DesignProblem:
    """What a design is for, and what it minimises."""

    territory: Territory
    ellipsoid: Ellipsoid
    criterion: int = MINIMAX
    #: The ellipsoidal height at which the scale is to be true, in metres.
    height: float = 0.0
    tolerance: float = USUAL_TOLERANCE
    #: In metres: that of the coordinates, in which the false origin is round.
    unit: float = 1.0
    #: Whether it is to be keyed into a controller, as any design on terrain is taken to be.
    is_for_surveying: bool = False

    @property
    def is_on_terrain(self) -> bool:
        return self.territory.inside.heights is not None

    @property
    def has_round_minutes(self) -> bool:
        """Whether its numbers are rounded as NGS rounds a zone's."""
        return self.is_for_surveying or self.is_on_terrain

    @cached_property
    def relief(self) -> float:
        """The most by which the heights change the scale from one place to another."""
        heights = self.territory.dense.heights
        return 0.0 if heights is None else float(np.ptp(heights)) / self.ellipsoid.a

    def cost(self, residuals: Array, weights: Array) -> float:
        if self.criterion == SHARE:
            return share_cost(residuals, weights, self.tolerance)
        return objective(residuals, weights, self.criterion)

    def best_scale(self, scales: Array, weights: Array) -> float:
        """The factor to multiply these by."""
        if self.criterion == MINIMAX:
            return float(2 / (scales.max() + scales.min()))
        if self.criterion == AIRY:
            return 1 / geometric_mean(scales, weights)
        usual = float((scales @ weights).sum() / (scales**2 @ weights).sum())
        return scale_for_share(scales, weights, self.tolerance, usual) if self.criterion == SHARE else usual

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
