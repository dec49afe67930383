"""What the log says of a ranking: its winners, and the CRSs that could not compete."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...assessment.figure_labels import unit_for
from ...assessment.tolerance_sentences import tolerance_sentences
from ...distortion.units import AUTOMATIC, error_unit
from ...site.findings import Finding
from ...text import mark, tr
from ..design.candidate import Candidate
from ..design.designed_crs import DesignedCrs
from ..design.ranking import Ranking
from .advice_sentences import (
    angles_sentence,
    criterion_warning,
    equivalents_sentence,
    passed_over_sentences,
    tie_sentence,
    width_warning,
)
from .recommendation import Recommendation

BEST = mark("The best is {crs}: {figures}.")
BEST_THAT_EXISTS = mark("The best existing CRS is {crs}: {figures}.")
LEFT_OUT = mark("These do not serve the chosen [[PURPOSE]], and are left out: {names}.")
FAILED = mark("These fail, and the field named note says why: {names}.")
RANKED_LAST = mark("These rank after the others, since most of the territory is outside their area of use: {names}.")
NONE_SERVES = mark("No CRS that serves the chosen [[PURPOSE]] covers the territory.")


def ranking_findings(ranking: Ranking, choice: Recommendation | None, rows: Sequence[Candidate]) -> list[Finding]:
    """The remarks and the warnings for the log, in order. `rows` are the candidates that the table lists."""
    findings = list(_winner_findings(ranking, choice, rows[0])) if choice else []
    findings += map(Finding, (criterion_warning(ranking.comparison), *_exclusion_warnings(ranking, rows)))
    return [finding for finding in findings if finding.text]


def _winner_findings(ranking: Ranking, choice: Recommendation, first_row: Candidate) -> Iterator[Finding]:
    """The lines that name the winner. A design nearly always wins, so the best CRS that exists is named too."""
    comparison, best = ranking.comparison, choice.best
    criterion, assessor = comparison.criterion, comparison.assessor
    wanted = ranking.unit(AUTOMATIC) if assessor.ground else AUTOMATIC
    yield Finding(width_warning(comparison, choice))
    for text, candidate in zip((BEST, BEST_THAT_EXISTS), dict.fromkeys(filter(None, (best, choice.existing)))):
        figures = criterion.summary(candidate.assessment, error_unit(candidate.assessment.max_error, wanted))
        sentences = (
            tr(text).format(crs=candidate.title, figures=figures),
            candidate.approximation,
            angles_sentence(candidate) if criterion.suits_world_maps or candidate.is_equal_area else "",
            equivalents_sentence(ranking, candidate) if first_row in ranking.equivalents(candidate) else "",
        )
        yield Finding.remark(" ".join(filter(None, sentences)))
    if not criterion.suits_world_maps:
        verdict = tolerance_sentences(best.assessment, has_heights=bool(assessor.ground))
        yield Finding.remark(f"{best.plain_name if isinstance(best, DesignedCrs) else best.name}: {' '.join(verdict)}")
    unit = unit_for(assessor.area, best.assessment.max_error, wanted)
    remarks = [tie_sentence(comparison, choice, unit), *passed_over_sentences(comparison, choice, unit)]
    if best.has_limited_domain:
        remarks.insert(0, f"{best.title}: {best.note}")
    yield from map(Finding.remark, remarks)
    if choice.caution:
        yield Finding(f"{best.title}: {choice.caution}")


def _exclusion_warnings(ranking: Ranking, rows: Sequence[Candidate]) -> Iterator[str]:
    """The warnings on the CRSs that are left out, fail or rank last, and on an empty ranking."""
    elsewhere = [row for row in rows if row.is_for_elsewhere]
    for text, crss in ((LEFT_OUT, ranking.left_out), (FAILED, ranking.failures), (RANKED_LAST, elsewhere)):
        if crss:
            yield tr(text).format(names="; ".join(crs.name for crs in crss))
    if not (rows or ranking.failures):
        yield tr(NONE_SERVES)
