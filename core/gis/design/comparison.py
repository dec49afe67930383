"""The terms on which CRSs compete for a territory."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...assessment.purpose import Purpose
from ...design.criteria.airy import AIRY
from ...design.criteria.criterion import Criterion
from ...design.criteria.minimax import MINIMAX
from ...design.designer import Designer
from ...design.search.problem import DesignProblem
from ...territory.territory import Territory
from ..assessment.assessor import Assessor


@dataclass(frozen=True, eq=False)
class Comparison:
    """A territory with its assessor, the criterion that decides, and the purpose that limits who competes."""

    assessor: Assessor
    criterion: Criterion
    purpose: Purpose = Purpose.ANY
    #: The unit of the designs' coordinates, in metres.
    unit: float = 1.0

    @cached_property
    def designer(self) -> Designer:
        is_for_surveying = self.purpose is Purpose.SURVEYING
        return Designer(DesignProblem(self.assessor.area, self.criterion, self.unit, is_for_surveying))


def usual_criterion(territory: Territory) -> Criterion:
    """The criterion that suits a territory of this size."""
    return AIRY if territory.is_continental else MINIMAX
