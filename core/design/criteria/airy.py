"""The Airy–Kavrayskiy criterion, which weighs the distortion of areas and of angles alike."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...assessment.design_area import DesignArea
from ...distortion.units import Unit
from ...optimisation.trust_region import STEPS, Residuals, objective
from ...territory.points import Points
from ...text import mark, tr
from .criterion import CRITERIA, Criterion


class Airy(Criterion):
    """The smallest RMS of the logarithms of the principal scales, at the overall scale that suits the map best."""

    number, title = 3, mark("Airy–Kavrayskiy, for a continent or the world")
    heading = mark("Airy")
    explanation = mark("The Airy–Kavrayskiy index, which weighs areas and angles alike. Less is better.")
    reason = mark("it distorts areas and angles least, by the Airy–Kavrayskiy index")
    ranked_by = mark(
        "The ranking is by the Airy–Kavrayskiy index, which is the root mean square of the logarithms of the maximum "
        "and the minimum scale, at the overall scale that suits the map best."
    )
    suits_world_maps = True
    widest_radius = 2.1  # the index, being of logarithms, would forgive a rim that is many times its size

    def cost(self, residuals: Array, points: Points, area: DesignArea) -> float:
        errors = np.sqrt(np.mean(np.log1p(residuals) ** 2, axis=0))
        return objective(errors[None], points.weights, self.norm)

    def best_scale(self, scales: Array, points: Points, area: DesignArea) -> float:
        return 1 / _geometric_mean(scales, points.weights)

    def as_judged(self, scales: Array, points: Points) -> Array:
        return scales / _geometric_mean(scales, points.weights)  # the index is blind to the overall scale

    def local_minimum(
        self, residuals: Residuals, start: Array, weights: Array, steps: int = STEPS
    ) -> tuple[Array, float]:
        """Least squares of every scale's logarithm."""
        weights = np.tile(weights, len(residuals(start)))
        return super().local_minimum(lambda x: np.log1p(residuals(x)).reshape(1, -1), start, weights, steps)

    def error(self, assessment: Assessment) -> float:
        return assessment.airy

    def label(self, assessment: Assessment, unit: Unit) -> str:
        """The index as text. Over a country it is so small that it reads better as an error of lengths."""
        if assessment.area.territory.is_continental:
            return f"{assessment.airy:.{3 if assessment.airy >= 0.1 else 4}f}"
        return super().label(assessment, unit)

    def summary(self, assessment: Assessment, unit: Unit) -> str:
        return tr("its Airy–Kavrayskiy index is {index}").format(index=self.label(assessment, unit))

    def column_title(self, area: DesignArea) -> str:
        return tr("Airy–Kavrayskiy index")

    def is_informative(self, area: DesignArea) -> bool:
        return area.territory.is_continental


def _geometric_mean(scales: Array, weights: Array) -> float:
    return float(np.exp(np.average(np.log(scales).mean(axis=0), weights=weights)))


AIRY = CRITERIA.add(Airy())
