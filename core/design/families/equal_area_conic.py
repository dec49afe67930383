"""The best Albers equal-area conic."""

from __future__ import annotations

from ...assessment.purpose import Purpose
from ...projections.conic import EQUAL_AREA
from ...text import mark
from ..search.conic_search import SecantConicSearch
from .family import FAMILIES, Family


class EqualAreaConicSearch(SecantConicSearch):
    """The search for its two standard parallels."""

    kind = EQUAL_AREA


EQUAL_AREA_CONIC = FAMILIES.add(Family(4, mark("Equal-area conic"), [EqualAreaConicSearch], [Purpose.EQUAL_AREA]))
