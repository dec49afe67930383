"""The best equidistant conic."""

from __future__ import annotations

from ...projections.cone import ConeKind
from ...text import mark
from ..search.conic_search import SecantConicSearch
from .family import FAMILIES, Family


class EquidistantConicSearch(SecantConicSearch):
    """The search for its two standard parallels."""

    kind = ConeKind.EQUIDISTANT


EQUIDISTANT_CONIC = FAMILIES.add(Family(5, mark("Equidistant conic"), [EquidistantConicSearch]))
