"""The choice of one CRS from a ranking. The dock, the log and the report all ask here."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...assessment.purpose import Purpose
from ..assessment.assessor import is_for_world
from ..design.candidate import Candidate
from ..design.comparison import Comparison
from ..design.designed_crs import DesignedCrs
from ..design.ranking import Ranking
from ..design.recentred_crs import RecentredCrs

_NEGLIGIBLE = 1e-6  # 1 mm/km, which is below what a survey measures


class Recommendation(NamedTuple):
    """The CRS to use, and the alternatives that are worth a sentence."""

    best: Candidate
    #: How QGIS may draw `best` badly and what to do about it, or nothing.
    caution: str
    #: The rows that rank above `best`, each with the reason.
    passed_over: Mapping[Candidate, str]
    #: The best that keeps the territory whole, if the cut of `best` splits it.
    whole: Candidate | None
    #: The best that works far from the territory, if `best` does not.
    unlimited: Candidate | None
    #: The best that was not made for this territory, nor for another country. It may be `best`.
    existing: Candidate | None
    #: The most widely readable of the others whose errors are negligibly different.
    as_good: Candidate | None


def recommend(ranking: Ranking) -> Recommendation | None:
    """The best leader that is meant for the territory, or None if all candidates failed."""
    comparison, measured = ranking.comparison, ranking.leaders
    if not measured:
        return None
    local = [row for row in measured if not row.is_for_elsewhere]
    usable = [row for row in local if not row.foreign_note] or local
    best = (usable or measured)[0]
    above, below = measured[: measured.index(best)], measured[measured.index(best) + 1 :]
    ties = [row for row in below if row in usable and not row.has_limited_domain and _differ_negligibly(row, best)]
    return Recommendation(
        best,
        best.warning if isinstance(best, RecentredCrs) else "",
        {row: row.foreign_note for row in above},
        next((row for row in measured if not row.is_split), None) if best.is_split else None,
        next((row for row in measured if not row.has_limited_domain), None) if best.has_limited_domain else None,
        best if best.exists else next((row for row in usable if _is_worth_naming(row, comparison)), None),
        min(ties, key=_obscurity, default=None),
    )


def _is_worth_naming(candidate: Candidate, comparison: Comparison) -> bool:
    """True for a CRS that exists already. A world map is no survey grid, even if no zone holds the territory."""
    is_world_map = is_for_world(candidate.projector)
    return candidate.exists and not (is_world_map and comparison.purpose is Purpose.SURVEYING)


def _differ_negligibly(row: Candidate, best: Candidate) -> bool:
    first, second = row.assessment, best.assessment
    differences = first.max_error - second.max_error, first.rms_error - second.rms_error
    return all(abs(difference) < _NEGLIGIBLE for difference in differences)


def _obscurity(candidate: Candidate) -> tuple[bool, bool]:
    """A sort key. An existing CRS is the easiest to pass on, and then one by a method that any program reads."""
    is_standard = isinstance(candidate, DesignedCrs) and candidate.design.family.competes_for(Purpose.SURVEYING)
    return not candidate.exists, not is_standard
