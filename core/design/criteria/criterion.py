"""What every criterion says of itself: how a design is searched for, how CRSs are ranked, and its words."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...assessment.design_area import DesignArea
from ...assessment.figure_labels import errors_summary
from ...catalogue import Catalogue
from ...distortion.units import Unit
from ...optimisation.trust_region import STEPS, Norm, Residuals, objective, trust_region_minimum
from ...territory.points import Points


class Criterion(ABC):
    """An option of CRITERION. Its defaults are those of least squares.

    Scales and residuals (a scale less 1) have a column for each point, and a row for each of its principal scales.
    """

    #: The released number of the option.
    number: int
    title: str
    #: A word for the head of the dock's column, and a sentence that explains it.
    heading: str
    explanation: str
    #: The clause that ends “Use this CRS, because…”.
    reason: str
    #: A sentence for the report's account of its method.
    ranked_by: str

    #: The norm that the local search minimises, and by which families choose where to start.
    norm = Norm.RMS
    #: False if the cost has no slope to follow. It is then minimised by a global search.
    is_smooth = True
    #: True if the criterion is not ruled by the poles and the far edges of a very large territory.
    suits_world_maps = False
    #: The radius of the largest territory that a design by this criterion can serve, in radians.
    widest_radius = math.inf

    def cost(self, residuals: Array, points: Points, area: DesignArea) -> float:
        """The number that a design minimises. It must not be negative, since rounding may add a fraction of it."""
        return objective(residuals, points.weights, self.norm)

    def best_scale(self, scales: Array, points: Points, area: DesignArea) -> float:
        """The scale factor that gives these scales the smallest cost."""
        return float((scales @ points.weights).sum() / (scales**2 @ points.weights).sum())

    def as_judged(self, scales: Array, points: Points) -> Array:
        """The scales of a family that has no free scale factor, as they enter the cost."""
        return scales

    def local_minimum(
        self, residuals: Residuals, start: Array, weights: Array, steps: int = STEPS
    ) -> tuple[Array, float]:
        """The best parameters near `start`, and their cost."""
        return trust_region_minimum(residuals, start, weights, self.norm, steps)

    def global_sample(self, area: DesignArea) -> Points:
        """The points on which a cost that is not smooth is minimised."""
        return area.territory.inside

    def allowance(self, cost: float, fraction: float, least_error: float = 0.0) -> float:
        """The rise in cost that makes a design worse by this fraction. An error may always rise by `least_error`."""
        return max(fraction * cost, least_error)

    def error(self, assessment: Assessment) -> float:
        """The figure by which CRSs are ranked, as a ratio."""
        return assessment.rms_error

    def sort_key(self, assessment: Assessment) -> tuple[float, ...]:
        """The key of the ranking. Airy's index decides among CRSs whose errors have no bound."""
        error = self.error(assessment)
        return error, assessment.airy if math.isinf(error) else 0

    def label(self, assessment: Assessment, unit: Unit) -> str:
        """The figure of the ranking as text."""
        return unit.size_label(self.error(assessment))

    def summary(self, assessment: Assessment, unit: Unit) -> str:
        """A clause for the log, with the figures that matter by this criterion."""
        return errors_summary(assessment, unit)

    @abstractmethod
    def column_title(self, area: DesignArea) -> str:
        """The translated heading of the figure in a report."""

    def is_informative(self, area: DesignArea) -> bool:
        """True if a report shows the figure even when it ranks by another. Over the world, the poles decide most."""
        return not area.territory.is_worldwide


CRITERIA: Catalogue[Criterion] = Catalogue()
