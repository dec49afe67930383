"""The best Albers equal-area conic."""

from __future__ import annotations

from ...assessment.purpose import Purpose
from ...projections.cone import ConeKind
from ...text import mark
from ..search.conic_search import SecantConicSearch
from .family import FAMILIES, Family


class EqualAreaConicSearch(SecantConicSearch):
    """The search for its two standard parallels."""

    kind = ConeKind.EQUAL_AREA


EQUAL_AREA_CONIC = FAMILIES.add(Family(4, mark("Equal-area conic"), [EqualAreaConicSearch], [Purpose.EQUAL_AREA]))
