"""Which of the ranked CRSs to use for a territory. The dock, the log and the report all ask here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...design.designer import STANDARD_FAMILIES
from ...design.search.problem import SURVEYING
from .candidates import Candidate
from .cautions import ShownMap, caution_on_map, ends_within_layers, general_caution
from .comparison import Comparison, is_for_world

_NEGLIGIBLE = 1e-6  # 1 mm/km, which is below what a survey measures


class Recommendation(NamedTuple):
    best: Candidate
    #: How QGIS may draw `best` badly and what to do about it, or nothing.
    caution: str
    #: Each row that ranks above `best`, with the reason and the remedy.
    passed_over: Mapping[Candidate, str]
    #: The best that keeps the territory whole, if the cut of `best` splits it.
    whole: Candidate | None
    #: The best that works far from the territory, if `best` does not.
    unlimited: Candidate | None
    #: The best that was not made for this territory, nor for another country. It may be `best`.
    existing: Candidate | None
    #: The most widely readable of the others whose errors are negligibly different.
    as_good: Candidate | None


def recommend(
    comparison: Comparison, rows: Sequence[Candidate], shown: ShownMap | None = None
) -> Recommendation | None:
    """The first of the grouped rows that is meant for the territory and suits the `shown` map. None if all failed."""
    measured = [each for each in rows if each.assessment]
    if not measured:
        return None
    local = [each for each in measured if not each.is_for_elsewhere]
    usable = [each for each in local if not each.foreign_note] or local
    # A survey grid is chosen by its errors, however a backdrop is drawn in it.
    eligible = usable[:1] if comparison.purpose == SURVEYING else usable
    best, cautions = _best_for_map(eligible, shown) if shown and usable else ((usable or measured)[0], {})
    above, below = measured[: measured.index(best)], measured[measured.index(best) + 1 :]
    ties = [each for each in below if each in usable and not each.ends and _differ_negligibly(each, best)]
    return Recommendation(
        best,
        cautions.get(best) or general_caution(comparison, best),
        {each: cautions.get(each) or each.foreign_note for each in above},
        next((each for each in measured if not each.is_split), None) if best.is_split else None,
        next((each for each in measured if not each.ends), None) if best.ends else None,
        best if best.exists else next((each for each in usable if _is_worth_naming(each, comparison)), None),
        min(ties, key=_obscurity, default=None),
    )


def _best_for_map(usable: Sequence[Candidate], shown: ShownMap) -> tuple[Candidate, dict[Candidate, str]]:
    """The first that needs no caution, or else the first that does least harm. With it come the cautions."""
    cautions: dict[Candidate, str] = {}
    for each in usable:
        caution = caution_on_map(each, shown)
        if not caution:
            return each, cautions
        cautions[each] = caution
    return min(usable, key=lambda each: (ends_within_layers(each, shown), each.is_recentred or each.is_split)), cautions


def _is_worth_naming(candidate: Candidate, comparison: Comparison) -> bool:
    """True for a CRS that exists already. A world map is no survey grid, even if no zone holds the territory."""
    is_world_map = candidate.projector is not None and is_for_world(candidate.projector)
    return candidate.exists and not (is_world_map and comparison.purpose == SURVEYING)


def _differ_negligibly(one: Candidate, other: Candidate) -> bool:
    first, second = one.assessment, other.assessment
    if first is None or second is None:
        return False
    differences = first.max_error - second.max_error, first.rms_error - second.rms_error
    return all(abs(each) < _NEGLIGIBLE for each in differences)


def _obscurity(candidate: Candidate) -> tuple[bool, bool]:
    """One that exists is the easiest to pass on, and then one by a method that any program reads."""
    return not candidate.exists, not (candidate.design and candidate.design.family in STANDARD_FAMILIES)
