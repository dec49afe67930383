"""The rule of the United States' NGS for a zone: its tolerance must hold for most people, towns and land."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .assessment import Assessment
from .error_spread import ErrorSpread

_OF_PEOPLE, _OF_TOWNS, _OF_AREA = 0.9, 0.75, 0.5


class RuleTolerance(NamedTuple):
    """The smallest tolerance for which the rule holds, as far as it can be judged."""

    tolerance: float
    #: True if the people, the towns and the area were all given.
    is_complete: bool


def rule_tolerance(assessment: Assessment) -> RuleTolerance | None:
    """The tolerance that the rule needs, or None for a territory that has neither an area nor towns."""
    territory, towns, limits = assessment.area.territory, assessment.area.towns, []
    if territory.has_area:
        even = territory.even
        land = ErrorSpread(assessment.errors_at(even), even.weights) if even else assessment.spread
        limits.append(land.limit_for(_OF_AREA))
    if towns:
        errors = assessment.errors_at(towns.points)
        limits.append(ErrorSpread(errors, np.ones(len(errors))).limit_for(_OF_TOWNS))
        if towns.have_population:
            limits.append(ErrorSpread(errors, towns.points.weights).limit_for(_OF_PEOPLE))
    return RuleTolerance(max(limits), len(limits) == 3) if limits else None
