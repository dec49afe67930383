"""The criterion of the greatest share of a territory within a tolerance."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...assessment.design_area import DesignArea
from ...assessment.figure_labels import in_ppm, percent
from ...distortion.units import Unit
from ...territory.points import Points
from ...text import mark, tr
from .criterion import CRITERIA, Criterion

# Shares of the tolerance. A city must not be counted by a hair's breadth, which another DEM reader would deny it.
_COUNTED, _AIMED_AT = 0.995, 0.99
_TIE = 1e-5  # the most by which the RMS error counts, so that it decides between equal shares


class GreatestShare(Criterion):
    """The cost is the share of the weight that is outside the tolerance: a count, which has no slope to follow."""

    number, title = 2, mark("Greatest share within the tolerance")
    heading, explanation = mark("Within"), mark("The share of the territory that is within the tolerance.")
    reason = mark("it has the greatest share within the tolerance")
    ranked_by = mark("The ranking is by the share within the tolerance.")
    is_smooth = False

    def cost(self, residuals: Array, points: Points, area: DesignArea) -> float:
        errors, total = np.abs(residuals).max(axis=0), points.weights.sum()
        rms = math.sqrt(errors**2 @ points.weights / total)
        outside = float((errors > _COUNTED * area.tolerance) @ points.weights / total)
        return outside + _TIE * rms / (rms + area.tolerance) if math.isfinite(rms) else math.inf

    def best_scale(self, scales: Array, points: Points, area: DesignArea) -> float:
        """A sweep finds the factors that most points allow, and among them the nearest to that of least squares."""
        usual, weights, margin = super().best_scale(scales, points, area), points.weights, _AIMED_AT * area.tolerance
        low, high = (1 - margin) / scales.min(axis=0), (1 + margin) / scales.max(axis=0)
        possible = np.flatnonzero((low <= high) & (weights > 0))
        if not possible.size:
            return usual
        ends = np.append(low[possible], high[possible])
        order = np.argsort(ends)
        best = int(np.cumsum(np.append(weights[possible], -weights[possible])[order]).argmax())
        return float(np.clip(usual, ends[order[best]], ends[order[best + 1]]))

    def allowance(self, cost: float, fraction: float, least_error: float = 0.0) -> float:
        return fraction * (1 - cost)

    def sort_key(self, assessment: Assessment) -> tuple[float, ...]:
        return -round(assessment.share, 9), *super().sort_key(assessment)

    def label(self, assessment: Assessment, unit: Unit) -> str:
        return percent(assessment.share)

    def column_title(self, area: DesignArea) -> str:
        return tr("Within {tolerance}").format(tolerance=in_ppm(area.tolerance))

    def is_informative(self, area: DesignArea) -> bool:
        return not area.territory.is_continental or area.towns is not None


GREATEST_SHARE = CRITERIA.add(GreatestShare())
