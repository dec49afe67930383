"""The minimax criterion, which is Chebyshev's."""

from __future__ import annotations

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...assessment.design_area import DesignArea
from ...optimisation.trust_region import Norm
from ...territory.points import Points
from ...text import mark, tr
from .criterion import CRITERIA, Criterion


class Minimax(Criterion):
    """The smallest maximum error of lengths."""

    number, title = 0, mark("Minimax (smallest maximum error)")
    heading, explanation = mark("Error"), mark("The maximum error of lengths over the territory.")
    reason = mark("its maximum error of lengths is the smallest")
    ranked_by = mark("The ranking is by the maximum error (minimax).")
    norm = Norm.MAXIMUM

    def best_scale(self, scales: Array, points: Points, area: DesignArea) -> float:
        return float(2 / (scales.max() + scales.min()))

    def error(self, assessment: Assessment) -> float:
        return assessment.max_error

    def column_title(self, area: DesignArea) -> str:
        return tr("Maximum error")


MINIMAX = CRITERIA.add(Minimax())
