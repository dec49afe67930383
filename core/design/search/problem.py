"""A design problem, and its points as the formulas for scale want them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...assessment.design_area import DesignArea
from ...territory.points import Points
from ..criteria.criterion import Criterion


@dataclass(frozen=True)
class DesignProblem:
    """The area that a design is for, what it minimises, and how its numbers are to be rounded."""

    area: DesignArea
    criterion: Criterion
    #: The unit of the coordinates, in metres. The false origin is round in it.
    unit: float = 1.0
    #: True if the design is to be keyed into a controller, as any design on terrain is taken to be.
    is_for_surveying: bool = False

    @property
    def has_round_minutes(self) -> bool:
        """True if the numbers are rounded as NGS rounds a zone's."""
        return self.is_for_surveying or self.area.is_on_terrain


class FitPoints:
    """Points with their latitude `phi`, isometric latitude `q`, parallel's radius `r` and elevation factor `ground`."""

    def __init__(self, points: Points, area: DesignArea) -> None:
        self.points, self.weights = points, points.weights
        self.lon, self.lat = points.lon, np.clip(points.lat, -89.999999, 89.999999)
        self.phi = np.radians(self.lat)
        self.q, self.r = area.ellipsoid.isometric_latitude(self.phi), area.ellipsoid.parallel_radius(self.phi)
        self.ground = area.ellipsoid.elevation_factor(self.phi, area.height_of(points))
