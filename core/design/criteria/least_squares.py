"""The criterion of least squares."""

from __future__ import annotations

from ...assessment.design_area import DesignArea
from ...text import mark, tr
from .criterion import CRITERIA, Criterion


class LeastSquares(Criterion):
    """The smallest weighted RMS error of lengths."""

    number, title = 1, mark("Least squares")
    heading, explanation = mark("RMS"), mark("The root mean square of the errors of lengths over the territory.")
    reason = mark("its RMS error of lengths is the smallest")
    ranked_by = mark("The ranking is by the root mean square (RMS) error.")

    def column_title(self, area: DesignArea) -> str:
        return tr("RMS error")


LEAST_SQUARES = CRITERIA.add(LeastSquares())
